import type { ReactNode } from "react";
import { Link } from "react-router";
import { Problem } from "../api/problem";
import { useDraft } from "../draft/draft";
import { fileAt } from "../projects/project";
import { Notice } from "../ui/Notice";
import styles from "./Results.module.css";
import type { Trial } from "./trials";

interface OutcomeProps<Input, Result> {
  label: string;
  trial: Trial<Input, Result>;
  children: (result: NonNullable<Result>) => ReactNode;
}

/** What a trial last gave, or why it failed. */
export function Outcome<Input, Result>({ label, trial: { last, stale }, children }: OutcomeProps<Input, Result>) {
  const { project, settings } = useDraft();
  const { data, error } = last;
  const { file, line } = error instanceof Problem ? error : {};
  const isElsewhere = file && (settings.mappings.includes(file) || file.endsWith(".yaml"));
  return (
    <div className={styles.outcome} role="status" aria-label={label}>
      {data && children(data)}
      {error && (
        <Notice tone="danger">
          {error.message} {isElsewhere && <Link to={fileAt(project, file, line)}>Go to the line</Link>}
        </Notice>
      )}
      {stale && !last.isPending && <small className="muted">The draft has changed since. Run it again.</small>}
    </div>
  );
}
