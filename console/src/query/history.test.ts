import { expect, test } from "vitest";
import { MOST_QUERIES, remember } from "./history";

test("a query is listed once, and keeps its outcome when it is set aside", () => {
  const run = { outcome: "complete", rows: 4, millis: 9 };
  const history = remember(remember(remember(undefined, "one", run), "two"), "one");
  expect(history.map(({ query, run }) => [query, run])).toEqual([
    ["one", run],
    ["two", undefined],
  ]);
});

test("the history is bounded in number and in size", () => {
  let history;
  for (let index = 0; index < 60; index++) history = remember(history, `query ${index}`);
  expect(history).toHaveLength(MOST_QUERIES);
  for (const letter of "abc") history = remember(history, letter.repeat(200_000));
  expect(history.map(({ query }) => query[0])).toEqual(["c", "b"]);
});
