import { Binary, Braces, Coffee, Database, FileCode, Globe, type LucideIcon, Sigma, Table2, Tags } from "lucide-react";
import type { Entry } from "../draft/settings";

/** One key of a function in the project file, and how it is edited. */
export interface Key {
  name: string;
  label: string;
  /** A `list` is typed with commas, and `lines` has one expression on each. */
  type: "text" | "code" | "lines" | "list" | "number" | "url" | "flag" | "choices" | "source" | "file";
  hint?: string;
  required?: boolean;
  /** For `choices`, each with its label. */
  choices?: Record<string, string>;
}

export interface Kind {
  /** As the project file spells it. */
  kind: string;
  title: string;
  purpose: string;
  icon: LucideIcon;
  keys: Key[];
  /** The keys of a new function. Required ones that it lacks are asked for. */
  starter?: Entry;
  /** A new function's file. Without `text`, it must be uploaded. */
  file?: { ending: string; accept: string; text?: string };
  /** A value for which the starter gives an IRI. */
  example?: string;
  linker?: boolean;
}

const COUNTRY = "http://example.org/country/";

const TABLE = `name,iri
Japan,${COUNTRY}JP
Nippon,${COUNTRY}JP
United States,${COUNTRY}US
USA,${COUNTRY}US
`;

const SCRIPT = `const BASE = "${COUNTRY}";

// Takes strings. Gives an IRI, or null for none.
function forward(code) {
  return /^[a-z]{2}$/i.test(code) ? BASE + code.toUpperCase() : null;
}

// Optional. Says which values can give an IRI.
function inverse(iri) {
  return iri.startsWith(BASE) ? [{ ilike: iri.slice(BASE.length) }] : [];
}
`;

function required(name: string, label: string, type: Key["type"], hint?: string): Key {
  return { name, label, type, hint, required: true };
}

function optional(name: string, label: string, type: Key["type"], hint?: string): Key {
  return { name, label, type, hint };
}

const file = (hint: string) => required("file", "File", "file", hint);
const threshold = (hint: string) =>
  optional("threshold", "Threshold", "number", `The lowest score that links. ${hint}`);

const NORMALIZE: Key = {
  ...optional("normalize", "When matching, ignore", "choices"),
  choices: { casefold: "Case", trim: "Spaces at the ends", nfkc: "Unicode variants" },
};

const remote = (scale: string) => [
  required("url", "URL", "url", "Its host must be allowed. For a login or key, name a secret, as in ${SERVICE_URL}."),
  threshold(scale),
  optional("timeout", "Timeout", "number", "Seconds for one request. The default is 20."),
  optional("types", "Types", "list", "Those an entity may have, with commas between them."),
];

/** What any kind may promise. */
export const DECLARATIONS: Key[] = [
  optional("injective", "Injective", "flag", "no two values give one IRI"),
  optional("total", "Total", "flag", "every value gives an IRI"),
  optional("prefix", "Prefix", "text", "What every IRI starts with."),
];

const QUERY: Kind = {
  kind: "table",
  title: "Table from a query",
  purpose: "Look values up in a database that knows their IRIs.",
  icon: Database,
  keys: [
    required("source", "Source", "source"),
    required("query", "Query", "code", "SQL. The last column is the IRI, and the others are the arguments."),
    NORMALIZE,
  ],
  starter: { query: `SELECT 'Japan' AS name, '${COUNTRY}JP' AS iri` },
  example: "Japan",
};

export const TABLE_IN_FILE: Kind = {
  kind: "table",
  title: "Table",
  purpose: "Look values up in a CSV file of spellings and IRIs.",
  icon: Table2,
  keys: [file("The last column is the IRI, and the others are the arguments."), NORMALIZE],
  file: { ending: "csv", accept: ".csv,.tsv,.txt", text: TABLE },
  example: "Nippon",
};

export const KINDS: Kind[] = [
  TABLE_IN_FILE,
  QUERY,
  {
    kind: "template",
    title: "Template",
    purpose: "Put values into a fixed IRI.",
    icon: Braces,
    keys: [required("template", "Template", "text", "Each {slot} is an argument.")],
    starter: { template: `${COUNTRY}{code}` },
    example: "JP",
  },
  {
    kind: "expression",
    title: "Expression",
    purpose: "Work an IRI out with SPARQL's functions.",
    icon: Sigma,
    keys: [
      required("args", "Arguments", "list", "Their names, with commas between them."),
      required("forward", "Forward", "code", "Gives the IRI. An error gives none."),
      optional("inverse", "Inverse", "lines", "Optional. For each argument, a line with an expression over ?iri."),
    ],
    starter: {
      args: ["code"],
      forward: `CONCAT("${COUNTRY}", ENCODE_FOR_URI(?code))`,
    },
    example: "JP",
  },
  {
    kind: "script",
    title: "Script",
    purpose: "Clean and parse values with JavaScript, in a sandbox.",
    icon: FileCode,
    keys: [file("It defines forward, and may define inverse.")],
    file: { ending: "js", accept: ".js,.mjs,.cjs", text: SCRIPT },
    example: "jp",
  },
  {
    kind: "labels",
    title: "Labels",
    purpose: "Link names to the closest label in a file, typos and all.",
    icon: Tags,
    keys: [file("CSV with the header label,iri, or RDF with labels."), threshold("From 0 to 1; the default is 0.8.")],
    file: { ending: "csv", accept: ".csv,.ttl,.nt,.nq,.trig,.rdf", text: TABLE.replace("name", "label") },
    example: "Untied States",
    linker: true,
  },
  {
    kind: "reconcile",
    title: "Reconciliation",
    purpose: "Link names through a reconciliation service.",
    icon: Globe,
    keys: remote("Without one, any candidate will do."),
    linker: true,
  },
  {
    kind: "spotlight",
    title: "Spotlight",
    purpose: "Link names to DBpedia through a Spotlight service.",
    icon: Globe,
    keys: remote("From 0 to 1; the default is 0.5."),
    linker: true,
  },
  {
    kind: "wasm",
    title: "WebAssembly",
    purpose: "Run a module built from Rust or the like, in a sandbox.",
    icon: Binary,
    keys: [file("It exports alloc and forward, and may export inverse.")],
    file: { ending: "wasm", accept: ".wasm" },
  },
  {
    kind: "java",
    title: "Java",
    purpose: "Call a class in a jar that the operator has installed.",
    icon: Coffee,
    keys: [
      required("jar", "Jar", "text", "Its file name in the server's folder of plugins."),
      required("class", "Class", "text", "It implements dev.virga.plugin.UriPlugin."),
    ],
  },
];

export function kindOf(entry: Entry): Kind | undefined {
  return entry.kind === "table" && "query" in entry ? QUERY : KINDS.find(({ kind }) => kind === entry.kind);
}

/** A value to try, for as long as a function is its kind's starter. `text` is that of its file. */
export function exampleFor(entry: Entry, text: string | undefined): string | undefined {
  const { starter = {}, file, example } = kindOf(entry) ?? {};
  const sameKeys = Object.entries(starter).every(
    ([key, value]) => JSON.stringify(entry[key]) === JSON.stringify(value),
  );
  return sameKeys && text === file?.text ? example : undefined;
}
