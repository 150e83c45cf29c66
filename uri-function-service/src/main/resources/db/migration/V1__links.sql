CREATE TABLE link (
    project    uuid NOT NULL,
    function   text NOT NULL,
    -- The value's SHA-256, since a value may be longer than an index entry.
    digest     bytea NOT NULL,
    -- In UTF-8. Text could not hold a NUL.
    value      bytea NOT NULL,
    iri        text,
    state      text NOT NULL,
    score      double precision,
    -- JSON, as in the ledger's CSV.
    candidates text NOT NULL,
    settings   text NOT NULL,
    PRIMARY KEY (project, function, digest)
);

CREATE INDEX ON link (project, function, md5(iri));
