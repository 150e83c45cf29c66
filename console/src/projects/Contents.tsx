import { Link } from "react-router";
import { abbreviate, type Prefixes } from "../rdf/terms";
import { useVocabulary } from "../rdf/vocabulary";
import { count } from "../ui/format";
import { Panel } from "../ui/Page";
import { Loaded } from "../ui/States";
import styles from "./Overview.module.css";
import { at, useProject } from "./project";
import { answerAt, canBeAsked, instancesOf, valuesOf } from "./questions";

const MOST = 24;

/** The classes and properties of the published revision, each of which leads to its data. */
export function Contents() {
  return (
    <Loaded query={useVocabulary()}>
      {({ classes, properties, prefixes }) => (
        <div className={styles.columns}>
          <Panel title={count(classes.length, "class", "classes")}>
            <Terms label="Classes" terms={classes} prefixes={prefixes} query={instancesOf} />
          </Panel>
          <Panel title={count(properties.length, "property", "properties")}>
            <Terms label="Properties" terms={properties} prefixes={prefixes} query={valuesOf} />
          </Panel>
        </div>
      )}
    </Loaded>
  );
}

interface TermsProps {
  label: string;
  terms: { iri: string }[];
  prefixes: Prefixes;
  query: (iri: string) => string;
}

function Terms({ label, terms, prefixes, query }: TermsProps) {
  const { name } = useProject();
  if (terms.length === 0) return <p className="muted">The rules name none.</p>;
  return (
    <>
      <ul className={styles.terms} aria-label={label}>
        {terms.slice(0, MOST).map(({ iri }) => {
          const look = { title: iri, children: abbreviate(iri, prefixes) };
          return (
            <li key={iri}>
              {canBeAsked(iri) ? <Link to={answerAt(name, query(iri))} {...look} /> : <span {...look} />}
            </li>
          );
        })}
      </ul>
      {terms.length > MOST && <Link to={at(name, "model")}>{terms.length - MOST} more in the model</Link>}
    </>
  );
}
