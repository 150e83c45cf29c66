import { useQuery } from "@tanstack/react-query";
import { useProject } from "../projects/project";
import { brokenOff, send } from "../query/request";
import { iriRef } from "../query/sparql";
import type { RdfTerm } from "../rdf/terms";

export const MOST_FACTS = 500;

/** A triple about a resource: its property, the term at its other end, and its graph if that has a name. */
export interface Fact {
  property: RdfTerm;
  value: RdfTerm;
  graph?: RdfTerm;
}

function anywhere(pattern: string): string {
  return `SELECT * WHERE {\n  { ${pattern} }\n  UNION\n  { GRAPH ?graph { ${pattern} } }\n}`;
}

/** Types have their own query, so that the limit on properties cannot hide them. */
export function queriesAbout(iri: string) {
  const resource = iriRef(iri);
  return {
    types: anywhere(`${resource} a ?value`),
    outgoing: anywhere(`${resource} ?property ?value`),
    incoming: anywhere(`?value ?property ${resource}`),
    uses: `${anywhere(`?subject ${resource} ?object`)}\nLIMIT 100`,
  };
}

export function useFacts(query: string) {
  const { name, published } = useProject();
  return useQuery({
    queryKey: ["project", name, "facts", published, query],
    async queryFn({ signal }) {
      const reply = await send(name, `${query} LIMIT ${MOST_FACTS + 1}`, "application/sparql-results+json", signal);
      const { results } = (await reply.json().catch(brokenOff)) as { results: { bindings: Fact[] } };
      return { facts: results.bindings.slice(0, MOST_FACTS), more: results.bindings.length > MOST_FACTS };
    },
  });
}
