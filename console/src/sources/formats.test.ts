import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { formatOf, guessIterator, sheetsOf } from "./formats";

test("a format goes by the name under any compression, unless it is given", () => {
  expect(["a.b.JSON.gz", "a.xlsm", "a.txt"].map((path) => formatOf(path))).toEqual(["json", "xlsx", "csv"]);
  expect(formatOf("a.txt", "xml")).toBe("xml");
});

test.each([
  ["json", '[ {"a": 1}, {"a"', "$[*]"],
  ["json", '{"meta": {"note": "[{"}, "tags": [1], "all data": {"items": [{"a": 1', '$["all data"].items[*]'],
  ["json", '{"a": 1}\n{"b": [{}]}', ""],
  ["xml", '<?xml version="1.0"?><shop><item><tag/><tag/></item><item a="b">', "/shop/item"],
  ["xml", '<n:shop xmlns:n="urn:n"><n:item/><n:item/></n:shop>', "/*:shop/*:item"],
] as const)("the records of the %s %s are guessed", (format, start, iterator) => {
  expect(guessIterator(format, start)).toBe(iterator);
});

test("a workbook's sheets are listed, and those of any other file are none", () => {
  const index = '<sheets><sheet name="Huts" sheetId="1"/><sheet sheetId="2" name="R&amp;D"/></sheets>';
  expect(sheetsOf(zipSync({ "xl/workbook.xml": strToU8(index) }))).toEqual(["Huts", "R&D"]);
  expect(sheetsOf(strToU8("a,b"))).toEqual([]);
});
