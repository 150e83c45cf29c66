-- The ETag of a function's links. It is drawn anew whenever a caller changes them, and until then is the project's id.
CREATE TABLE version (
    project  uuid NOT NULL,
    function text NOT NULL,
    version  uuid NOT NULL,
    PRIMARY KEY (project, function)
);
