import { expect, test } from "vitest";
import { editSettings, readSettings, setEntry } from "./settings";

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
