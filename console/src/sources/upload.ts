import { hasCode } from "../api/problem";
import type { Draft } from "../draft/draft";
import { pathOf, PROJECT_FILE } from "../draft/settings";
import { size } from "../ui/format";
import { textOf } from "./connection";
import { putSource } from "./edits";
import { type Format, formatOf, guessIterator, type Option, sheetsOf } from "./formats";

/** The browser zips a revision in its memory, and a server takes no more than this unless it is told to. */
const LARGEST = 256 * 2 ** 20;
const ELSEWHERE = "A larger file can lie in a data folder of the server, and be named by its path in virga.yaml.";

export type FileKeys = Record<"file" | "format" | Option, string>;

/** A file that was chosen, and is not stored yet. */
export interface Upload {
  name: string;
  bytes: Uint8Array;
}

export async function read(file: File): Promise<Upload> {
  if (file.name === PROJECT_FILE) throw new Error(`${PROJECT_FILE} is the project's own file, and cannot be a source.`);
  if (file.size === 0) throw new Error(`${file.name} is empty.`);
  if (file.size > LARGEST) throw new Error(`${file.name} is too large to upload, at ${size(file.size)}.\n${ELSEWHERE}`);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** What the form knows of a source, which need not exist. */
export function keysOf(draft: Draft, source: string | undefined): FileKeys {
  const entry = source === undefined ? {} : (draft.settings.sources[source] ?? {});
  const keys = ["file", "format", "delimiter", "encoding", "sheet", "iterator"];
  return Object.fromEntries(keys.map((key) => [key, textOf(entry[key])])) as FileKeys;
}

/** The keys with which to read an upload. A new version of a source's file is read as the old one was. */
export function keysFor({ name, bytes }: Upload, before: FileKeys): FileKeys {
  if (before.file.split("/").at(-1) === name) return before;
  const iterator = guessIterator(formatOf(name), new TextDecoder().decode(bytes.subarray(0, 200_000)));
  return { file: name, format: "", delimiter: "", encoding: "", sheet: "", iterator };
}

/** The sources that read a file of the draft. */
export function readersOf(draft: Draft, path: string): string[] {
  return Object.keys(draft.settings.sources).filter((source) => pathOf(keysOf(draft, source).file) === path);
}

export function sheetsIn(format: Format, bytes: Uint8Array | undefined): string[] {
  return format === "xlsx" && bytes ? sheetsOf(bytes) : [];
}

/** Stores the file and its entry in one revision, so that a failure leaves neither. */
export async function store(draft: Draft, source: string, keys: FileKeys, { name, bytes }: Upload): Promise<void> {
  try {
    await draft.upload(pathOf(keys.file), bytes, (file) => putSource(file, source, keys));
  } catch (error) {
    if (!hasCode(error, "too-large")) throw error;
    throw new Error(`${name} is too large for this project: ${error.message}\n${ELSEWHERE}`, { cause: error });
  }
}
