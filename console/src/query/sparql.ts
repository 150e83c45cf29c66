import { abbreviate, COMMON_PREFIXES, type Prefixes } from "../rdf/terms";

/** Strings, IRIs and comments, in which nothing has its usual meaning. The last string may still be open. */
const OPAQUE = /"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|<[^\s<>]*>|\\.|#.*/g;

/** The text with each of those blotted out, so that all else keeps its place. */
export function bare(text: string): string {
  return text.replace(OPAQUE, (found) => (found.startsWith("#") ? "#" : '"').repeat(found.length));
}

/** An IRI in a query. What could end it early is percent-encoded, as SPARQL undoes its own escapes before it parses. */
export function iriRef(iri: string): string {
  return `<${iri.replace(/[\p{Cc} <>"{}|^`\\]/gu, encodeURIComponent)}>`;
}

/** The shortest way to write an IRI that is still SPARQL. */
export function nameOf(iri: string, prefixes: Prefixes): string {
  const short = abbreviate(iri, prefixes);
  return short !== iri && /^(\p{L}[\p{L}\d_-]*)?:[\p{L}\d_][\p{L}\d_-]*$/u.test(short) ? short : iriRef(iri);
}

export function declaredPrefixes(text: string): Prefixes {
  const found = [...bare(text).matchAll(/\bprefix\s+([^\s:]*):\s*("+)/dgi)];
  return Object.fromEntries(
    found.map((match) => [match[1] ?? "", text.slice(...(match.indices?.[2] ?? [])).slice(1, -1)]),
  );
}

/** The prefixes that a query may use: its own, and otherwise the project's. */
export function prefixesOf(text: string, project: Prefixes = {}): Prefixes {
  return { ...COMMON_PREFIXES, ...project, ...declaredPrefixes(text) };
}

/** The PREFIX lines that a query needs before it can hold `addition`, as far as they are known. */
export function missingPrefixes(text: string, addition: string, project?: Prefixes): string {
  const used = new Set([...bare(addition).matchAll(/(?<![\p{L}\d_:?$-])([\p{L}\d_-]*):/gu)].map((match) => match[1]));
  const declared = declaredPrefixes(text);
  return Object.entries({ ...COMMON_PREFIXES, ...project })
    .filter(([name]) => used.has(name) && !Object.hasOwn(declared, name))
    .map(([name, namespace]) => `PREFIX ${name}: ${iriRef(namespace)}\n`)
    .join("");
}

export function withPrefixes(text: string, project?: Prefixes): string {
  return missingPrefixes(text, text, project) + text;
}

/** What tells one query from another in a list: its text on one line, without the declarations. */
export function gist(text: string): string {
  const start = /^(?:[\s#]|prefix\s+[^\s:]*:\s*"+|base\s*"+)*/i.exec(bare(text))?.[0].length;
  return (text.slice(start) || text).replace(/\s+/g, " ").trim();
}
