import type { Outcome } from "./run";

export interface PastQuery {
  query: string;
  at: string;
  /** Undefined for a text that was set aside before it had been run. */
  run?: { outcome: Outcome; rows: number; millis: number };
}

export const MOST_QUERIES = 50;
/** The browser's storage is small, and drafts need it too. */
const MOST_CHARACTERS = 300_000;

/** The history with a query at its top. The oldest make room. */
export function remember(history: PastQuery[] | undefined, query: string, run?: PastQuery["run"]): PastQuery[] {
  const known = history?.find((past) => past.query === query);
  const latest = known && !run ? known : { query, at: new Date().toISOString(), run };
  let room = MOST_CHARACTERS;
  const older = history?.filter((past) => past !== known && (room -= past.query.length) >= 0) ?? [];
  return [latest, ...older].slice(0, MOST_QUERIES);
}
