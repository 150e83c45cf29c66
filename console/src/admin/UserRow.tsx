import { useMutation } from "@tanstack/react-query";
import { Plus, X } from "lucide-react";
import { useState } from "react";
import { cache } from "../api/cache";
import { api, type Schemas } from "../api/client";
import { useCaller } from "../session/caller";
import { Button } from "../ui/Button";
import { Confirm, Dialog } from "../ui/Dialog";
import { Form, Submit } from "../ui/Form";
import { Badge } from "../ui/Notice";
import styles from "./Admin.module.css";
import { GrantFields } from "./GrantFields";
import { describe, type Grant } from "./grants";
import { useLeastGrant } from "./reach";

type User = Schemas["User"];

export function UserRow({ user }: { user: User }) {
  const own = useCaller().id === user.id;
  const [granting, setGranting] = useState(false);
  const [revoking, setRevoking] = useState<Grant>();
  return (
    <tr>
      <td className={styles.text}>
        <strong>{user.name}</strong> {own && <Badge tone="info">you</Badge>}{" "}
        {!user.enabled && <Badge tone="warning">disabled</Badge>}
        <small>{[user.fullName, user.email].filter(Boolean).join(" · ")}</small>
      </td>
      <td>
        <div className="row">
          {user.grants.map((grant) => (
            <span key={describe(grant)} className={styles.grant}>
              {describe(grant)}
              <Button tone="quiet" icon={X} label={`Revoke ${describe(grant)}`} onClick={() => setRevoking(grant)} />
            </span>
          ))}
          {user.inheritedGrants.map((grant) => (
            <span
              key={describe(grant)}
              className={styles.grant}
              data-inherited
              title="It comes from a group or a composite role. Take it away in Keycloak."
            >
              {describe(grant)}, inherited
            </span>
          ))}
          {user.grants.length + user.inheritedGrants.length === 0 && <span className="muted">None</span>}
        </div>
      </td>
      <td>
        <div className="row end">
          <Button icon={Plus} onClick={() => setGranting(true)}>
            Grant <span className="visually-hidden">a role to {user.name}</span>
          </Button>
        </div>
        {granting && <Granting user={user} onClose={() => setGranting(false)} />}
        {revoking && (
          <Confirm
            title={`Revoke ${describe(revoking)}?`}
            verb="Revoke"
            action={() => change("delete", user, revoking)}
            onClose={() => setRevoking(undefined)}
          >
            {own ? "This is your own role. You lose it" : `“${user.name}” loses it`} within minutes, when Keycloak's
            present token expires.
          </Confirm>
        )}
      </td>
    </tr>
  );
}

function Granting({ user, onClose }: { user: User; onClose: () => void }) {
  const [grant, setGrant] = useState(useLeastGrant());
  const save = useMutation({
    mutationFn: () => change("put", user, grant),
    onSuccess: onClose,
    meta: { inline: true },
  });
  return (
    <Dialog title={`Grant a role to ${user.name}`} onClose={onClose}>
      <Form onSubmit={() => save.mutate()}>
        <GrantFields grant={grant} onChange={setGrant} future />
        <p className="muted">It counts within minutes, or at their next sign-in.</p>
        <Submit verb="Grant" action={save} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

async function change(method: "put" | "delete", { id }: User, { role, project }: Grant): Promise<void> {
  const params = { path: { id, role }, query: { project: project ?? undefined } };
  await api.request(method, "/api/v1/users/{id}/roles/{role}", { params });
  await cache.invalidateQueries({ queryKey: ["users"] });
}
