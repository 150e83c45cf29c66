import { StreamLanguage } from "@codemirror/language";
import { javascript, json } from "@codemirror/legacy-modes/mode/javascript";
import { simpleMode } from "@codemirror/legacy-modes/mode/simple-mode";
import { sparql } from "@codemirror/legacy-modes/mode/sparql";
import { pgSQL } from "@codemirror/legacy-modes/mode/sql";
import { turtle } from "@codemirror/legacy-modes/mode/turtle";
import { yaml } from "@codemirror/legacy-modes/mode/yaml";
import type { Extension } from "@codemirror/state";

const datalog = simpleMode({
  start: [
    { regex: /#.*/, token: "comment" },
    { regex: /"(?:[^"\\]|\\.)*"?/, token: "string" },
    { regex: /<[^\s=>][^\s>]*>/, token: "atom" },
    { regex: /:-|@(?:prefix|base|row)\b/, token: "keyword" },
    { regex: /\?[\w\u00c0-\uffff]+/, token: "variable-2" },
    { regex: /[\w-]*:[\w\u00c0-\uffff%/-]+/, token: "atom" },
    { regex: /\d[\d.]*\b|true\b|false\b/, token: "number" },
    { regex: /[\w\u00c0-\uffff]+/, token: null },
  ],
  languageData: { commentTokens: { line: "#" } },
});

export const languages = {
  datalog: StreamLanguage.define(datalog),
  javascript: StreamLanguage.define(javascript),
  json: StreamLanguage.define(json),
  sparql: StreamLanguage.define(sparql),
  sql: StreamLanguage.define(pgSQL),
  turtle: StreamLanguage.define(turtle),
  yaml: StreamLanguage.define(yaml),
  text: [],
} satisfies Record<string, Extension>;

export type Language = keyof typeof languages;

const BY_ENDING: Record<string, Language> = {
  dl: "datalog",
  js: "javascript",
  json: "json",
  rq: "sparql",
  sql: "sql",
  ttl: "turtle",
  rml: "turtle",
  r2rml: "turtle",
  yaml: "yaml",
  yml: "yaml",
  yarrrml: "yaml",
};

export function languageOf(path: string): Language {
  return BY_ENDING[path.slice(path.lastIndexOf(".") + 1).toLowerCase()] ?? "text";
}
