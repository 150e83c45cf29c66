import { useMutation } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { useState } from "react";
import { useNavigate } from "react-router";
import { cache } from "../api/cache";
import { api } from "../api/client";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Actions, Field, Form } from "../ui/Form";
import { ProblemNotice } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { notify } from "../ui/Toasts";
import { projectsQuery, useProject } from "./project";

const LOSS = "Its revisions, secrets, links, jobs, schedules and roles go too. Its databases are not touched.";

export function DeleteProject() {
  const [asking, setAsking] = useState(false);
  return (
    <Panel title="Delete the project">
      <div className="row">
        <p className="grow muted">{LOSS}</p>
        <Button tone="danger" icon={Trash2} onClick={() => setAsking(true)}>
          Delete the project
        </Button>
      </div>
      {asking && <Question onClose={() => setAsking(false)} />}
    </Panel>
  );
}

function Question({ onClose }: { onClose: () => void }) {
  const { name: project } = useProject();
  const navigate = useNavigate();
  const [typed, setTyped] = useState("");
  const deletion = useMutation({
    mutationFn: () => api.DELETE("/api/v1/projects/{project}", { params: { path: { project } } }),
    async onSuccess() {
      cache.setQueryData(projectsQuery.queryKey, (all) => all?.filter(({ name }) => name !== project));
      notify(`Deleted “${project}”.`);
      await navigate("/");
      // The caller's own role for it has ended too.
      await cache.invalidateQueries({ queryKey: ["me"] });
    },
    meta: { inline: true },
  });
  return (
    <Dialog title={`Delete “${project}”?`} onClose={onClose}>
      <Form onSubmit={() => deletion.mutate()}>
        <p>This cannot be undone. {LOSS}</p>
        <Field label="Type the project's name">
          <input autoComplete="off" spellCheck={false} value={typed} onChange={(e) => setTyped(e.target.value)} />
        </Field>
        <ProblemNotice error={deletion.error} />
        <Actions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" tone="danger" disabled={typed.trim() !== project} busy={deletion.isPending}>
            Delete
          </Button>
        </Actions>
      </Form>
    </Dialog>
  );
}
