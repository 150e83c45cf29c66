ALTER TABLE project ADD anonymous boolean NOT NULL DEFAULT false;

CREATE TABLE token (
    id           uuid PRIMARY KEY,
    name         text NOT NULL,
    hash         text NOT NULL UNIQUE,
    maker_id     text NOT NULL,
    maker_name   text NOT NULL,
    created_at   timestamptz NOT NULL,
    expires_at   timestamptz,
    last_used_at timestamptz
);

CREATE TABLE token_grant (
    id      uuid PRIMARY KEY,
    token   uuid NOT NULL REFERENCES token ON DELETE CASCADE,
    role    text NOT NULL CHECK (role IN ('reader', 'editor', 'admin')),
    -- Null for all projects. A grant goes with its project, so a new project of that name does not inherit it.
    project text REFERENCES project ON DELETE CASCADE
);

CREATE INDEX ON token_grant (token);
