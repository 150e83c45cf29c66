/** A term of SPARQL's JSON results. */
export interface RdfTerm {
  type: "uri" | "literal" | "bnode";
  value: string;
  datatype?: string | null;
  "xml:lang"?: string | null;
}

export type Prefixes = Record<string, string>;

export const COMMON_PREFIXES = {
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  xsd: "http://www.w3.org/2001/XMLSchema#",
  owl: "http://www.w3.org/2002/07/owl#",
};

/** The IRI as people read it, with the longest namespace that fits. It need not be a valid prefixed name. */
export function abbreviate(iri: string, prefixes: Prefixes = {}): string {
  let best: [name: string, namespace: string] = ["", ""];
  for (const prefix of Object.entries({ ...COMMON_PREFIXES, ...prefixes })) {
    const namespace = prefix[1];
    if (namespace.length > best[1].length && iri.length > namespace.length && iri.startsWith(namespace)) best = prefix;
  }
  return best[1] ? `${best[0]}:${iri.slice(best[1].length)}` : iri;
}

/** Only these IRIs may become links that leave the console. */
export function isWebAddress(iri: string): boolean {
  return /^https?:\/\/[^\s/]/i.test(iri);
}

/** These would run or show content if a browser followed them, so they are never any kind of link. */
export function isScript(iri: string): boolean {
  return /^(javascript|vbscript|data|blob):/i.test(iri.replace(/[\p{Cc}\s]/gu, ""));
}
