import { ChevronLeft, ChevronRight } from "lucide-react";
import { useEffect, useRef } from "react";
import { useSearchParams } from "react-router";
import { Button } from "../ui/Button";
import { Badge } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { type LinkState, scoreText, STATE_NAMES } from "./link";
import styles from "./Links.module.css";
import { PAGE, type Queue } from "./queue";

const TONES = { automatic: undefined, accepted: "success", corrected: "info", rejected: "danger" } as const;

export function StateBadge({ state }: { state: LinkState }) {
  return <Badge tone={TONES[state]}>{STATE_NAMES[state]}</Badge>;
}

/** The page of the queue that holds the current link. */
export function Rows({ queue }: { queue: Queue }) {
  const { rows, cursor, beyond = 0 } = queue.get();
  const { offset, state } = queue.selection;
  const [, setSearch] = useSearchParams();
  const list = useRef<HTMLOListElement>(null);
  const place = Math.min(cursor, rows.length - 1);
  const first = place - (place % PAGE);
  const page = rows.slice(first, first + PAGE);
  const end = first + page.length;
  const turnTo = (from: number) => setSearch({ state: state ?? "all", from: String(Math.max(0, from)) });
  const [from, to, total] = [first + 1, end, rows.length + beyond].map((row) => (offset + row).toLocaleString("en"));

  // scrollIntoView would scroll the page too, and take the current link out of a narrow window.
  useEffect(() => {
    const box = list.current;
    const row = box?.children[place - first];
    if (!box || !(row instanceof HTMLElement)) return;
    const top = row.offsetTop - box.scrollTop;
    if (top < 0 || top + row.offsetHeight > box.clientHeight) box.scrollTop = row.offsetTop - row.offsetHeight;
  }, [place, first]);

  const pager = (
    <>
      <span className="muted">{`${from}–${to} of ${total}`}</span>
      <Button
        tone="quiet"
        icon={ChevronLeft}
        label="Previous page"
        disabled={queue.offsetOf(first, "shown") === 0}
        onClick={() => turnTo(queue.offsetOf(first, "shown") - PAGE)}
      />
      <Button
        tone="quiet"
        icon={ChevronRight}
        label="Next page"
        disabled={end === rows.length + beyond}
        onClick={() => turnTo(queue.offsetOf(end, "shown"))}
      />
    </>
  );
  return (
    <Panel title="Queue" actions={pager} flush>
      <ol ref={list} className={styles.rows} aria-label="Queue">
        {page.map((listed, index) => {
          const link = queue.outbox.shown(listed);
          return (
            <li key={link.value}>
              <button
                type="button"
                aria-current={first + index === cursor}
                tabIndex={first + index === place ? 0 : -1}
                onClick={() => queue.moveTo(first + index)}
              >
                <span className="grow">
                  <bdi>{link.value}</bdi>
                  <code>{link.iri ?? "no link"}</code>
                </span>
                {link.state !== "automatic" && <StateBadge state={link.state} />}
                <span className="number muted">{link.score === null ? "–" : scoreText(link.score)}</span>
              </button>
            </li>
          );
        })}
      </ol>
      <footer className={styles.footer}>
        <p>
          <kbd>j</kbd> <kbd>↓</kbd> next
        </p>
        <p>
          <kbd>k</kbd> <kbd>↑</kbd> previous
        </p>
      </footer>
    </Panel>
  );
}
