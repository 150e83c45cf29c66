import { Search } from "lucide-react";
import { Link } from "react-router";
import { fileAt, useProject, useRole } from "../projects/project";
import { answerAt, instancesOf } from "../projects/questions";
import { abbreviate, type Prefixes } from "../rdf/terms";
import { LinkButton } from "../ui/Button";
import { Badge } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { nameOf } from "./layout";
import type { Kind } from "./model";
import styles from "./Model.module.css";

/** One class: where its members and each of their properties come from. */
export function KindPanel({ kind, prefixes }: { kind: Kind; prefixes: Prefixes }) {
  const { name: project } = useProject();
  const editor = useRole("editor");
  return (
    <Panel
      flush
      title={nameOf(kind, prefixes)}
      actions={
        kind.iri && (
          <LinkButton icon={Search} to={answerAt(project, instancesOf(kind.iri))}>
            Members
          </LinkButton>
        )
      }
    >
      <ul className={styles.properties} aria-label="Properties" tabIndex={0}>
        {kind.properties.map(({ iri, ranges, datatypes, sources, rules: [rule] }) => (
          <li key={iri}>
            <div className="grow">
              <code title={iri}>
                {editor && rule?.file ? (
                  <Link to={fileAt(project, rule.file, rule.line)}>{abbreviate(iri, prefixes)}</Link>
                ) : (
                  abbreviate(iri, prefixes)
                )}
              </code>
              <p className="muted">
                {[...ranges, ...datatypes].map((range) => abbreviate(range, prefixes)).join(", ") || "A resource"}
              </p>
            </div>
            {sources.map((source) => (
              <Badge key={source} tone="info">
                {source}
              </Badge>
            ))}
          </li>
        ))}
        {kind.properties.length === 0 && <li className="muted">Its members have no properties.</li>}
      </ul>
    </Panel>
  );
}
