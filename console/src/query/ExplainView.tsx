import { EditorView } from "@codemirror/view";
import { useQuery } from "@tanstack/react-query";
import { Copy, Database, ListTree } from "lucide-react";
import { useEffect, useState } from "react";
import { Link } from "react-router";
import type { Schemas } from "../api/client";
import { Editor } from "../editor/Editor";
import { fileAt, useProject, useRole } from "../projects/project";
import type { Prefixes } from "../rdf/terms";
import { Button } from "../ui/Button";
import { copy } from "../ui/copy";
import { Notice } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { Empty, Loaded } from "../ui/States";
import styles from "./ExplainView.module.css";
import type { Refusal } from "./refusal";
import { explain } from "./request";
import { withPrefixes } from "./sparql";
import { Timing } from "./Timing";

export interface ExplainProps {
  text: string;
  /** Whether the text came with the address. As planning may call functions, it then waits to be asked. */
  offered: boolean;
  prefixes?: Prefixes;
  onRefusal: (refusal: Refusal) => void;
}

/** Explains the text as it first is, and later on request, since a text that is being typed is seldom a query. */
export function ExplainView({ text, offered, prefixes, onRefusal }: ExplainProps) {
  const { name, published } = useProject();
  const [asked, setAsked] = useState(offered ? undefined : text);
  const query = withPrefixes(asked ?? "", prefixes);
  const explanation = useQuery({
    queryKey: ["project", name, "explanation", published, query],
    queryFn: ({ signal }) => explain(name, query, false, signal),
    enabled: query.trim() !== "",
    staleTime: Infinity,
  });
  const { error } = explanation;
  useEffect(() => {
    if (error && asked !== undefined) onRefusal({ text: asked, query, error });
  }, [error, asked, query, onRefusal]);

  if (asked === undefined) {
    const ask = <Button onClick={() => setAsked(text)}>Explain it</Button>;
    return <Empty icon={ListTree} title="See how this query is answered" action={ask} />;
  }
  return (
    <div className={styles.explain}>
      {asked !== text && (
        <div className={styles.changed}>
          <Notice>The query has changed.</Notice>
          <Button onClick={() => setAsked(text)}>Explain it again</Button>
        </div>
      )}
      {query.trim() === "" ? (
        <Empty icon={ListTree} title="Write a query to see how it is answered" />
      ) : (
        <Loaded query={explanation}>
          {({ statements, rules, phases, text: plan }) => (
            <div className={styles.columns}>
              <div className="stack">
                {statements.length === 0 && <Notice>This query sends no SQL.</Notice>}
                {statements.map((statement, index) => (
                  <Statement key={index} {...statement} />
                ))}
                <details>
                  <summary>The full plan</summary>
                  <pre>{plan}</pre>
                </details>
              </div>
              <div className="stack">
                <Timing key={query} query={query} planning={phases} />
                <Rules rules={rules} />
              </div>
            </div>
          )}
        </Loaded>
      )}
    </div>
  );
}

const bounded = EditorView.theme({ "&": { maxHeight: "420px" } });

function Statement({ source, sql, parameters }: Schemas["SourceStatement"]) {
  const title = (
    <span className="row">
      <Database aria-hidden />
      SQL for {source === "mediator" ? "the mediator" : source}
    </span>
  );
  return (
    <Panel
      flush
      title={title}
      actions={<Button tone="quiet" icon={Copy} label="Copy the SQL" onClick={() => void copy(sql)} />}
    >
      <Editor label={`SQL for ${source}`} language="sql" value={sql} extensions={bounded} />
      {parameters.length > 0 && (
        <div className={styles.parameters}>
          <span className="muted">Parameters</span>
          <ol aria-label="Parameters">
            {parameters.map((parameter, index) => (
              <li key={index}>
                <code>{parameter}</code>
              </li>
            ))}
          </ol>
        </div>
      )}
    </Panel>
  );
}

function Rules({ rules }: { rules: Schemas["RuleRef"][] }) {
  const { name: project } = useProject();
  const editor = useRole("editor");
  return (
    <Panel title="Rules used">
      {rules.length === 0 ? (
        <p className="muted">None. No rule gives triples of this shape.</p>
      ) : (
        <ul className={styles.rules}>
          {rules.map(({ name, file, line }, index) => {
            const place = line ? `${file}:${line}` : file;
            return (
              <li key={index}>
                <code className="grow">{name}</code>
                {editor && file ? (
                  <Link to={fileAt(project, file, line)}>{place}</Link>
                ) : (
                  <span className="muted">{place}</span>
                )}
              </li>
            );
          })}
        </ul>
      )}
    </Panel>
  );
}
