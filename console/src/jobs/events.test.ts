import { expect, test } from "vitest";
import { eventsOf } from "./events";

test("events are whole however their bytes arrive, and comments and a broken end are left out", async () => {
  const bytes = new TextEncoder().encode(": alive\n\ndata: 日本語\r\n\r\nid: 2\ndata:a\ndata: b\n\ndata: cut");
  const found = [];
  for await (const event of eventsOf(ReadableStream.from([...bytes].map((byte) => Uint8Array.of(byte))))) {
    found.push(event);
  }
  expect(found).toEqual(["日本語", "a\nb"]);
});
