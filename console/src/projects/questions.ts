import { isScript } from "../rdf/terms";
import { at } from "./project";

/** The address at which the query screen runs a query. */
export function answerAt(project: string, query: string): string {
  return `${at(project, "query")}?${new URLSearchParams({ query, run: "1" })}`;
}

export function instancesOf(iri: string): string {
  return `SELECT ?instance\nWHERE { ?instance a <${iri}> }\nLIMIT 100\n`;
}

export function valuesOf(iri: string): string {
  return `SELECT ?subject ?value\nWHERE { ?subject <${iri}> ?value }\nLIMIT 100\n`;
}

/** SPARQL has no escape for these characters in an IRI. */
export function canBeAsked(iri: string): boolean {
  return !/[\p{Cc} <>"{}|^`\\]/u.test(iri) && !isScript(iri);
}
