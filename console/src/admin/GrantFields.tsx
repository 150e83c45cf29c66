import { useState } from "react";
import type { Role } from "../session/caller";
import { Field, Fields } from "../ui/Form";
import type { Grant } from "./grants";
import { useReach } from "./reach";

const ROLES: Record<Role, string> = {
  reader: "Queries, and downloads.",
  editor: "Also edits and publishes.",
  admin: "Also grants roles, and deletes.",
};

/** No project can have this name. */
const FUTURE = "*";

interface Props {
  grant: Grant;
  onChange: (grant: Grant) => void;
  /** Also offers a project that does not exist yet, which its editor can then create. */
  future?: boolean;
}

/** A role, and where it counts. */
export function GrantFields({ grant, onChange, future }: Props) {
  const { all, projects } = useReach();
  const [naming, setNaming] = useState(false);
  function choose(project: string) {
    setNaming(project === FUTURE);
    onChange({ ...grant, project: project === FUTURE ? "" : project || null });
  }
  return (
    <>
      <Fields>
        <Field label="Role" hint={ROLES[grant.role]}>
          <select value={grant.role} onChange={(e) => onChange({ ...grant, role: e.target.value as Role })}>
            {Object.keys(ROLES).map((role) => (
              <option key={role}>{role}</option>
            ))}
          </select>
        </Field>
        <Field label="Project">
          <select value={naming ? FUTURE : (grant.project ?? "")} onChange={(e) => choose(e.target.value)}>
            {all && <option value="">All projects</option>}
            {projects.map((project) => (
              <option key={project}>{project}</option>
            ))}
            {all && future && <option value={FUTURE}>A future project…</option>}
          </select>
        </Field>
      </Fields>
      {naming && (
        <Field label="Name" hint="An editor of the project can create it.">
          <input
            required
            autoComplete="off"
            value={grant.project ?? ""}
            onChange={(e) => onChange({ ...grant, project: e.target.value.trim() })}
          />
        </Field>
      )}
    </>
  );
}
