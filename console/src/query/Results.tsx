import { Download, ListTree, Play, SearchX, Table2, Waypoints } from "lucide-react";
import { useMemo, useState } from "react";
import { useSearchParams } from "react-router";
import type { Prefixes } from "../rdf/terms";
import { Button } from "../ui/Button";
import { useCell } from "../ui/cell";
import { count, duration } from "../ui/format";
import { Badge, Notice, ProblemNotice } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { Empty, Failure, Loading } from "../ui/States";
import { Tabs } from "../ui/Tabs";
import { DownloadDialog } from "./DownloadDialog";
import { type ExplainProps, ExplainView } from "./ExplainView";
import { GraphView } from "./GraphView";
import styles from "./Results.module.css";
import { ResultTable } from "./ResultTable";
import type { Run } from "./run";
import { prefixesOf } from "./sparql";

const VIEWS = [
  { view: "table", label: "Table", icon: Table2 },
  { view: "graph", label: "Graph", icon: Waypoints },
  { view: "explain", label: "Explain", icon: ListTree },
];

export function Results({ run, ...explaining }: ExplainProps & { run?: Run }) {
  const { text, prefixes } = explaining;
  const [params] = useSearchParams();
  const shown = VIEWS.find(({ view }) => view === params.get("view"))?.view ?? "table";
  const choices = VIEWS.map(({ view, ...look }) => ({
    ...look,
    current: view === shown,
    to: `?${new URLSearchParams({ ...Object.fromEntries(params), view })}`,
  }));
  const header = (
    <>
      <div className="grow">
        <Tabs label="Views of the answer" choices={choices} />
      </div>
      {run && <Summary run={run} stale={run.query !== text} />}
    </>
  );
  return (
    <Panel flush className={styles.results} actions={header}>
      {shown === "explain" ? (
        <ExplainView {...explaining} />
      ) : run ? (
        <Rows run={run} graph={shown === "graph"} known={prefixes} />
      ) : (
        <Empty icon={Play} title="Run the query to see its answer">
          As you type, the editor offers this project’s classes and properties. Ctrl-Space lists them.
        </Empty>
      )}
    </Panel>
  );
}

function Summary({ run, stale }: { run: Run; stale: boolean }) {
  const { outcome, answer, millis } = useCell(run.progress);
  const [downloading, setDownloading] = useState(false);
  const amount =
    answer?.verdict === undefined ? count(answer?.size ?? 0, answer?.triples ? "triple" : "row") : "Answered";
  const said = {
    running: `${amount} so far · ${duration(millis)}`,
    complete: `${amount} in ${duration(millis)}`,
    capped: `The first ${amount} in ${duration(millis)}`,
    cancelled: `Cancelled after ${duration(millis)}`,
    failed: `Failed after ${duration(millis)}`,
  };
  return (
    <>
      {stale && <Badge>Before your edit</Badge>}
      <span className="muted number" role="status" aria-label="Outcome" aria-busy={!outcome}>
        {said[outcome ?? "running"]}
      </span>
      <Button icon={Download} disabled={!answer} onClick={() => setDownloading(true)}>
        Download
      </Button>
      {downloading && answer && (
        <DownloadDialog query={run.query} triples={answer.triples} onClose={() => setDownloading(false)} />
      )}
    </>
  );
}

function Rows({ run, graph, known }: { run: Run; graph: boolean; known?: Prefixes }) {
  const { outcome, answer, error } = useCell(run.progress);
  const prefixes = useMemo(() => prefixesOf(run.query, known), [run, known]);
  if (!answer?.size) {
    if (!outcome) return <Loading>Waiting for the first rows…</Loading>;
    if (outcome === "failed") return <Failure error={error} />;
    if (outcome === "cancelled")
      return (
        <Empty icon={SearchX} title="The query was cancelled">
          No rows had arrived.
        </Empty>
      );
    if (outcome === "capped")
      return (
        <Empty icon={Download} title="The first row is too large to show">
          Download the answer instead.
        </Empty>
      );
    return (
      <Empty icon={SearchX} title="Nothing matches">
        Explain shows which rules the query reached.
      </Empty>
    );
  }
  if (answer.verdict !== undefined)
    return (
      <p className={styles.verdict} data-true={answer.verdict}>
        {String(answer.verdict)}
      </p>
    );
  const held = count(answer.size, answer.triples ? "triple" : "row");
  return (
    <>
      <div className={styles.notices}>
        <ProblemNotice error={error} />
        {outcome === "cancelled" && (
          <Notice tone="warning">This answer is incomplete: you cancelled it after {held}.</Notice>
        )}
        {outcome === "capped" && (
          <Notice tone="warning">This page holds only the first {held}. Download gives the whole answer.</Notice>
        )}
      </div>
      {graph ? <GraphView answer={answer} prefixes={prefixes} /> : <ResultTable answer={answer} prefixes={prefixes} />}
    </>
  );
}
