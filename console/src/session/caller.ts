import { createContext, use } from "react";
import type { Schemas } from "../api/client";

export type Caller = Schemas["Caller"];
/** `owner` is the id under which the browser keeps this caller's work. */
export type SignedInCaller = Caller & { owner: string };
export type Role = Schemas["Role"];

const RANKS: Role[] = ["reader", "editor", "admin"];

export const CallerContext = createContext<SignedInCaller | undefined>(undefined);

export function useCaller(): SignedInCaller {
  const caller = use(CallerContext);
  if (!caller) throw new Error("nobody is signed in");
  return caller;
}

/** Whether the caller has the role in a project; with null, in all projects; with undefined, in any. */
export function holds(caller: Caller, role: Role, project?: string | null): boolean {
  return caller.grants.some(
    (grant) =>
      RANKS.indexOf(grant.role) >= RANKS.indexOf(role) &&
      (project === undefined || grant.project === null || grant.project === project),
  );
}
