import { useMutation } from "@tanstack/react-query";
import { Rocket } from "lucide-react";
import { useState } from "react";
import { useProject } from "../projects/project";
import { Button } from "../ui/Button";
import { Confirm } from "../ui/Dialog";
import { count, shortId } from "../ui/format";
import { notify } from "../ui/Toasts";
import { useDraft } from "./draft";
import styles from "./DraftBar.module.css";
import { PublishOutcome, usePublishing } from "./Publishing";

/** Shown while the draft differs from what is published. */
export function DraftBar() {
  const draft = useDraft();
  const { published = null } = useProject();
  const [discarding, setDiscarding] = useState(false);
  const publishing = usePublishing();
  const saving = useMutation({
    mutationFn: () => draft.save(),
    onSuccess: (id) => notify(`Saved as revision ${shortId(id)}.`),
  });
  const unsaved = draft.unsaved.length;
  const differs = unsaved > 0 || draft.work.base !== published;
  const hasMappings = draft.settings.mappings.length > 0 || draft.settings.error !== undefined;

  return (
    <>
      {differs && (unsaved > 0 || hasMappings || published) && (
        <section className={styles.bar} aria-label="Draft">
          <p className="grow">
            <strong>{unsaved > 0 ? `Unsaved changes in ${count(unsaved, "file")}` : "Saved, but not published"}</strong>
            <span className="muted">
              {hasMappings ? "Queries see a draft once it is published." : "Add a mapping to publish."}
            </span>
          </p>
          {(unsaved > 0 || published) && (
            <Button tone="quiet" onClick={() => setDiscarding(true)}>
              Discard
            </Button>
          )}
          {unsaved > 0 && (
            <Button busy={saving.isPending} onClick={() => saving.mutate()}>
              Save
            </Button>
          )}
          <Button
            tone="primary"
            icon={Rocket}
            disabled={!hasMappings}
            busy={publishing.isPending}
            onClick={() => publishing.mutate(draft.work.over)}
          >
            Publish
          </Button>
        </section>
      )}
      {discarding && (
        <Confirm
          title="Discard this draft?"
          verb="Discard"
          action={() => draft.discard()}
          onClose={() => setDiscarding(false)}
        >
          {unsaved > 0 && `The unsaved changes to ${draft.unsaved.join(", ")} will be lost. `}
          Saved revisions stay in the history.
        </Confirm>
      )}
      <PublishOutcome publishing={publishing} />
    </>
  );
}
