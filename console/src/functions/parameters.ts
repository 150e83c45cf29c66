import type { Entry } from "../draft/settings";
import { bare, listOf } from "./entry";
import { kindOf } from "./kinds";

/** The names of a function's arguments, where its definition shows them. `text` is that of its file. */
export function parametersOf(entry: Entry, text = ""): string[] | undefined {
  const names = kindOf(entry)?.linker ? ["name"] : written(entry, text.slice(0, 100_000));
  return names?.length ? names : undefined;
}

function written(entry: Entry, text: string): string[] | undefined {
  switch (entry.kind) {
    case "expression":
      return listOf(entry.args).filter(Boolean).map(bare);
    case "template": {
      const slots = [...String(entry.template).matchAll(/(?<![$\\])\{\??([^{}]+)\}/g)].map(([, name = ""]) => name);
      const names = [...new Set(slots)];
      return names.every((name) => /^\d+$/.test(name)) ? names.sort((a, b) => Number(a) - Number(b)) : names;
    }
    case "table": {
      const header = /^(?!sep=).*\S.*/m.exec(text)?.[0];
      const columns = header?.match(/(?:"[^"]*"|[^,;\t|])+/g);
      return columns?.slice(0, -1).map((column) => column.replaceAll('"', "").trim());
    }
    case "script":
      return /\bfunction\s+forward\s*\(([\w$\s,]*)\)/.exec(text)?.[1]?.match(/[\w$]+/g) ?? undefined;
    default:
      return undefined;
  }
}

/** How a rule calls the function, as in `country(?name)`. */
export function callOf(name: string, parameters = ["value"]): string {
  return `${name}(${parameters.map((each) => `?${each.replace(/[^\p{L}\p{M}\p{N}_]+/gu, "_")}`).join(", ")})`;
}
