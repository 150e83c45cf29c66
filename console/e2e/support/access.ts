import type { Page } from "@playwright/test";
import { call, setting } from "./platform";

/** Makes an API token with one role. */
export async function makeToken(name: string, role: string, project: string) {
  const { secret, token } = await call("POST", "/tokens", { name, grants: [{ role, project }] });
  return { secret: secret as string, revoke: () => call("DELETE", `/tokens/${token.id}`) };
}

/** Signs in on the form that is shown. */
export async function paste(page: Page, token: string) {
  await page.getByLabel("Link or token").fill(token);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
}

/** Signs in on Keycloak's own page. */
export async function enterPassword(page: Page, user: string) {
  await page.getByLabel("Username").fill(user);
  await page.getByLabel("Password", { exact: true }).fill(setting("VIRGA_USER_PASSWORD"));
  await page.getByRole("button", { name: "Sign In" }).click();
}

/** Signs in as Keycloak's administrator, for a minute, and gives a way to call the routes of the realm. */
export async function keycloakAdmin() {
  const server = setting("VIRGA_KEYCLOAK_URL");
  const password = setting("VIRGA_KEYCLOAK_ADMIN_PASSWORD");
  const { access_token } = await send(`${server}/realms/master/protocol/openid-connect/token`, {
    method: "POST",
    body: new URLSearchParams({ grant_type: "password", client_id: "admin-cli", username: "admin", password }),
  });
  return (method: string, path: string, body?: unknown) =>
    send(`${server}/admin/realms/virga${path}`, {
      method,
      headers: { Authorization: `Bearer ${access_token}`, "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
}

async function send(url: string, request: RequestInit) {
  const reply = await fetch(url, request);
  const text = await reply.text();
  if (!reply.ok) throw new Error(`${request.method} ${url}: ${reply.status} ${text}`);
  return text ? JSON.parse(text) : undefined;
}
