import { expect, test } from "vitest";
import { editSettings, readSettings } from "../draft/settings";
import { conditionText } from "./conditions";
import { freePath, holdsCredential, removeFunction, setKey, textOfKey } from "./entry";
import { parametersOf } from "./parameters";

const FILE = `functions:
  # Ours
  peak: &peak
    kind: labels
    threshold: 0.80 # by trial
    ledger: old.csv
  2024: *peak
`;

const edited = (name: string, key: string, value: unknown) =>
  editSettings(FILE, (file) => setKey(file, name, key, value));

test("an edit keeps comments and other keys", () => {
  expect(edited("peak", "threshold", 0.9)).toBe(FILE.replace("0.80", "0.9"));
  expect(edited("peak", "threshold", undefined)).toContain("# by trial");
});

test("editing an alias leaves its original alone", () => {
  const { functions } = readSettings(edited("2024", "threshold", 0.5));
  expect(functions).toMatchObject({ peak: { threshold: 0.8 }, 2024: { kind: "labels", threshold: 0.5 } });
});

test("a function whose name is a number is removed", () => {
  expect(editSettings(FILE, (file) => removeFunction(file, "2024"))).not.toContain("2024");
});

test("inverses by name are shown in the order of the arguments", () => {
  const entry = { args: ["?a", "b"], inverse: { b: "B", a: "A" } };
  expect(textOfKey({ name: "inverse", label: "", type: "lines" }, entry)).toBe("A\nB");
});

test("a new file takes no other's place", () => {
  expect(freePath(["Peak.csv", "peak-2.csv"], "peak", "csv")).toBe("peak-3.csv");
});

test.each([
  ["https://me:word@host.test/", true],
  ["https://host.test/?api_key=abc", true],
  ["https://me:${WORD}@host.test/?key=${KEY}", false],
  ["https://host.test:8443/a@b", false],
])("%s holds a credential: %s", (url, holds) => {
  expect(holdsCredential(url)).toBe(holds);
});

test.each([
  [{ kind: "template", template: "${BASE}{2}/{?1}/{2}" }, "", ["1", "2"]],
  [{ kind: "table" }, 'sep=;\n"a;b";c;iri\n', ["a;b", "c"]],
  [{ kind: "script" }, "export function forward(a, b) {}", ["a", "b"]],
  [{ kind: "script" }, "function forward(...all) {}", undefined],
])("the parameters of %o", (entry, text, names) => {
  expect(parametersOf(entry, text)).toEqual(names);
});

test.each([
  [null, "is anything"],
  [{ like: "10\\%%" }, "starts with “10%”"],
  [{ ilike: "%a%" }, "contains “a”, in any case"],
  [{ like: "a_b" }, "is like “a_b”"],
  [{ between: [1, 9.5] }, "is between 1 and 9.5"],
])("%o reads: %s", (condition, text) => {
  expect(conditionText(condition)).toBe(text);
});
