import { expect, test } from "vitest";
import { addMapping, editSettings, otherEncodingOf, readSettings, removeMapping, setEntry } from "./settings";

test("mappings may be paths or entries", () => {
  expect(readSettings("mappings: [./a.dl, { file: b.ttl, source: db }]").mappings).toEqual(["a.dl", "b.ttl"]);
});

test("a file that is not YAML says why, and is not edited", () => {
  expect(readSettings("sources: {").error).toContain("virga.yaml is not valid YAML");
  expect(() => editSettings("sources: {", () => undefined)).toThrow("not valid YAML");
});

test("an edit keeps comments, and fills a section that is empty", () => {
  const edited = editSettings("# ours\nname: shop\nsources:\n", (file) =>
    setEntry(file, "sources", "db", { url: "x" }),
  );
  expect(edited).toBe("# ours\nname: shop\nsources:\n  db:\n    url: x\n");
});

test.each([
  ["name: shop", ["new.dl"]],
  ["mappings:", ["new.dl"]],
  ["mappings: a.dl", ["a.dl", "new.dl"]],
  ["mappings: [{ file: a.dl }]", ["a.dl", "new.dl"]],
])("a mapping is added to %s", (text, mappings) => {
  expect(readSettings(editSettings(text, (file) => addMapping(file, "new.dl"))).mappings).toEqual(mappings);
});

test("a mapping is removed however it is written", () => {
  const edited = editSettings("mappings: [./a.dl, b.dl, { file: a.dl }]", (file) => removeMapping(file, "a.dl"));
  expect(readSettings(edited).mappings).toEqual(["b.dl"]);
});

test("an edit that changes nothing leaves the text as it is", () => {
  expect(editSettings("mappings:   [a.dl]", () => undefined)).toBe("mappings:   [a.dl]");
});

test("a file that is read in another encoding than UTF-8 is known", () => {
  const settings = readSettings(
    "sources: { a: { file: ./a.csv, encoding: Shift_JIS }, b: { file: b.csv, encoding: UTF-8 } }",
  );
  expect(["a.csv", "b.csv"].map((path) => otherEncodingOf(settings, path))).toEqual(["Shift_JIS", undefined]);
});
