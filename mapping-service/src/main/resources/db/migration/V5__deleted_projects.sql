-- Keycloak's roles name a project by its name. A role for one of these counts only in a token issued since roles_since,
-- which is null until the roles of the deleted project have been removed from Keycloak.
CREATE TABLE deleted_project (
    name text PRIMARY KEY,
    roles_since timestamptz
);

CREATE FUNCTION note_deletion() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO mapping.deleted_project (name) VALUES (OLD.name) ON CONFLICT (name) DO UPDATE SET roles_since = NULL;
    RETURN NULL;
END
$$;

CREATE TRIGGER note_deletion AFTER DELETE ON project FOR EACH ROW EXECUTE FUNCTION note_deletion();
