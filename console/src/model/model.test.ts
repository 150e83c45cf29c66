import { expect, test } from "vitest";
import { layOut } from "./layout";
import { kindsOf, kindsToDraw } from "./model";

const property = (iri, domains, ranges = [], sources = ["db"]) => ({
  iri,
  domains,
  ranges,
  sources,
  rules: [],
  datatypes: [],
});
const kinds = kindsOf({
  prefixes: {},
  classes: ["Book", "Author", "Shelf"].map((iri) => ({ iri, sources: ["db"], rules: [] })),
  properties: [
    property("by", ["Book"], ["Author"]),
    property("sequel", ["Book"], ["Book"]),
    property("stars", ["Book"], [], ["reviews"]),
    property("height", ["Shelf"]),
    property("says", []),
  ],
});

test("a class is fed by the sources of its properties too", () => {
  expect(kinds[0].sources).toEqual(["db", "reviews"]);
});

test("properties of no class are kept together", () => {
  expect(kinds.at(-1)).toMatchObject({ iri: "", properties: [{ iri: "says" }] });
});

test("where not all fit, the neighbours of the chosen class come first", () => {
  expect(kindsToDraw(kinds, 2, kinds[1]).map(({ iri }) => iri)).toEqual(["Author", "Book"]);
});

test("a property is a line if it leads to a drawn class, and otherwise a row", () => {
  const { boxes, lines } = layOut([kinds[0]], {});
  expect(boxes.find(({ title }) => title === "Book").rows).toEqual(["by", "stars"]);
  expect(lines.flatMap(({ label }) => label?.text ?? [])).toEqual(["sequel"]);
});
