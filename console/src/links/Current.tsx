import { Check, CornerDownRight, ExternalLink, X } from "lucide-react";
import { type RefObject, useRef, useState } from "react";
import { isWebAddress } from "../rdf/terms";
import { Button } from "../ui/Button";
import { Form } from "../ui/Form";
import styles from "./Current.module.css";
import { type Link, scoreText } from "./link";
import type { Queue } from "./queue";
import { StateBadge } from "./Rows";

const ABSOLUTE_IRI = String.raw`\s*[A-Za-z][A-Za-z0-9+.\-]*:[^\s<>"\{\}\|\\^\x60]+\s*`;

interface CurrentProps {
  queue: Queue;
  listed: Link;
  iriField: RefObject<HTMLInputElement | null>;
}

/** The link to decide. The buttons come before the candidates, so that they stay under the pointer. */
export function Current({ queue, listed, iriField }: CurrentProps) {
  const { value, iri, state, score, candidates } = queue.outbox.shown(listed);
  const card = useRef<HTMLElement>(null);
  const [typed, setTyped] = useState({ value, text: "" });
  const text = typed.value === value ? typed.text : "";
  // Each reconciliation service has a scale of its own.
  const scale = Math.max(1, ...candidates.map((candidate) => candidate.score ?? 0));
  const leaveField = () => card.current?.focus({ preventScroll: true });

  return (
    <section ref={card} className={styles.current} aria-label="Current link" tabIndex={-1}>
      <header>
        <h2 className="grow">
          <bdi>{value}</bdi>
        </h2>
        <StateBadge state={state} />
      </header>
      <div className={styles.proposal}>
        <CornerDownRight aria-hidden />
        <div className="grow">
          <strong>
            {iri === null ? "No link" : candidates.find((each) => each.iri === iri)?.label || "Linked to"}
          </strong>
          {iri === null ? <p className="muted">{whyNone(state, candidates.length)}</p> : <Address iri={iri} />}
        </div>
        {score !== null && (
          <p className={styles.score}>
            <strong>{scoreText(score)}</strong> best score
          </p>
        )}
      </div>
      <div className="row">
        <Button tone="primary" icon={Check} aria-keyshortcuts="a" onClick={() => queue.accept()}>
          {listed.iri === iri ? "Accept" : "Restore"} <kbd aria-hidden>a</kbd>
        </Button>
        <Button tone="danger" icon={X} aria-keyshortcuts="r" onClick={() => queue.reject()}>
          Reject <kbd aria-hidden>r</kbd>
        </Button>
      </div>
      {candidates.length > 0 && <h3>Or pick a candidate</h3>}
      {candidates.length > 0 && (
        <ol className={styles.candidates} aria-label="Candidates">
          {candidates.map((candidate, index) => (
            <li key={index}>
              <button type="button" aria-current={candidate.iri === iri} onClick={() => queue.pick(index)}>
                <kbd>{index + 1}</kbd>
                <span className="grow">
                  <bdi>{candidate.label}</bdi>
                  <code>{candidate.iri}</code>
                </span>
                <progress aria-hidden value={candidate.score} max={scale} />
                <span className="number">{scoreText(candidate.score ?? 0)}</span>
              </button>
            </li>
          ))}
        </ol>
      )}
      <Form
        className={styles.typed}
        onSubmit={() => {
          if (text === "") return;
          queue.correct(text.trim());
          setTyped({ value, text: "" });
          leaveField();
        }}
      >
        <kbd aria-hidden>c</kbd>
        <input
          ref={iriField}
          className="grow"
          aria-label="Another IRI"
          aria-keyshortcuts="c"
          placeholder="Or type the right IRI"
          title="An absolute IRI with no spaces, such as http://example.org/a"
          pattern={ABSOLUTE_IRI}
          spellCheck={false}
          value={text}
          onChange={(event) => setTyped({ value, text: event.target.value })}
          onKeyDown={(event) => event.key === "Escape" && leaveField()}
        />
        <Button type="submit">Correct</Button>
      </Form>
    </section>
  );
}

function whyNone(state: Link["state"], candidates: number): string {
  if (state !== "automatic") return "Triples that need this value's IRI are left out.";
  return candidates > 0 ? "No candidate reached the threshold." : "The linker found no candidate.";
}

function Address({ iri }: { iri: string }) {
  if (!isWebAddress(iri)) return <p className="mono">{iri}</p>;
  return (
    <p>
      <a className="mono" href={iri} target="_blank" rel="noreferrer">
        {iri} <ExternalLink aria-label="opens in a new tab" />
      </a>
    </p>
  );
}
