import { expect, test } from "vitest";
import { Answer, MOST_ROWS } from "./answer";
import { graphOf } from "./graph";

function answerOf(text: string, triples = false): Answer {
  const answer = new Answer(triples);
  for (const letter of text) answer.add(letter);
  return answer;
}

function drawn(text: string): string[] {
  const answer = answerOf(text);
  const { nodes, edges } = graphOf(answer.columns, answer.first(10), {});
  return [
    ...edges.map(({ source, labels, target }) => `${source.label} -${[...labels]}-> ${target.label}`),
    ...nodes.flatMap(({ label, facts }) => facts.map(({ name, value }) => `${label} ${name} ${value}`)),
  ];
}

test("solutions are read wherever the chunks end", () => {
  const answer = answerOf('?a\t?b\n"x\\t\\"\\\\n\\u0001"@en\t<a:\\u00e9>\n\t\n_:b\t"007"^^<a:int>\n"cut');
  expect(answer.columns).toEqual(["a", "b"]);
  expect(answer.first(10)).toEqual([
    [
      { type: "literal", value: 'x\t"\\n\u0001', "xml:lang": "en" },
      { type: "uri", value: "a:é" },
    ],
    [undefined, undefined],
    [
      { type: "bnode", value: "b" },
      { type: "literal", value: "007", datatype: "a:int" },
    ],
  ]);
  expect(answer.whole).toBe(false);
});

test("a triple may hold any kind of space", () => {
  const row = answerOf('<a:s\u3000> <a:p> "x . \u2028y" .\n', true).row(0);
  expect(row.map((term) => term.value)).toEqual(["a:s\u3000", "a:p", "x . \u2028y"]);
});

test("only ASK has a verdict", () => {
  expect(answerOf("?_askResult\nfalse\n").verdict).toBe(false);
  expect(answerOf('?_askResult\n"true"\n').verdict).toBeUndefined();
});

test("an answer overflows at the first row that is not held", () => {
  const answer = new Answer(false);
  answer.add("\n".repeat(1 + MOST_ROWS));
  expect(answer.overflowed).toBe(false);
  answer.add("\n");
  expect([answer.overflowed, answer.size]).toEqual([true, MOST_ROWS]);
});

test("rows are drawn as triples, or else around their first resource", () => {
  expect(drawn("?o\t?p\t?s\n<a:o>\t<a:p>\t<a:s>\n<a:o>\t<a:q>\t<a:s>\n")).toEqual(["a:s -a:p,a:q-> a:o"]);
  const books = "?title\t?book\t?by\t?byName\n" + '"It"\t<a:book>\t<a:mark>\t"Mark"\n'.repeat(2);
  expect(drawn(books)).toEqual(["a:book -by-> a:mark", "a:book title It", "a:mark byName Mark"]);
});
