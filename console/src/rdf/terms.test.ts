import { expect, test } from "vitest";
import { abbreviate, isScript, isWebAddress } from "./terms";

test("an IRI takes the longest namespace that leaves a name", () => {
  const prefixes = { ex: "http://example.org/", peak: "http://example.org/peak/" };
  expect(abbreviate("http://example.org/peak/7", prefixes)).toBe("peak:7");
  expect(abbreviate("http://example.org/", prefixes)).toBe("http://example.org/");
  expect(abbreviate("http://www.w3.org/2001/XMLSchema#date")).toBe("xsd:date");
});

test.each(["javascript:alert(1)", "JavaScript:x", " java\tscript:x", "data:text/html,x"])("%s is no link", (iri) => {
  expect(isScript(iri)).toBe(true);
  expect(isWebAddress(iri)).toBe(false);
});

test("only HTTP leaves the console", () => {
  expect(["https://example.org/a", "urn:isbn:1", "file:///a"].map(isWebAddress)).toEqual([true, false, false]);
});
