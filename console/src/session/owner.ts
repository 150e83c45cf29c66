import type { Schemas } from "../api/client";
import { stored } from "../ui/stored";

/** The last caller in this browser, and whose unsaved work they have. */
interface Desk {
  caller: string;
  owner: string;
  /** Whether a user of Keycloak has had a hand in that work. */
  personal: boolean;
  /** Whether the sign-in ended by itself. */
  ended?: boolean;
}

const desk = stored<Desk>("desk");

/**
 * The id under which the browser keeps this caller's work. A token that has expired or been revoked never returns, so
 * whoever signs in next goes on with its work, until they sign out. One user never gets another's.
 */
export function ownerFor({ id, kind }: Schemas["Caller"]): string {
  const last = desk.get();
  const personal = kind === "user";
  const goesOn = last && (last.caller === id || (last.ended && !(last.personal && personal)));
  const owner = goesOn ? last.owner : id;
  desk.set({ caller: id, owner, personal: personal || Boolean(goesOn && last.personal) });
  return owner;
}

/** The id of the last caller, unless their sign-in is known to have ended. */
export function lastCaller(): string | undefined {
  const last = desk.get();
  return last?.ended ? undefined : last?.caller;
}

export function noteEndOfSignIn(): void {
  const last = desk.get();
  if (last) desk.set({ ...last, ended: true });
}

export function noteSignOut(): void {
  desk.set(undefined);
}
