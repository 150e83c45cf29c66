import { type ReactNode, useEffect, useState } from "react";
import { hasCode, messageOf } from "../api/problem";
import { useCaller } from "../session/caller";
import { Button } from "../ui/Button";
import { useCell } from "../ui/cell";
import { Confirm } from "../ui/Dialog";
import { count } from "../ui/format";
import { Notice, type Tone } from "../ui/Notice";
import styles from "./Links.module.css";
import type { Outbox } from "./outbox";

/** Says which decisions have not reached the ledger, and whether another editor is at work. */
export function Unsaved({ outbox, reload }: { outbox: Outbox; reload: () => void }) {
  const { unsent, failure, setAside, overtaken } = useCell(outbox);
  const [discarding, setDiscarding] = useState(false);
  const caller = useCaller();
  useEffect(() => {
    if (hasCode(outbox.get().failure, "unauthorized")) outbox.send();
  }, [outbox, caller]);
  const decisions = count(unsent.length, "decision");
  return (
    <>
      {failure !== undefined && (
        <Message tone="danger" text={`${decisions} not saved yet. ${messageOf(failure)}`}>
          <Button onClick={() => outbox.send()}>Try again</Button>
          <Button onClick={() => setDiscarding(true)}>Discard</Button>
        </Message>
      )}
      {setAside.map(({ decision, theirs, refusal }) => {
        const { value } = decision;
        const reason = theirs ? `Someone else has given it ${theirs.iri ?? "no link"}.` : refusal;
        return (
          <Message key={value} tone="danger" text={`Your decision on “${value}” was not saved. ${reason}`}>
            {theirs && <Button onClick={() => outbox.add(theirs, decision)}>Use mine</Button>}
            <Button onClick={() => outbox.dismiss(value)}>{theirs ? "Keep theirs" : "Dismiss"}</Button>
          </Message>
        );
      })}
      {overtaken && (
        <Message tone="info" text="Another editor has changed some links, so this list may be out of date.">
          <Button onClick={reload}>Reload</Button>
        </Message>
      )}
      {discarding && (
        <Confirm
          title={`Discard ${decisions}?`}
          verb="Discard"
          action={() => outbox.discard()}
          onClose={() => setDiscarding(false)}
        >
          Their links stay as the ledger has them.
        </Confirm>
      )}
    </>
  );
}

function Message({ tone, text, children }: { tone: Tone; text: string; children: ReactNode }) {
  return (
    <Notice tone={tone}>
      <div className={`row ${styles.message}`}>
        <p className="grow">{text}</p>
        {children}
      </div>
    </Notice>
  );
}
