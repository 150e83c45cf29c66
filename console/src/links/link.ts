import type { Schemas } from "../api/client";

export type Link = Schemas["Links"]["links"][number];
export type LinkState = Schemas["LinkState"];

/** To accept another IRI than the one that stands is to correct the link. */
export interface Decision {
  value: string;
  state: "accepted" | "rejected";
  iri: string | null;
}

export interface Selection {
  /** Without it, all. */
  state?: LinkState;
  value?: string[];
  offset?: number;
  limit?: number;
}

/** Links, with the ETag that the ledger had. */
export type Listing = Schemas["Links"] & { tag: string };

export interface Ledger {
  list(selection: Selection): Promise<Listing>;
  /** Fails with `precondition-failed` if the ledger no longer has this tag. */
  decide(decisions: Decision[], tag: string): Promise<Listing>;
}

export const STATE_NAMES: Record<LinkState, string> = {
  automatic: "To review",
  accepted: "Accepted",
  corrected: "Corrected",
  rejected: "Rejected",
};

/** What the ledger will make of a decision, so that it shows before the reply. */
export function decided(link: Link, { state, iri }: Decision): Link {
  if (state === "rejected" || iri !== link.iri) return { ...link, iri, state: iri === null ? "rejected" : "corrected" };
  return link.state === "automatic" ? { ...link, state: "accepted" } : link;
}

export function scoreText(score: number): string {
  return score.toFixed(2);
}
