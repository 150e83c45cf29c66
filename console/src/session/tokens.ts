import { api, body } from "../api/client";
import { hasCode } from "../api/problem";
import type { Caller } from "./caller";
import { lastCaller } from "./owner";
import { session } from "./session";

/** Whose token it is. To ask changes no sign-in. */
export async function callerWith(token: string): Promise<Caller> {
  const wrong = new Error("Virga does not accept this token. It may have expired, or been revoked.");
  if (!/^[!-~]+$/.test(token)) throw wrong;
  return body(api.GET("/api/v1/me", { headers: { Authorization: `Bearer ${token}` } })).catch((error: unknown) => {
    throw hasCode(error, "unauthorized") ? wrong : error;
  });
}

/** The id of whoever is signed in. A user of Keycloak may be so in another tab, where it cannot be checked. */
export async function presentCaller(): Promise<string | undefined> {
  if (session.token() === undefined) return lastCaller();
  try {
    return (await body(api.GET("/api/v1/me"))).id;
  } catch (error) {
    if (hasCode(error, "unauthorized")) return undefined;
    throw error;
  }
}
