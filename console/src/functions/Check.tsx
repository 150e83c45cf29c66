import { Play } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Schemas } from "../api/client";
import { useDraft } from "../draft/draft";
import { Iri } from "../rdf/Term";
import { at } from "../projects/project";
import { Button } from "../ui/Button";
import { count } from "../ui/format";
import { Badge, Notice } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { tupleText } from "./conditions";
import { Outcome } from "./Outcome";
import styles from "./Results.module.css";
import type { Trials } from "./trials";

/** What the function makes of the values in the sources. `call` is how a rule would call it. */
export function Check({ trial, call }: { trial: Trials["check"]; call: string }) {
  const { project, settings } = useDraft();
  const hasRules = settings.mappings.length > 0;
  const uncalled = (
    <Notice>
      No rule calls it yet, or those that do find no rows. Write <code>{call}</code> in a{" "}
      <Link to={at(project, "mappings")}>mapping</Link>.
    </Notice>
  );
  const run = hasRules && (
    <Button icon={Play} busy={trial.last.isPending} onClick={() => trial.run(undefined)}>
      Run the check
    </Button>
  );
  return (
    <Panel title="Check" actions={run}>
      {!hasRules && uncalled}
      {hasRules && !trial.last.data && !trial.last.error && (
        <p className="muted">Runs it on the real values that your rules pass to it, and tests its declarations.</p>
      )}
      <Outcome label="The report" trial={trial}>
        {(report) => (report.values === 0 ? uncalled : <Report report={report} />)}
      </Outcome>
    </Panel>
  );
}

function Report({ report }: { report: Schemas["CheckReport"] }) {
  const { values, linked, complete, faults, inverted, missed } = report;
  const examples = (all: Schemas["CheckExample"][]) =>
    all.map((example) => (
      <li key={example.iri}>
        <Iri iri={example.iri} plain />
        <p>{example.values.map(tupleText).join(", ")}</p>
      </li>
    ));
  return (
    <>
      <div className={styles.coverage}>
        <strong>{Math.floor((100 * linked) / values)}%</strong>
        <span className="muted">
          {linked.toLocaleString("en")} of {count(values, "value")} {linked === 1 ? "gives" : "give"} an IRI
        </span>
        <progress aria-label="Coverage" value={linked} max={values} />
      </div>
      {!complete && <p className="muted">This is a sample. It can refute a declaration, but not prove it.</p>}
      {faults.map((fault) => (
        <Notice key={fault} tone="danger">
          {fault}
        </Notice>
      ))}
      {faults.length === 0 && (
        <Notice tone="success">
          No faults.{inverted > 0 && ` The inverse finds ${count(inverted - missed, "value")} again.`}
        </Notice>
      )}
      <Finding title="Values with no IRI" total={values - linked}>
        {report.unlinked.map((tuple, index) => (
          <li key={index}>{tupleText(tuple)}</li>
        ))}
      </Finding>
      <Finding title="IRIs that several values share" total={report.sharedIris}>
        {examples(report.shared)}
      </Finding>
      <Finding title="Values that the inverse misses" total={missed}>
        {examples(report.missedByInverse)}
      </Finding>
    </>
  );
}

/** Its children are the first examples. */
function Finding({ title, total, children }: { title: string; total: number; children: ReactNode[] }) {
  if (total === 0) return null;
  return (
    <section className={styles.finding}>
      <h3 className="row">
        {title} <Badge>{total.toLocaleString("en")}</Badge>
        {total > children.length && <small className="muted">such as</small>}
      </h3>
      <ul>{children}</ul>
    </section>
  );
}
