CREATE TABLE project (
    name         text PRIMARY KEY,
    created_at   timestamptz NOT NULL,
    published    text,
    published_at timestamptz,
    -- Drawn anew whenever the published revision or a secret changes.
    version      uuid NOT NULL
);

CREATE TABLE revision (
    project    text NOT NULL REFERENCES project ON DELETE CASCADE,
    digest     text NOT NULL,
    created_at timestamptz NOT NULL,
    archive    bytea NOT NULL,
    PRIMARY KEY (project, digest)
);

ALTER TABLE project ADD FOREIGN KEY (name, published) REFERENCES revision (project, digest);

CREATE TABLE secret (
    project text NOT NULL REFERENCES project ON DELETE CASCADE,
    name    text NOT NULL,
    sealed  bytea NOT NULL,
    PRIMARY KEY (project, name)
);
