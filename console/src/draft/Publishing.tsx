import { useMutation, type UseMutationResult } from "@tanstack/react-query";
import { hasCode, Problem } from "../api/problem";
import { at, fileAt, useProject } from "../projects/project";
import { Button, LinkButton } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Actions } from "../ui/Form";
import { Notice, ProblemNotice } from "../ui/Notice";
import { useDraft } from "./draft";
import { publish } from "./publish";

/** Takes the revision that it means to replace, and gives the warnings. */
type Publishing = UseMutationResult<string[], Error, string | null>;

export function usePublishing(): Publishing {
  const draft = useDraft();
  return useMutation({
    mutationFn: async (over) => {
      const revision = await draft.save();
      const warnings = await publish(draft.project, revision, over);
      draft.published(revision);
      return warnings;
    },
    meta: { inline: true },
  });
}

/** Says how a publication ended, and offers the next step. */
export function PublishOutcome({ publishing }: { publishing: Publishing }) {
  const { name, published = null } = useProject();
  const { data: warnings, error } = publishing;
  const close = () => publishing.reset();

  if (warnings) {
    return (
      <Dialog title="Published" onClose={close}>
        <p>Queries and jobs now use this revision.</p>
        {warnings.map((warning, index) => (
          <Notice key={index} tone="warning">
            {warning}
          </Notice>
        ))}
        <Actions>
          <Button onClick={close}>Keep editing</Button>
          <LinkButton tone="primary" to={at(name, "query")}>
            Query it
          </LinkButton>
        </Actions>
      </Dialog>
    );
  }
  if (hasCode(error, "precondition-failed")) {
    return (
      <Dialog title="The project has changed" onClose={close}>
        <p>
          Another change was published after you began this draft, and publishing yours would replace it. Your draft is
          saved as a revision.
        </p>
        <Actions>
          <LinkButton to={at(name, "revisions")} onClick={close}>
            Compare revisions
          </LinkButton>
          <Button tone="danger" onClick={() => publishing.mutate(published)}>
            Publish anyway
          </Button>
        </Actions>
      </Dialog>
    );
  }
  if (!error || hasCode(error, "unauthorized")) return null;
  const place = error instanceof Problem && error.file && fileAt(name, error.file, error.line);
  return (
    <Dialog title="Not published" onClose={close}>
      <ProblemNotice error={error} />
      <p className="muted">Your draft is kept{published && ", and the published revision goes on serving"}.</p>
      {place && (
        <Actions>
          <LinkButton tone="primary" to={place} onClick={close}>
            Go to the line
          </LinkButton>
        </Actions>
      )}
    </Dialog>
  );
}
