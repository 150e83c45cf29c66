import { Link } from "react-router";
import { at, useProject } from "../projects/project";
import styles from "./Term.module.css";
import { abbreviate, isScript, type Prefixes, type RdfTerm } from "./terms";

/** The screen that shows everything about an IRI. */
export function resourceAt(project: string, iri: string): string {
  return `${at(project, "resource")}?${new URLSearchParams({ iri })}`;
}

interface Look {
  prefixes?: Prefixes;
  /** With no link, as for what is not published yet. */
  plain?: boolean;
  tabIndex?: number;
}

export function Iri({ iri, prefixes, plain, tabIndex }: Look & { iri: string }) {
  const { name } = useProject();
  const shared = { className: styles.iri, title: iri, children: abbreviate(iri, prefixes) };
  return plain || isScript(iri) ? (
    <span {...shared} />
  ) : (
    <Link to={resourceAt(name, iri)} tabIndex={tabIndex} {...shared} />
  );
}

export function Term({ term, ...look }: Look & { term: RdfTerm }) {
  if (term.type === "uri") return <Iri iri={term.value} {...look} />;
  if (term.type === "bnode") return <span className="mono muted">_:{term.value}</span>;
  const language = term["xml:lang"];
  const kind = language ? `@${language}` : term.datatype && abbreviate(term.datatype, look.prefixes);
  return (
    <>
      <bdi>{term.value}</bdi>
      {kind && kind !== "xsd:string" && <span className={styles.kind}> {kind}</span>}
    </>
  );
}
