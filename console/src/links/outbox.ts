import { hasCode } from "../api/problem";
import { Cell } from "../ui/cell";
import { decided, type Decision, type Ledger, type Link, type Listing } from "./link";

const BATCH = 25;

interface Unsent {
  decision: Decision;
  /** The link in the ledger, as the person knew it. */
  seen: Link;
}

/** A decision that was not saved: someone else had changed its link, or the ledger refused it. */
export interface SetAside {
  decision: Decision;
  theirs?: Link;
  refusal?: string;
}

interface OutboxState {
  unsent: Unsent[];
  setAside: SetAside[];
  /** The links as the ledger last gave them, by value. */
  known: ReadonlyMap<string, Link>;
  /** Why the unsent decisions wait. */
  failure?: unknown;
  /** Whether someone else has changed the ledger since it was listed. */
  overtaken: boolean;
}

/**
 * Saves one person's decisions in order, however fast they come. The ETag is that of the whole ledger, so each batch first
 * reads its own links: only a change to one of those is a conflict.
 */
export class Outbox extends Cell<OutboxState> {
  private tag?: string;
  private lane: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly ledger: Ledger,
    private readonly onSaved: () => void,
  ) {
    super({ unsent: [], setAside: [], known: new Map(), overtaken: false });
  }

  /** The link as the ledger has it. */
  saved(link: Link): Link {
    return this.get().known.get(link.value) ?? link;
  }

  /** The link as it will be once all is saved. */
  shown(link: Link): Link {
    const own = this.get().unsent.filter(({ decision }) => decision.value === link.value);
    return own.reduce((result, { decision }) => decided(result, decision), this.saved(link));
  }

  add(link: Link, decision: Decision): void {
    const seen = this.get().unsent.find((earlier) => earlier.decision.value === link.value)?.seen ?? this.saved(link);
    this.dismiss(link.value);
    this.update({ unsent: [...this.get().unsent, { decision, seen }] });
    this.send();
  }

  dismiss(value: string): void {
    this.update({ setAside: this.get().setAside.filter(({ decision }) => decision.value !== value) });
  }

  send(): void {
    this.update({ failure: undefined });
    void this.inTurn(async () => {
      if (this.get().failure || this.get().unsent.length === 0) return;
      await this.save(this.get().unsent.slice(0, BATCH)).catch((failure: unknown) => this.update({ failure }));
      if (this.get().failure) return;
      if (this.get().unsent.length > 0) this.send();
      else this.onSaved();
    });
  }

  discard(): void {
    this.update({ unsent: [], failure: undefined });
  }

  /** Runs a request after the decisions made so far, and before later ones. */
  inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.lane.then(task);
    this.lane = result.catch(() => undefined);
    return result;
  }

  /** Takes a new listing for all that is known. */
  startFrom(listing: Listing): void {
    this.tag = listing.tag;
    this.update({ known: new Map(), overtaken: false });
  }

  /** Notes whether a listing shows that someone else has been at work. */
  notice({ tag }: Listing): void {
    if (this.tag !== undefined && tag !== this.tag) this.update({ overtaken: true });
    this.tag = tag;
  }

  private async save(batch: Unsent[]): Promise<void> {
    const now = await this.ledger.list({ value: batch.map(({ decision }) => decision.value) });
    this.notice(now);
    const decisions: Decision[] = [];
    for (const { decision, seen } of batch) {
      const theirs = now.links.find((link) => link.value === decision.value);
      if (theirs && collides(decision, seen, theirs)) this.putAside({ decision, theirs });
      // A link that has been forgotten meanwhile is made anew, but there is then no "no link" to accept.
      else decisions.push(theirs || decision.iri !== null ? decision : { ...decision, state: "rejected" });
    }
    const sent = batch.filter((each) => this.get().unsent.includes(each));
    const [first] = sent;
    if (!first) return;
    try {
      this.settle(sent, await this.ledger.decide(decisions, now.tag));
    } catch (error) {
      if (hasCode(error, "precondition-failed")) return this.save(sent);
      if (!hasCode(error, "invalid-data")) throw error;
      if (sent.length === 1) return this.putAside({ decision: first.decision, refusal: error.message });
      // The ledger takes all of a batch or none, and one wrong IRI must not hold up the rest.
      for (const { decision } of sent) await this.save(this.get().unsent.filter((each) => each.decision === decision));
    }
  }

  private settle(sent: Unsent[], { links, tag }: Listing): void {
    this.tag = tag;
    const saved = new Map(links.map((link) => [link.value, link]));
    const unsent = this.get()
      .unsent.filter((each) => !sent.includes(each))
      .map(({ decision, seen }) => ({ decision, seen: saved.get(decision.value) ?? seen }));
    this.update({ unsent, known: new Map([...this.get().known, ...saved]) });
  }

  private putAside(entry: SetAside): void {
    this.dismiss(entry.decision.value);
    const { unsent, setAside, known } = this.get();
    this.update({
      unsent: unsent.filter((each) => each.decision !== entry.decision),
      setAside: [...setAside, entry],
      known: entry.theirs ? new Map(known).set(entry.theirs.value, entry.theirs) : known,
    });
  }

  private update(change: Partial<OutboxState>): void {
    this.set({ ...this.get(), ...change });
  }
}

/** Whether the link has changed since it was seen, and not to what the decision says anyway. */
function collides(decision: Decision, seen: Link, now: Link): boolean {
  return now.iri !== decision.iri && (now.iri !== seen.iri || now.state !== seen.state);
}
