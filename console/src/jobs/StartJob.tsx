import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useNavigate } from "react-router";
import { api, body } from "../api/client";
import { at, revisionsQuery, useProject } from "../projects/project";
import { Dialog } from "../ui/Dialog";
import { Field, Form, Submit } from "../ui/Form";
import { shortId } from "../ui/format";
import { forgetLists, learn, type Output, USUAL_OUTPUT } from "./jobs";
import { OutputFields } from "./OutputFields";

export function StartJob({ like = USUAL_OUTPUT, onClose }: { like?: Output; onClose: () => void }) {
  const { name: project, published } = useProject();
  const navigate = useNavigate();
  const revisions = useQuery(revisionsQuery(project));
  const [output, setOutput] = useState({ format: like.format, compression: like.compression, strict: like.strict });
  const [revision, setRevision] = useState("");
  const [nonce] = useState(() => crypto.getRandomValues(new Uint32Array(3)).join("-"));

  const start = useMutation({
    mutationFn: () => {
      // Asking for the same again, after a reply was lost, gives the job that the first request made.
      const header = { "Idempotency-Key": [nonce, ...Object.values(output), shortId(revision)].join("-") };
      const request = { params: { path: { project }, header }, body: { ...output, revision: revision || undefined } };
      return body(api.POST("/api/v1/projects/{project}/jobs", request));
    },
    onSuccess: async (job) => {
      learn(project, job);
      forgetLists(project);
      onClose();
      await navigate(at(project, "jobs", job.id));
    },
    meta: { inline: true },
  });

  return (
    <Dialog title="Start a job" onClose={onClose}>
      <Form onSubmit={() => start.mutate()}>
        <OutputFields value={output} onChange={setOutput} />
        <Field label="Revision" hint="The job keeps this revision, whatever is published later.">
          <select value={revision} onChange={(event) => setRevision(event.target.value)}>
            <option value="">The published one{published && ` (${shortId(published)})`}</option>
            {revisions.data
              ?.filter(({ id }) => id !== published)
              .map(({ id, createdAt }) => (
                <option key={id} value={id}>
                  {shortId(id)}, saved {new Date(createdAt).toLocaleString()}
                </option>
              ))}
          </select>
        </Field>
        <Submit verb="Start" action={start} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
