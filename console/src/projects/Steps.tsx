import { useQuery } from "@tanstack/react-query";
import { Check } from "lucide-react";
import type { Work } from "../draft/draft";
import { filesQuery, withChanges } from "../draft/files";
import { type Settings, settingsOf } from "../draft/settings";
import { LinkButton } from "../ui/Button";
import { useCell } from "../ui/cell";
import { Panel } from "../ui/Page";
import { Loaded } from "../ui/States";
import styles from "./Overview.module.css";
import { at, revisionsQuery, useKept, useProject } from "./project";

/** The way to a first answer, as far as this editor's draft has come. */
export function Steps() {
  const revisions = useQuery(revisionsQuery(useProject().name));
  return <Loaded query={revisions}>{(all) => <OfDraft newest={all[0]?.id ?? null} />}</Loaded>;
}

function OfDraft({ newest }: { newest: string | null }) {
  const work = useCell(useKept<Work>("draft"));
  const files = useQuery(filesQuery(useProject().name, work ? work.base : newest));
  return (
    <Loaded query={files}>
      {(stored) => <List settings={settingsOf(withChanges(stored, work?.changes ?? {}))} />}
    </Loaded>
  );
}

function List({ settings }: { settings: Settings }) {
  const { name } = useProject();
  const sources = Object.keys(settings.sources);
  const steps = [
    { title: "Add a source", text: "Connect a database, or upload a file.", has: sources, screen: "sources" },
    {
      title: "Generate a mapping",
      text: "Virga writes rules from a source's tables, for you to edit.",
      has: settings.mappings,
      screen: "sources",
    },
    { title: "Publish", text: "Check the rules against the data, and serve them.", has: [], screen: "mappings" },
    { title: "Query", text: "Ask in SPARQL, here or from any program.", has: [], screen: "query" },
  ];
  // A mapping may name its own files, and then needs no source.
  const next = settings.mappings.length > 0 ? 2 : sources.length > 0 ? 1 : 0;
  return (
    <Panel flush>
      <ol className={styles.steps} aria-label="Steps">
        {steps.map(({ title, text, has, screen }, index) => (
          <li key={title} aria-current={index === next ? "step" : undefined} data-done={index < next}>
            <span className={styles.number}>{index < next ? <Check role="img" aria-label="Done" /> : index + 1}</span>
            <div className="grow">
              <h2>{title}</h2>
              <p className="muted">{has.join(", ") || text}</p>
            </div>
            {index === next && (
              <LinkButton tone="primary" to={at(name, screen)}>
                Go to the {screen}
              </LinkButton>
            )}
          </li>
        ))}
      </ol>
    </Panel>
  );
}
