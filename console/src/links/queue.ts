import { Cell } from "../ui/cell";
import { type Decision, type Ledger, type Link, type Selection, STATE_NAMES } from "./link";
import type { Outbox } from "./outbox";

/** How many links are shown at once. */
export const PAGE = 25;
const FETCHED = 6 * PAGE;

interface QueueState {
  /** As they were listed. A decided link keeps its row, so that no row moves under a finger. */
  rows: Link[];
  /** After the last row, it is the number of rows. */
  cursor: number;
  /** How many links follow the rows. Undefined until the first are there. */
  beyond?: number;
  /** The rows decided here, in that order. */
  trail: number[];
  /** What has just happened. */
  news?: string;
  failure?: unknown;
}

/** A person's way through some links. Keys act on it directly, and so never on what was rendered a moment ago. */
export class Queue extends Cell<QueueState> {
  private fetching = false;

  constructor(
    private readonly ledger: Ledger,
    readonly outbox: Outbox,
    readonly selection: Selection & { offset: number },
  ) {
    super({ rows: [], cursor: 0, trail: [] });
  }

  /** The link under the cursor, as it was listed. */
  current(): Link | undefined {
    return this.get().rows[this.get().cursor];
  }

  moveTo(row: number): void {
    this.update({ cursor: Math.max(0, Math.min(row, this.get().rows.length - 1)), news: undefined });
    this.fetchAhead();
  }

  move(by: number): void {
    if (by < 0 || this.current()) this.moveTo(this.get().cursor + by);
  }

  /** Accepts what was listed, even after another decision, which is how a slip is put right. */
  accept(): void {
    const link = this.current();
    if (link) this.decide("accepted", link.iri);
  }

  reject(): void {
    this.decide("rejected", null);
  }

  correct(iri: string): void {
    this.decide("accepted", iri);
  }

  pick(candidate: number): void {
    const iri = this.current()?.candidates[candidate]?.iri;
    if (iri) this.correct(iri);
  }

  /** Returns to the last decision, and from there to the one before. */
  back(): void {
    const { trail, cursor } = this.get();
    const place = trail.indexOf(cursor);
    const row = place < 0 ? trail.at(-1) : trail[place - 1];
    if (row !== undefined) this.moveTo(row);
  }

  /** Where the ledger would now list a row, as decided links may have left the selection. */
  offsetOf(row: number, view: "saved" | "shown"): number {
    const { state, offset } = this.selection;
    const before = this.get().rows.slice(0, row);
    return offset + before.filter((link) => !state || this.outbox[view](link).state === state).length;
  }

  /** Keeps some pages ahead of the cursor, so that a quick reviewer never waits. */
  fetchAhead(): void {
    const { rows, cursor, beyond } = this.get();
    if (this.fetching || beyond === 0 || rows.length - cursor > FETCHED / 2) return;
    this.fetching = true;
    this.update({ failure: undefined });
    void this.outbox
      .inTurn(() => this.fetch())
      .catch((failure: unknown) => this.update({ failure }))
      .finally(() => (this.fetching = false));
  }

  private async fetch(): Promise<void> {
    const offset = this.offsetOf(this.get().rows.length, "saved");
    const listing = await this.ledger.list({ ...this.selection, offset, limit: FETCHED });
    const { rows, beyond } = this.get();
    if (beyond === undefined) this.outbox.startFrom(listing);
    else this.outbox.notice(listing);
    const listed = new Set(rows.map((link) => link.value));
    const fresh = listing.links.filter((link) => !listed.has(link.value));
    const left = fresh.length > 0 ? Math.max(0, listing.total - offset - listing.links.length) : 0;
    this.update({ rows: [...rows, ...fresh], beyond: left });
  }

  private decide(state: Decision["state"], iri: string | null): void {
    const link = this.current();
    if (!link) return;
    this.outbox.add(link, { value: link.value, state, iri });
    const { cursor, trail } = this.get();
    let next = cursor + 1;
    while (trail.includes(next)) next++;
    const news = `${STATE_NAMES[this.outbox.shown(link).state]} “${link.value}”.`;
    this.update({ cursor: next, trail: [...trail.filter((row) => row !== cursor), cursor], news });
    this.fetchAhead();
  }

  private update(change: Partial<QueueState>): void {
    this.set({ ...this.get(), ...change });
  }
}
