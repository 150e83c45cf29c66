import { useMutation, useQuery } from "@tanstack/react-query";
import { KeyRound, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { api, body, raw } from "../api/client";
import { Button } from "../ui/Button";
import { Confirm, Dialog } from "../ui/Dialog";
import { Field, Form, Submit } from "../ui/Form";
import { ActionsHead, Panel, Table } from "../ui/Page";
import { Empty, Loaded } from "../ui/States";
import { notify } from "../ui/Toasts";
import { refresh, useProject } from "./project";

const SECRET = "/api/v1/projects/{project}/secrets/{name}";

export function Secrets() {
  const { name: project } = useProject();
  const query = useQuery({
    queryKey: ["project", project, "secrets"],
    queryFn: () => body(api.GET("/api/v1/projects/{project}/secrets", { params: { path: { project } } })),
  });
  const [setting, setSetting] = useState<{ replaced?: string }>();
  const [deleting, setDeleting] = useState<string>();
  async function remove(name: string) {
    await api.DELETE(SECRET, { params: { path: { project, name } } });
    await refresh(project);
  }
  const add = (
    <Button icon={Plus} onClick={() => setSetting({})}>
      New secret
    </Button>
  );
  return (
    <Panel title="Secrets" actions={add} flush>
      <Loaded query={query}>
        {(names) =>
          names.length === 0 ? (
            <Empty icon={KeyRound} title="No secrets">
              A secret keeps a password out of the project's files, which name it as <code>{"${NAME}"}</code>.
            </Empty>
          ) : (
            <Table label="Secrets">
              <thead>
                <tr>
                  <th>Name</th>
                  <th>Value</th>
                  <ActionsHead />
                </tr>
              </thead>
              <tbody>
                {names.map((name) => (
                  <tr key={name}>
                    <td className="mono">{name}</td>
                    <td className="muted">Never shown</td>
                    <td>
                      <div className="row end">
                        <Button onClick={() => setSetting({ replaced: name })}>
                          Replace <span className="visually-hidden">{name}</span>
                        </Button>
                        <Button tone="quiet" icon={Trash2} label={`Delete ${name}`} onClick={() => setDeleting(name)} />
                      </div>
                    </td>
                  </tr>
                ))}
              </tbody>
            </Table>
          )
        }
      </Loaded>
      {setting && <SetSecret {...setting} taken={query.data ?? []} onClose={() => setSetting(undefined)} />}
      {deleting !== undefined && (
        <Confirm
          title={`Delete ${deleting}?`}
          verb="Delete"
          action={() => remove(deleting)}
          onClose={() => setDeleting(undefined)}
        >
          If the published revision uses it, queries fail until it is set again.
        </Confirm>
      )}
    </Panel>
  );
}

function SetSecret({ replaced, taken, onClose }: { replaced?: string; taken: string[]; onClose: () => void }) {
  const { name: project } = useProject();
  const [typed, setTyped] = useState("");
  const [value, setValue] = useState("");
  const name = replaced ?? typed.trim();
  const save = useMutation({
    async mutationFn() {
      if (!/^[A-Za-z_]\w*$/.test(name)) {
        throw new Error("A name has only the letters A to Z, digits and underscores, and starts with no digit.");
      }
      if (!replaced && taken.includes(name)) throw new Error(`There is a secret ${name} already. Replace it instead.`);
      const header = replaced ? {} : { "If-None-Match": "*" };
      await api.PUT(SECRET, { params: { path: { project, name }, header }, ...raw("text/plain;charset=utf-8", value) });
      await refresh(project);
    },
    onSuccess() {
      notify(`Saved ${name}.`);
      onClose();
    },
    meta: { inline: true },
  });
  return (
    <Dialog title={replaced ? `Replace ${replaced}` : "New secret"} onClose={onClose}>
      <Form onSubmit={() => save.mutate()}>
        {!replaced && (
          <Field label="Name" hint={`The project's files use it as \${${name || "NAME"}}.`}>
            <input
              required
              maxLength={128}
              autoComplete="off"
              spellCheck={false}
              value={typed}
              onChange={(e) => setTyped(e.target.value)}
            />
          </Field>
        )}
        <Field label="Value" hint="It takes effect at once, and is never shown again.">
          <input type="password" required autoComplete="new-password" onChange={(e) => setValue(e.target.value)} />
        </Field>
        <Submit verb="Save" action={save} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
