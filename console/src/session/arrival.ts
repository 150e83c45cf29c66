import { api, body } from "../api/client";
import { session } from "./session";

/** Takes up the sign-in that the address carries or the tab has. False in a popup, whose work is then done. */
export async function arrive(): Promise<boolean> {
  try {
    const { issuer, clientId } = await body(api.GET("/sign-in.json"));
    return issuer === undefined || clientId === undefined || (await arriveAtKeycloak(issuer, clientId));
  } catch (failure) {
    session.failure = failure;
    return true;
  }
}

async function arriveAtKeycloak(authority: string, client: string): Promise<boolean> {
  const { UserManager } = await import("oidc-client-ts");
  const home = new URL(".", document.baseURI).href;
  const keycloak = new UserManager({
    authority,
    client_id: client,
    redirect_uri: home,
    post_logout_redirect_uri: home,
  });
  await session.follow(keycloak);
  if (!new URLSearchParams(location.search).has("state")) return true;

  const reply = location.href;
  history.replaceState(null, "", home);
  const user = await keycloak.signinCallback(reply);
  if (typeof user?.state === "string") history.replaceState(null, "", home + user.state);
  return user !== undefined;
}
