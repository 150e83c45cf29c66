import type { UserManager } from "oidc-client-ts";
import { Cell } from "../ui/cell";
import { stored } from "../ui/stored";
import { noteEndOfSignIn, noteSignOut } from "./owner";

/** A token from the printed link, or one that was pasted. */
const given = stored<string>("token");

/** Who is signed in, as far as tokens go. `/api/v1/me` says who that is. */
class Session {
  /** The token that requests carry. */
  readonly current = new Cell(given.get());
  /** The last token that the platform refused. */
  readonly refused = new Cell<string | undefined>(undefined);
  /** Why the last sign-in through Keycloak failed. */
  failure?: unknown;
  keycloak?: UserManager;

  constructor() {
    given.subscribe(() => {
      // Or its next renewal would bring Keycloak's user back.
      if (given.get() !== undefined) void this.keycloak?.removeUser();
      this.current.set(given.get());
    });
  }

  token(): string | undefined {
    return this.current.get();
  }

  use(token: string): void {
    this.refused.set(undefined);
    given.set(token);
  }

  refuse(token: string): void {
    if (token !== this.token()) return;
    noteEndOfSignIn();
    this.refused.set(token);
  }

  /** Follows Keycloak's tokens, which are renewed for as long as its own sign-in lasts. */
  async follow(keycloak: UserManager): Promise<void> {
    this.keycloak = keycloak;
    keycloak.events.addUserLoaded((user) => {
      if (given.get() !== undefined) given.set(undefined);
      this.current.set(user.access_token);
    });
    const user = await keycloak.getUser();
    if (!user) return;
    if (given.get() !== undefined) await keycloak.removeUser();
    else if (user.expired) await keycloak.signinSilent().catch(() => keycloak.removeUser());
    else this.current.set(user.access_token);
  }

  async end(): Promise<void> {
    const user = await this.keycloak?.getUser();
    noteSignOut();
    given.set(undefined);
    if (user) await this.keycloak?.signoutRedirect();
  }
}

export const session = new Session();
