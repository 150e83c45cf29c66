import { CompletionContext } from "@codemirror/autocomplete";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { complete } from "./completion";
import { gist, iriRef, nameOf, withPrefixes } from "./sparql";
import { starter } from "./starter";

const ex = "http://example.org/";
const vocabulary = {
  prefixes: { ex },
  classes: [{ iri: `${ex}Lake` }, { iri: `${ex}Peak` }],
  properties: [
    { iri: `${ex}name`, domains: [`${ex}Peak`] },
    { iri: `${ex}old/name`, domains: [`${ex}Peak`] },
  ],
};

function offered(text: string) {
  const context = new CompletionContext(EditorState.create({ doc: text }), text.length, false);
  return complete(context, vocabulary)?.options.map(({ label }) => label);
}

test("nothing in an IRI can end it", () => {
  expect(iriRef("a:b> ?p ?o } #\n\\u003E日本")).toBe("<a:b%3E%20?p%20?o%20%7D%20#%0A%5Cu003E日本>");
});

test("a name is prefixed only where SPARQL allows", () => {
  expect(nameOf(`${ex}山`, { ex })).toBe("ex:山");
  expect(nameOf(`${ex}peak/1`, { ex })).toBe(`<${ex}peak/1>`);
  expect(nameOf("urn:x", { ex })).toBe("<urn:x>");
});

test("only prefixes that are used, known and undeclared are added", () => {
  const query = `# PREFIX ex: <a:>\nASK { ?s ex:p "xsd:x", <owl:y>, other:z, constructor:z } # rdf:type`;
  expect(withPrefixes(query, { ex })).toBe(`PREFIX ex: <${ex}>\n${query}`);
  const declared = "prefix ex:<a:#> ASK { ?s ex:p ?o }";
  expect(withPrefixes(declared, { ex })).toBe(declared);
  expect(gist(`# Why\n${declared}`)).toBe("ASK { ?s ex:p ?o }");
});

test("completion offers what fits the place", () => {
  expect(offered("SELECT * { ?s a ")).toEqual(["ex:Lake", "ex:Peak"]);
  expect(offered("SELECT * { ?s na")).toEqual(expect.arrayContaining(["ex:name", `<${ex}old/name>`, "FILTER", "xsd:"]));
  expect(offered("SELECT ?peak { ?p")).toEqual(["?peak"]);
  expect(offered("PREFIX e")).toContain(`ex: <${ex}>`);
  expect(offered("PREFIX ex: <a:> ASK { ?s a ")).toEqual([`<${ex}Lake>`, `<${ex}Peak>`]);
});

test.each(['ASK { ?s ?p "a na', "# na", "ASK { ?s <http://na", "ASK { ?s a", "SELECT ?s ?sum { ?s", "LIMIT 10"])(
  "completion keeps quiet after %s",
  (text) => expect(offered(text)).toBeUndefined(),
);

test("the first query is about the class with the most properties", () => {
  expect(starter(vocabulary)).toContain(
    `?peak a ex:Peak .\n  OPTIONAL { ?peak ex:name ?name }\n  OPTIONAL { ?peak <${ex}old/name> ?name_ }`,
  );
  expect(starter({ ...vocabulary, classes: [] })).toContain("?s ?p ?o");
});
