import { useMutation } from "@tanstack/react-query";
import { strToU8 } from "fflate";
import { FileArchive, X } from "lucide-react";
import { useState } from "react";
import { useNavigate } from "react-router";
import { cache } from "../api/cache";
import { api, raw } from "../api/client";
import { uploadRevision } from "../draft/files";
import { PROJECT_FILE } from "../draft/settings";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { FileButton } from "../ui/FileButton";
import { Field, Form, Submit } from "../ui/Form";
import { faultOfName, nameOfZip } from "./names";
import { at, projectsQuery, refresh } from "./project";

export function NewProject({ allowed, onClose }: { allowed: "any" | string[]; onClose: () => void }) {
  const navigate = useNavigate();
  const [name, setName] = useState(allowed === "any" ? "" : (allowed[0] ?? ""));
  const [zip, setZip] = useState<File>();
  const creation = useMutation({
    mutationFn: (project: string) => create(project, zip),
    onSuccess: (_, project) => navigate(at(project, "sources")),
    meta: { inline: true },
  });
  function choose(file: File) {
    setZip(file);
    if (name === "") setName(nameOfZip(file.name));
  }
  return (
    <Dialog title="New project" onClose={onClose}>
      <Form onSubmit={() => creation.mutate(name.trim())}>
        {allowed === "any" ? (
          <Field label="Name" hint="Letters, digits, dots, hyphens and underscores. It is part of the endpoint's URL.">
            <input autoComplete="off" spellCheck={false} value={name} onChange={(e) => setName(e.target.value)} />
          </Field>
        ) : (
          <Field label="Name" hint="You may create the projects of which you are an editor.">
            <select value={name} onChange={(e) => setName(e.target.value)}>
              {allowed.map((each) => (
                <option key={each}>{each}</option>
              ))}
            </select>
          </Field>
        )}
        <div className="row">
          <FileButton icon={FileArchive} accept=".zip,application/zip" onFile={choose}>
            Start from a zip
          </FileButton>
          <span className="grow muted">{zip ? zip.name : `Optional: a folder with a ${PROJECT_FILE}.`}</span>
          {zip && <Button tone="quiet" icon={X} label="Start without the zip" onClick={() => setZip(undefined)} />}
        </div>
        <Submit verb="Create" action={creation} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

async function create(project: string, zip: File | undefined): Promise<void> {
  const fault = faultOfName(project);
  if (fault) throw new Error(fault);
  // The platform would add the revision to a project that exists, so the list must be fresh.
  const existing = await cache.fetchQuery(projectsQuery);
  if (existing.some(({ name }) => name === project)) throw new Error(`There is a project “${project}” already.`);

  cache.removeQueries({ queryKey: ["project", project] });
  if (zip) {
    const params = { path: { project } };
    await api.POST("/api/v1/projects/{project}/revisions", { params, ...raw("application/zip", zip) });
  } else {
    // YAML would read such a name as 2030 or null as something other than text.
    const plain = /^(?!(null|true|false|yes|no|on|off)$)[a-z]/i.test(project);
    await uploadRevision(project, new Map([[PROJECT_FILE, strToU8(`name: ${plain ? project : `"${project}"`}\n`)]]));
    await refresh(project);
  }
}
