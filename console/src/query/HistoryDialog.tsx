import { History } from "lucide-react";
import { useState } from "react";
import { Button } from "../ui/Button";
import { type Cell, useCell } from "../ui/cell";
import { Confirm, Dialog } from "../ui/Dialog";
import { count, duration, Time } from "../ui/format";
import { Badge } from "../ui/Notice";
import { Empty } from "../ui/States";
import { MOST_QUERIES, type PastQuery } from "./history";
import styles from "./HistoryDialog.module.css";
import { gist } from "./sparql";

interface HistoryProps {
  history: Cell<PastQuery[] | undefined>;
  onPick: (query: string) => void;
  onClose: () => void;
}

export function HistoryDialog({ history, onPick, onClose }: HistoryProps) {
  const past = useCell(history);
  const [clearing, setClearing] = useState(false);
  function pick(query: string) {
    onPick(query);
    onClose();
  }
  return (
    <Dialog title="History" wide onClose={onClose}>
      {past ? (
        <>
          <ul className={styles.list}>
            {past.map(({ query, at, run }) => (
              <li key={query}>
                <button type="button" onClick={() => pick(query)}>
                  <code>{gist(query).slice(0, 400)}</code>
                  <Ending run={run} />
                  <Time at={at} />
                </button>
              </li>
            ))}
          </ul>
          <div className="row">
            <p className="grow muted">This browser keeps your last {MOST_QUERIES} queries of this project.</p>
            <Button tone="danger" onClick={() => setClearing(true)}>
              Clear
            </Button>
          </div>
        </>
      ) : (
        <Empty icon={History} title="No queries yet">
          Each query that you run is listed here.
        </Empty>
      )}
      {clearing && (
        <Confirm
          title="Clear the history?"
          verb="Clear"
          action={() => history.set(undefined)}
          onClose={() => setClearing(false)}
        >
          The query in the editor stays.
        </Confirm>
      )}
    </Dialog>
  );
}

function Ending({ run }: Pick<PastQuery, "run">) {
  if (!run) return <Badge>Not run</Badge>;
  if (run.outcome === "failed") return <Badge tone="danger">Failed</Badge>;
  if (run.outcome === "cancelled") return <Badge tone="warning">Cancelled</Badge>;
  return (
    <span>
      {run.outcome === "capped" && "over "}
      {count(run.rows, "row")} in {duration(run.millis)}
    </span>
  );
}
