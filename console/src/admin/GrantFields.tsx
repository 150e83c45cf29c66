import type { Role } from "../session/caller";
import { Field, Fields } from "../ui/Form";
import { type Grant, useReach } from "./grants";

const ROLES: Record<Role, string> = {
  reader: "Queries, and downloads.",
  editor: "Also edits and publishes.",
  admin: "Also grants roles, and deletes.",
};

/** A role, and where it counts. */
export function GrantFields({ grant, onChange }: { grant: Grant; onChange: (grant: Grant) => void }) {
  const { all, projects } = useReach();
  return (
    <Fields>
      <Field label="Role" hint={ROLES[grant.role]}>
        <select value={grant.role} onChange={(e) => onChange({ ...grant, role: e.target.value as Role })}>
          {Object.keys(ROLES).map((role) => (
            <option key={role}>{role}</option>
          ))}
        </select>
      </Field>
      <Field label="Project">
        <select value={grant.project ?? ""} onChange={(e) => onChange({ ...grant, project: e.target.value || null })}>
          {all && <option value="">All projects</option>}
          {projects.map((project) => (
            <option key={project}>{project}</option>
          ))}
        </select>
      </Field>
    </Fields>
  );
}
