-- Other services keep their data under this, so that a new project of a deleted one's name inherits nothing.
ALTER TABLE project ADD id uuid NOT NULL DEFAULT gen_random_uuid();
