import type { Schemas } from "../api/client";
import type { Vocabulary } from "../rdf/vocabulary";

export type Property = Schemas["VocabularyProperty"];

/** A class, with the properties of its members. */
export interface Kind {
  /** Empty for the subjects that have no class. */
  iri: string;
  properties: Property[];
  /** Those that feed the class or any of its properties. */
  sources: string[];
}

export function kindsOf({ classes, properties }: Vocabulary): Kind[] {
  const kinds = [...classes, { iri: "", sources: [] }].map(({ iri, sources }) => {
    const own = properties.filter(({ domains }) => (iri ? domains.includes(iri) : domains.length === 0));
    return { iri, properties: own, sources: [...new Set([...sources, ...own.flatMap((each) => each.sources)])] };
  });
  return kinds.filter(({ iri, properties }) => iri || properties.length > 0);
}

/** At most `most` kinds: all if they fit, and otherwise the chosen one, then its neighbours, then those with most properties. */
export function kindsToDraw(kinds: Kind[], most: number, chosen?: Kind): Kind[] {
  if (kinds.length <= most) return kinds;
  const leadsTo = (from: Kind, to: Kind) => from.properties.some(({ ranges }) => ranges.includes(to.iri));
  const nearness = (kind: Kind) =>
    kind === chosen ? 2 : Number(!!chosen && (leadsTo(kind, chosen) || leadsTo(chosen, kind)));
  return kinds
    .toSorted((a, b) => nearness(b) - nearness(a) || b.properties.length - a.properties.length)
    .slice(0, most);
}
