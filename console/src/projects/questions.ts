import { iriRef } from "../query/sparql";
import { isScript } from "../rdf/terms";
import { at } from "./project";

/** The address of a query, which runs if a link of the console leads there. */
export function answerAt(project: string, query: string): string {
  return `${at(project, "query")}?${new URLSearchParams({ query, run: "1" })}`;
}

export function instancesOf(iri: string): string {
  return `SELECT ?instance\nWHERE { ?instance a ${iriRef(iri)} }\nLIMIT 100\n`;
}

export function valuesOf(iri: string): string {
  return `SELECT ?subject ?value\nWHERE { ?subject ${iriRef(iri)} ?value }\nLIMIT 100\n`;
}

/** SPARQL has no escape for these characters in an IRI. */
export function canBeAsked(iri: string): boolean {
  return !/[\p{Cc} <>"{}|^`\\]/u.test(iri) && !isScript(iri);
}
