import { expect, test } from "vitest";
import { editSettings, readSettings } from "../draft/settings";
import { putSource, removeSource } from "./edits";

test("an edit keeps a source's comments and other keys", () => {
  const before = "sources:\n  a:\n    file: a.csv # ours\n    metadata: a.json\n    encoding: KOI8-R\n";
  expect(editSettings(before, (file) => putSource(file, "a", { file: "a.csv", encoding: "", delimiter: ";" }))).toBe(
    "sources:\n  a:\n    file: a.csv # ours\n    metadata: a.json\n    delimiter: ;\n",
  );
});

test.each(["", "sources:", "sources: {}", "sources: { a: { url: old } }", "sources: { b: &b { url: y }, a: *b }"])(
  "a source is put into “%s”, and removed",
  (before) => {
    const keys = { url: "x", password: "${A}" };
    const after = editSettings(before, (file) => putSource(file, "a", keys));
    expect(readSettings(after).sources.a).toEqual(keys);
    expect(readSettings(editSettings(after, (file) => removeSource(file, "a"))).sources).not.toHaveProperty("a");
  },
);
