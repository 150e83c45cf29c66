import { type Document, isMap, isSeq, parseDocument, type YAMLSeq } from "yaml";
import type { Files } from "./files";
import { textOf } from "./text";

export const PROJECT_FILE = "virga.yaml";

/** The keys of one source or function, as they are written. */
export type Entry = Record<string, unknown>;

/** What the console reads of the project file. The platform is the judge of whether that is right. */
export interface Settings {
  sources: Record<string, Entry>;
  functions: Record<string, Entry>;
  /** The paths of the mapping files. */
  mappings: string[];
  baseIri?: string;
  /** Why the file is not YAML. The rest is then empty. */
  error?: string;
}

export function readSettings(text: string): Settings {
  try {
    const { sources, functions, mappings, baseIri } = entry(parse(text).toJS());
    return {
      sources: entries(sources),
      functions: entries(functions),
      mappings: [mappings].flat().flatMap((mapping) => fileOf(mapping) ?? []),
      baseIri: typeof baseIri === "string" ? baseIri : undefined,
    };
  } catch (error) {
    return { sources: {}, functions: {}, mappings: [], error: (error as Error).message };
  }
}

export function settingsOf(files: Files): Settings {
  const bytes = files.get(PROJECT_FILE);
  return readSettings((bytes && textOf(bytes)) ?? "");
}

/** The project file after an edit, with its comments and layout. */
export function editSettings(text: string, edit: (document: Document) => void): string {
  const document = parse(text);
  const before = document.toString({ lineWidth: 0 });
  edit(document);
  const after = document.toString({ lineWidth: 0 });
  // Writing evens out some spacing, which alone should not count as a change.
  return after === before ? text : after;
}

/** Adds or replaces a source or a function. */
export function setEntry(document: Document, section: "sources" | "functions", name: string, value: Entry): void {
  if (!isMap(document.get(section))) document.set(section, document.createNode({}));
  document.setIn([section, name], document.createNode(value));
}

export function addMapping(document: Document, path: string): void {
  mappingsOf(document).add(document.createNode(path));
}

export function removeMapping(document: Document, path: string): void {
  const list = mappingsOf(document);
  const written = list.toJS(document) as unknown[];
  list.items = list.items.filter((_, index) => fileOf(written[index]) !== path);
  if (list.items.length === 0) document.delete("mappings");
}

/** The list of mappings, which the file may lack, or give as one entry. */
function mappingsOf(document: Document): YAMLSeq {
  const written = document.get("mappings");
  if (isSeq(written)) return written;
  const list = document.createNode(written ? [written] : []) as YAMLSeq;
  document.set("mappings", list);
  return list;
}

function fileOf(mapping: unknown): string | undefined {
  const file = typeof mapping === "string" ? mapping : entry(mapping).file;
  return typeof file === "string" ? pathOf(file) : undefined;
}

/** The encoding in which a source reads this file, if it is not the UTF-8 that an edit would leave. */
export function otherEncodingOf({ sources }: Settings, path: string): string | undefined {
  return Object.values(sources)
    .filter(({ file }) => typeof file === "string" && pathOf(file) === path)
    .map(({ encoding }) => encoding)
    .find((encoding): encoding is string => typeof encoding === "string" && !/^utf-?8$/i.test(encoding));
}

/** A path of the project file, as a revision spells it. */
export function pathOf(written: string): string {
  return written.replace(/^(\.\/)+/, "");
}

function parse(text: string): Document {
  const document = parseDocument(text);
  const [error] = document.errors;
  if (error) throw new Error(`${PROJECT_FILE} is not valid YAML: ${error.message.split("\n")[0]?.replace(/:$/, "")}`);
  return document;
}

function entry(value: unknown): Entry {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Entry) : {};
}

function entries(value: unknown): Record<string, Entry> {
  return Object.fromEntries(Object.entries(entry(value)).map(([name, keys]) => [name, entry(keys)]));
}
