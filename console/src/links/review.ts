import { cache } from "../api/cache";
import { useProject } from "../projects/project";
import { useCaller } from "../session/caller";
import { countsKey, PlatformLedger } from "./ledger";
import { Outbox } from "./outbox";

export interface Review {
  ledger: PlatformLedger;
  outbox: Outbox;
  /** Asks again how many links each state has. */
  recount: () => void;
}

const reviews = new Map<string, Review>();

addEventListener("beforeunload", (event) => {
  if ([...reviews.values()].some(({ outbox }) => outbox.get().unsent.length > 0)) event.preventDefault();
});

/** The caller's review of a linker. It outlasts the screen, so that leaving that loses no decision. */
export function useReview(linker: string): Review {
  const { name, createdAt } = useProject();
  const key = JSON.stringify([useCaller().owner, name, createdAt, linker]);
  const review = reviews.get(key) ?? begin(name, linker);
  reviews.set(key, review);
  return review;
}

function begin(project: string, linker: string): Review {
  const ledger = new PlatformLedger(project, linker);
  const recount = () => void cache.invalidateQueries({ queryKey: countsKey(project, linker) });
  return { ledger, outbox: new Outbox(ledger, recount), recount };
}
