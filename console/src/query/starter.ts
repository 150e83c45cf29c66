import type { Vocabulary } from "../rdf/vocabulary";
import { missingPrefixes, nameOf } from "./sparql";

const ANYTHING = "SELECT * WHERE {\n  ?s ?p ?o .\n}\nLIMIT 100\n";

/** A first query: the things of the class that has the most properties, with a few of those. */
export function starter(vocabulary: Vocabulary | undefined): string {
  if (!vocabulary) return ANYTHING;
  const { classes, properties, prefixes } = vocabulary;
  const [richest] = classes
    .map(({ iri }) => ({ iri, own: properties.filter(({ domains }) => domains.includes(iri)) }))
    .sort((one, other) => other.own.length - one.own.length);
  if (!richest) return ANYTHING;

  const taken = new Set<string>();
  function variable(iri: string): string {
    const local = /[\p{L}\d_]+(?=[^\p{L}\d_]*$)/u.exec(iri)?.[0] ?? "value";
    let name = local.charAt(0).toLowerCase() + local.slice(1);
    while (taken.has(name)) name += "_";
    taken.add(name);
    return `?${name}`;
  }

  const subject = variable(richest.iri);
  const lines = richest.own
    .slice(0, 4)
    .map(({ iri }) => `  OPTIONAL { ${subject} ${nameOf(iri, prefixes)} ${variable(iri)} }\n`);
  const query = `SELECT * WHERE {\n  ${subject} a ${nameOf(richest.iri, prefixes)} .\n${lines.join("")}}\nLIMIT 100`;
  return missingPrefixes("", query, prefixes) + query;
}
