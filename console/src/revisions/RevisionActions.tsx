import { useMutation } from "@tanstack/react-query";
import { Download, Pencil, Rocket, Undo2 } from "lucide-react";
import { useState } from "react";
import { useNavigate } from "react-router";
import { api, body, type Schemas } from "../api/client";
import { useDraft } from "../draft/draft";
import { publish } from "../draft/publish";
import { at, useProject } from "../projects/project";
import { Button } from "../ui/Button";
import { Confirm } from "../ui/Dialog";
import { download } from "../ui/download";
import { shortId } from "../ui/format";
import { notify } from "../ui/Toasts";

/** `older` is whether the revision was stored before the published one. */
export function RevisionActions({ revision: { id }, older }: { revision: Schemas["Revision"]; older: boolean }) {
  const { name: project, published = null } = useProject();
  const draft = useDraft();
  const navigate = useNavigate();
  const [asking, setAsking] = useState<"publish" | "edit">();
  const verb = older ? "Roll back" : "Publish";
  const fetchZip = useMutation({
    mutationFn: () =>
      body(
        api.GET("/api/v1/projects/{project}/revisions/{id}", { params: { path: { project, id } }, parseAs: "blob" }),
      ),
    onSuccess: (zip) => download(`${project}-${shortId(id)}.zip`, zip),
  });

  async function publishIt() {
    const warnings = await publish(project, id, published);
    if (draft.work.base === id) draft.published(id);
    notify(
      [`Revision ${shortId(id)} is published.`, ...warnings].join("\n"),
      warnings.length > 0 ? "warning" : "success",
    );
  }

  function edit() {
    draft.startFrom(id, published);
    void navigate(at(project, "mappings"));
  }

  return (
    <div className="row">
      <Button icon={Download} label="Download as a zip" busy={fetchZip.isPending} onClick={() => fetchZip.mutate()} />
      <Button icon={Pencil} onClick={draft.unsaved.length > 0 ? () => setAsking("edit") : edit}>
        Edit from here
      </Button>
      {id !== published && (
        <Button tone="primary" icon={older ? Undo2 : Rocket} onClick={() => setAsking("publish")}>
          {verb}
        </Button>
      )}
      {asking === "publish" && (
        <Confirm
          title={`${verb}${older ? " to" : ""} ${shortId(id)}?`}
          verb={verb}
          tone="primary"
          action={publishIt}
          onClose={() => setAsking(undefined)}
        >
          It is checked against its sources first. Then queries and jobs use it at once.
        </Confirm>
      )}
      {asking === "edit" && (
        <Confirm title="Drop your unsaved changes?" verb="Drop them" action={edit} onClose={() => setAsking(undefined)}>
          The changes to {draft.unsaved.join(", ")} will be lost.
        </Confirm>
      )}
    </div>
  );
}
