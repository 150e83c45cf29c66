import { expect, test } from "vitest";
import { Problem } from "../api/problem";
import { decided, type Decision, type Ledger, type Link, type Selection } from "./link";
import { Outbox } from "./outbox";
import { Queue } from "./queue";

class FakeLedger implements Ledger {
  version = 0;
  afterRead?: () => void;

  constructor(public links: Link[]) {}

  async list({ state, value, offset = 0, limit = 100 }: Selection) {
    const all = this.links.filter((link) => (!state || link.state === state) && (!value || value.includes(link.value)));
    const listing = { links: all.slice(offset, offset + limit), total: all.length, tag: String(this.version) };
    this.afterRead?.();
    return listing;
  }

  async decide(decisions: Decision[], tag: string) {
    if (tag !== String(this.version)) throw new Problem({ status: 412, code: "precondition-failed", detail: "" });
    if (decisions.some(({ iri }) => iri === "bad"))
      throw new Problem({ status: 422, code: "invalid-data", detail: "no" });
    this.links = this.links.map((link) => decisions.filter(({ value }) => value === link.value).reduce(decided, link));
    this.version++;
    return this.list({ value: decisions.map(({ value }) => value) });
  }
}

const idle = () => new Promise((resolve) => setTimeout(resolve));

async function review(length: number) {
  const link = { iri: "urn:a", state: "automatic" as const, score: 1, candidates: [] };
  const ledger = new FakeLedger(Array.from({ length }, (_, row) => ({ ...link, value: `v${row}` })));
  const outbox = new Outbox(ledger, () => undefined);
  const queue = new Queue(ledger, outbox, { state: "automatic", offset: 0 });
  queue.fetchAhead();
  await idle();
  return { ledger, outbox, queue, states: () => ledger.links.map(({ state }) => state) };
}

test("no link is skipped, though decided ones leave the listing", async () => {
  const { queue, states } = await review(400);
  for (let row = 0; row < 400; row++) {
    expect(queue.current()?.value).toBe(`v${row}`);
    if (row % 2) queue.accept();
    else queue.move(1);
    if (row % 40 === 0) await idle();
  }
  await idle();
  expect(states().filter((state) => state === "accepted")).toHaveLength(200);
});

test("a refused IRI holds up no other decision", async () => {
  const { queue, outbox, states } = await review(3);
  queue.reject();
  queue.correct("bad");
  queue.accept();
  await idle();
  expect(states()).toEqual(["rejected", "automatic", "accepted"]);
  expect(outbox.get().setAside).toMatchObject([{ decision: { value: "v1" }, refusal: "no" }]);
});

test("a change between the read and the write is not overwritten", async () => {
  const { ledger, queue, outbox, states } = await review(2);
  ledger.afterRead = () => {
    ledger.afterRead = undefined;
    void ledger.decide([{ value: "v0", state: "accepted", iri: "urn:b" }], "0");
  };
  queue.reject();
  queue.reject();
  await idle();
  expect(states()).toEqual(["corrected", "rejected"]);
  expect(outbox.get()).toMatchObject({ overtaken: true, setAside: [{ theirs: { iri: "urn:b" } }] });
});
