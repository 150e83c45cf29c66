-- Both tables go by the project's id, so that a new project of a deleted one's name inherits nothing.
-- The columns request, checkpoint, report and error hold JSON.
CREATE TABLE schedule (
    id           uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    project      uuid NOT NULL,
    project_name text NOT NULL,
    request      text NOT NULL,
    cron         text NOT NULL,
    time_zone    text NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT now(),
    next_at      timestamptz NOT NULL
);

CREATE TABLE job (
    id              uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    project         uuid NOT NULL,
    project_name    text NOT NULL,
    request         text NOT NULL,
    revision        text NOT NULL,
    idempotency_key text,
    schedule        uuid,
    scheduled_for   timestamptz,
    state           text NOT NULL DEFAULT 'queued',
    created_at      timestamptz NOT NULL DEFAULT now(),
    started_at      timestamptz,
    finished_at     timestamptz,
    -- Rises with each claim. A worker changes the row only while this is the number that it was given.
    attempt         integer NOT NULL DEFAULT 0,
    lease_until     timestamptz,
    -- The attempts whose lease ran out, as opposed to those that gave the job back.
    lost            integer NOT NULL DEFAULT 0,
    fraction        double precision NOT NULL DEFAULT 0,
    quads           bigint NOT NULL DEFAULT 0,
    checkpoint      text,
    -- The attempt in whose file the checkpoint lies.
    checkpointed_by integer NOT NULL DEFAULT 0,
    kept_partitions integer NOT NULL DEFAULT 0,
    report          text,
    size            bigint,
    sha256          text,
    error           text,
    UNIQUE (project, idempotency_key)
);

CREATE INDEX ON job (project, created_at);
CREATE INDEX ON job (state, created_at) WHERE finished_at IS NULL;
