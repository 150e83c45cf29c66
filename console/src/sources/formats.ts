import { strFromU8, unzipSync } from "fflate";

export type Option = "delimiter" | "encoding" | "sheet" | "iterator";

export const FORMATS = {
  csv: { label: "CSV", options: ["delimiter", "encoding"] },
  tsv: { label: "TSV", options: ["encoding"] },
  xlsx: { label: "Excel", options: ["sheet"] },
  parquet: { label: "Parquet", options: [] },
  json: { label: "JSON", options: ["iterator", "encoding"] },
  jsonl: { label: "JSON Lines", options: ["iterator", "encoding"] },
  xml: { label: "XML", options: ["iterator", "encoding"] },
} satisfies Record<string, { label: string; options: Option[] }>;

export type Format = keyof typeof FORMATS;

const OTHER_EXTENSIONS = { xlsm: "xlsx", ndjson: "jsonl" };

/** The format that an entry names, or else the one that its file's name suggests. */
export function formatOf(path: string, named = ""): Format {
  const extension = /\.(\w+?)(\.(gz|xz|zip|tar|tgz))*$/.exec(path.toLowerCase())?.[1] ?? "";
  const wanted = named || (new Map(Object.entries(OTHER_EXTENSIONS)).get(extension) ?? extension);
  return Object.hasOwn(FORMATS, wanted) ? (wanted as Format) : "csv";
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The names of a workbook's sheets, as suggestions. None if it cannot be read. */
export function sheetsOf(workbook: Uint8Array): string[] {
  try {
    const [index] = Object.values(unzipSync(workbook, { filter: ({ name }) => name === "xl/workbook.xml" }));
    const sheets = strFromU8(index ?? new Uint8Array()).matchAll(/<(?:\w+:)?sheet\s[^>]*?\bname="([^"]*)"/g);
    return [...sheets].map(([, name = ""]) => name.replace(/&(\w+);/g, (all, key: string) => ENTITIES[key] ?? all));
  } catch {
    return [];
  }
}

/** A likely iterator, from the start of a file. Empty if nothing suggests one. */
export function guessIterator(format: Format, start: string): string {
  return format === "json" ? firstList(start) : format === "xml" ? repeatedElement(start) : "";
}

/** The first array of objects. The text is scanned rather than parsed, since it may be cut short. */
function firstList(json: string): string {
  const steps: string[] = [];
  let step = "$";
  for (const [token, key] of json.matchAll(/("(?:[^"\\]|\\.)*")(?:\s*:)?|\[\s*\{|[{}]/g)) {
    if (token.startsWith("[")) return `${steps.join("")}${step}[*]`;
    if (token === "{") steps.push(step);
    else if (token === "}") steps.pop();
    else if (token.endsWith(":")) step = /^"[a-z_]\w*"$/i.test(key ?? "") ? `.${key?.slice(1, -1)}` : `[${key}]`;
    if (token === "}" && steps.length === 0) break;
  }
  return "";
}

/** The outermost element that occurs twice. */
function repeatedElement(xml: string): string {
  const wildcard = /\sxmlns\b/.test(xml) ? "*:" : "";
  const open: string[] = [];
  const seen = new Set<string>();
  let best: string[] = [];
  for (const [, closing, name, empty] of xml.matchAll(/<(\/?)(?:[\w.-]+:)?([\p{L}_][^\s/>]*)[^>]*?(\/?)>/gu)) {
    if (!closing) {
      open.push(`/${wildcard}${name}`);
      if (seen.has(open.join("")) && (best.length === 0 || open.length < best.length)) best = [...open];
      seen.add(open.join(""));
    }
    if (closing || empty) open.pop();
  }
  return best.join("");
}
