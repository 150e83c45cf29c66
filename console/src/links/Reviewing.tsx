import { CircleCheck, Inbox, Undo2 } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { Button, LinkButton } from "../ui/Button";
import { useCell } from "../ui/cell";
import { count } from "../ui/format";
import { Panel } from "../ui/Page";
import { Empty, Failure, Loading } from "../ui/States";
import { Current } from "./Current";
import { useKeys } from "./keys";
import { type Link, scoreText, STATE_NAMES } from "./link";
import styles from "./Links.module.css";
import { Queue } from "./queue";
import type { Review } from "./review";
import { Rows } from "./Rows";

interface ReviewingProps {
  review: Review;
  /** Only the first counts: give each its own `key`. */
  selection: Queue["selection"];
  /** How many links nobody has reviewed. */
  waiting?: number;
}

/** The current link, beside the rest of its queue. */
export function Reviewing({ review: { ledger, outbox }, selection, waiting }: ReviewingProps) {
  const [queue] = useState(() => new Queue(ledger, outbox, selection));
  const { rows, cursor, beyond, trail, news, failure } = useCell(queue);
  const { unsent, setAside } = useCell(outbox);
  const unsaved = unsent.length + setAside.length;
  const iriField = useRef<HTMLInputElement>(null);
  useEffect(() => queue.fetchAhead(), [queue]);
  useKeys(queue, () => iriField.current?.focus());

  const link = rows[cursor];
  const fetching = failure ? <Failure error={failure} retry={() => queue.fetchAhead()} /> : <Loading />;
  if (beyond === undefined) return fetching;
  const rest = waiting ? <LinkButton to="?state=automatic">Review {count(waiting, "link")}</LinkButton> : undefined;
  if (rows.length === 0) {
    return (
      <Empty icon={waiting ? Inbox : CircleCheck} title={nothingIn(selection)} action={rest}>
        {selection.value && "A value must match letter for letter."}
      </Empty>
    );
  }

  const end = (
    <Empty icon={CircleCheck} title="That was the last one" action={unsent.length === 0 && rest}>
      You made {count(trail.length, "decision")} here.
    </Empty>
  );
  return (
    <div className={styles.review}>
      <Panel flush>
        {link ? <Current queue={queue} listed={link} iriField={iriField} /> : beyond > 0 ? fetching : end}
        <footer className={styles.footer}>
          <p className="grow" role="status" aria-atomic>
            <span>{news}</span>
            <span className="visually-hidden"> {link ? spoken(outbox.shown(link)) : "That was the last one."}</span>
          </p>
          {trail.length > 0 && (
            <>
              <span>{unsaved > 0 ? `${unsaved} to save` : "All saved"}</span>
              <Button tone="quiet" icon={Undo2} aria-keyshortcuts="u" onClick={() => queue.back()}>
                Change the last <kbd aria-hidden>u</kbd>
              </Button>
            </>
          )}
        </footer>
      </Panel>
      <Rows queue={queue} />
    </div>
  );
}

function nothingIn({ value, offset, state }: Queue["selection"]): string {
  if (value) return `No link for “${value.join()}”`;
  if (offset > 0 || !state) return "No links on this page";
  return state === "automatic" ? "Every link is reviewed" : `No ${state} links`;
}

function spoken({ value, iri, score, state }: Link): string {
  const certainty = score === null ? "no score" : `score ${scoreText(score)}`;
  return `Now “${value}”: ${iri ?? "no link"}, ${certainty}, ${STATE_NAMES[state].toLowerCase()}.`;
}
