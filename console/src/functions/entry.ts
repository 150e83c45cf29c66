import { type Document, isMap, isNode, isScalar, isSeq, type Pair, type YAMLMap } from "yaml";
import { type Entry, pathOf } from "../draft/settings";
import type { Key } from "./kinds";

/** Sets one key of a function, or with undefined removes it. Comments and the other keys stay. */
export function setKey(document: Document, name: string, key: string, value: unknown): void {
  const keys = keysOf(document, name);
  const old = pairOf(keys, key);
  const comment = isNode(old?.value) ? old.value.comment : undefined;
  if (value === undefined) {
    const comments = [isNode(old?.key) && old.key.commentBefore, comment, keys.comment].filter(Boolean);
    keys.comment = comments.join("\n") || undefined;
    keys.delete(key);
  } else if (isScalar(old?.value) && typeof old.value.value === typeof value && typeof value === "string") {
    old.value.value = value;
  } else {
    keys.set(key, Object.assign(document.createNode(value, { flow: true }), { comment }));
  }
}

/** By its text, since a name such as 2024 is a number to YAML. */
function pairOf(map: unknown, name: string): Pair | undefined {
  return isMap(map) ? map.items.find(({ key }) => String(isScalar(key) ? key.value : key) === name) : undefined;
}

function keysOf(document: Document, name: string): YAMLMap {
  const pair = pairOf(document.get("functions"), name);
  if (!pair) throw new Error(`The function ${name} is not written out in virga.yaml, so edit it there.`);
  if (isMap(pair.value)) return pair.value;
  // An alias becomes a copy, so that the function that it repeats stays as it is.
  const copy: unknown = isNode(pair.value) && !isSeq(pair.value) ? pair.value.toJS(document) : undefined;
  return (pair.value = document.createNode({ ...(copy as Entry | undefined) }));
}

export function removeFunction(document: Document, name: string): void {
  const functions = document.get("functions");
  if (!isMap(functions)) return;
  functions.delete(pairOf(functions, name)?.key);
  if (functions.items.length === 0) document.delete("functions");
}

/** A key's value, as it is typed. */
export function textOfKey({ type, name }: Key, entry: Entry): string {
  const value = entry[name];
  const byArgument = typeof value === "object" && value !== null && !Array.isArray(value);
  const items = byArgument ? inOrderOf(listOf(entry.args), value as Entry) : listOf(value);
  return type === "lines" ? items.map((item) => item.replace(/\s*\n\s*/g, " ")).join("\n") : items.join(", ");
}

/** What is typed, as a key's value. A required key keeps its place while it is empty. */
export function valueOfText({ type, required }: Key, text: string): unknown {
  if (text.trim() === "") return required ? "" : undefined;
  if (type === "number") return String(Number(text)) === text ? Number(text) : text.trim();
  if (type !== "list" && type !== "lines") return text;
  const items = text.split(type === "list" ? "," : "\n").flatMap((item) => item.trim() || []);
  return type === "lines" && items.length === 1 ? items[0] : items;
}

/** The project file may give one item in place of a list. */
export function listOf(value: unknown): string[] {
  return [value ?? []].flat().map((item) => (typeof item === "string" ? item : JSON.stringify(item)));
}

function inOrderOf(args: string[], expressions: Entry): string[] {
  const place = (name: string) => args.map(bare).indexOf(bare(name));
  return Object.entries(expressions)
    .sort(([a], [b]) => place(a) - place(b))
    .flatMap(([, expression]) => listOf(expression));
}

export function bare(variable: string): string {
  return variable.replace(/^[?$]/, "");
}

/** Whether an address holds a login or a key of its own, which the browser must not keep. */
export function holdsCredential(url: string): boolean {
  return /^[^/]*\/\/[^/?#]*:(?!\$\{\w+\}@)[^/?#]*@|[?&][^=&]*(key|token|secret|password)=(?!\$\{)[^&]/i.test(url);
}

export function fileOf(entry: Entry): string | undefined {
  return typeof entry.file === "string" && entry.file ? pathOf(entry.file) : undefined;
}

/** A path that no file has. Case does not tell files apart on every system. */
export function freePath(paths: string[], name: string, ending: string): string {
  const taken = new Set(paths.map((path) => path.toLowerCase()));
  const stem = name.replace(/[^\p{L}\p{M}\p{N}_-]/gu, "_");
  for (let number = 1; ; number++) {
    const path = `${stem}${number > 1 ? `-${number}` : ""}.${ending}`;
    if (!taken.has(path.toLowerCase())) return path;
  }
}
