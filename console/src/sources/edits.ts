import { type Document, isMap } from "yaml";
import { type Entry, setEntry } from "../draft/settings";

/** Sets these keys of a source, and removes those that are empty. Its other keys and its comments stay. */
export function putSource(document: Document, name: string, keys: Record<string, string>): void {
  const path = ["sources", name];
  if (!isMap(document.getIn(path))) {
    const { sources } = (document.toJS() ?? {}) as { sources?: Record<string, Entry> };
    const aliased = Object.entries(sources ?? {}).find(([key]) => key === name)?.[1];
    setEntry(document, "sources", name, typeof aliased === "object" ? { ...aliased } : {});
    const section = document.get("sources");
    if (isMap(section) && section.items.length === 1) section.flow = false;
  }
  for (const [key, value] of Object.entries(keys)) {
    if (value === "") document.deleteIn([...path, key]);
    else document.setIn([...path, key], value);
  }
}

export function removeSource(document: Document, name: string): void {
  const section = document.get("sources");
  if (!isMap(section)) return;
  section.items = section.items.filter(({ key }) => String(key) !== name);
  if (section.items.length === 0) document.delete("sources");
}
