import type { Page } from "@playwright/test";
import { enterPassword, keycloakAdmin, makeToken, paste } from "./support/access";
import { call, publish, setting } from "./support/platform";
import { expect, inspect, test } from "./support/test";

test.use({ token: null });

test("the printed link signs in, and so does a pasted token", async ({ page, expectedErrors }) => {
  expectedErrors.push(/status of 401/);
  await page.goto(setting("VIRGA_SIGN_IN_LINK"));
  await expect(page.getByRole("link", { name: "example", exact: true })).toBeVisible();
  await expect(page).toHaveURL(`${setting("VIRGA_URL")}/#/`);
  await page.getByRole("button", { name: "Sign out" }).click();
  await expect(page.getByRole("heading", { name: "Sign in to Virga" })).toBeVisible();
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain(setting("VIRGA_TOKEN"));

  await page.goto("/#/admin/tokens");
  await paste(page, "not-the-token");
  await expect(page.getByRole("alert")).toContainText("Virga does not accept this token");
  await inspect(page, "sign-in");
  await paste(page, setting("VIRGA_TOKEN"));
  await expect(page.getByRole("heading", { name: "API tokens" })).toBeVisible();
});

test("a reader comes back from Keycloak to the shared address, and is offered no editing", async ({ page }) => {
  const address = "/#/projects/example?from=a%20friend";
  await byKeycloak(page, address, "console-reader");
  await expect(page.getByRole("link", { name: "ex:Mountain" })).toBeVisible();
  await expect(page.getByRole("link", { name: "Run the query" })).toBeVisible();
  await expect(page).toHaveURL(address);
  await expect(page.getByRole("navigation", { name: "Main" }).getByRole("link")).toHaveText([
    "Projects",
    "Overview",
    "Model",
    "Query",
    "Jobs",
  ]);
  await expect(page.getByRole("link", { name: /mapping|rules|function/ })).toHaveCount(0);
  await page.goto("/#/projects/example/settings");
  await page.reload();
  await expect(page.getByRole("heading", { name: "This needs the role editor" })).toBeVisible();

  await page.getByRole("button", { name: "Sign out" }).click();
  await page.waitForURL("/");
  await page.getByRole("button", { name: "Sign in with Keycloak" }).click();
  await expect(page.getByLabel("Username")).toBeVisible();
});

test("a newcomer is told to ask, and may create the project that they are granted", async ({ page, project }) => {
  await byKeycloak(page, "/", "console-newcomer");
  await expect(page.getByText("Ask an admin to grant “console-newcomer” a role")).toBeVisible();
  await inspect(page, "no-role");

  const { users } = await call("GET", "/users?search=console-newcomer");
  await call("PUT", `/users/${users[0].id}/roles/editor?project=${project}`);
  try {
    await page.getByRole("button", { name: "Check again" }).click();
    await page.getByRole("button", { name: "New project" }).click();
    await expect(page.getByRole("dialog").getByLabel("Name").locator("option")).toHaveText([project]);
    await page.getByRole("button", { name: "Create" }).click();
    await expect(page.getByRole("heading", { name: "Sources", exact: true })).toBeVisible();
  } finally {
    await call("DELETE", `/users/${users[0].id}/roles/editor?project=${project}`);
  }
});

test("edits outlast a revoked token", async ({ page, project, expectedErrors }) => {
  expectedErrors.push(/status of 401/);
  await publish(project);
  const [first, second] = [await makeToken("first", "editor", project), await makeToken("second", "editor", project)];
  await page.goto(`/#/projects/${project}/mappings`);
  await paste(page, first.secret);
  await typeInMapping(page);
  await page.getByRole("link", { name: "Settings" }).click();
  await expect(page.getByRole("cell", { name: "LIBRARY_URL", exact: true })).toBeVisible();
  await page.getByRole("button", { name: "New secret" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill("HALF_DONE");
  await page.getByRole("dialog").getByLabel("Value").fill("typed before");

  await first.revoke();
  await page.getByRole("dialog").getByRole("button", { name: "Save" }).click();
  await expect(ending(page)).toBeVisible();
  await inspect(page, "sign-in-ended");
  await paste(page, second.secret);
  await expect(page.getByTitle("second", { exact: true })).toBeAttached();
  await expect(page.getByRole("dialog").getByLabel("Value")).toHaveValue("typed before");
  await page.getByRole("dialog").getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("cell", { name: "HALF_DONE", exact: true })).toBeVisible();
  await page.getByRole("link", { name: "Mappings" }).click();
  await page.reload();
  await expect(mapping(page)).toContainText(TYPED);

  // A link, whether wrong or another caller's, displaces nobody by being opened.
  for (const token of ["wrong", setting("VIRGA_TOKEN")]) {
    await page.goto(`/#/sign-in?token=${token}`);
    await expect(page.getByText(token === "wrong" ? "does not accept" : "You are signed in already")).toBeVisible();
    await expect(page).toHaveURL("/#/sign-in");
  }
  await page.getByRole("button", { name: "Go on without the link" }).click();
  await page.goto(`/#/projects/${project}/mappings`);
  await expect(mapping(page)).toContainText(TYPED);

  // Whoever comes after a sign-out has work of their own.
  await page.getByRole("button", { name: "Sign out" }).click();
  await paste(page, setting("VIRGA_TOKEN"));
  await expect(mapping(page)).toContainText("ex:Author");
  await expect(mapping(page)).not.toContainText(TYPED);
  await second.revoke();
});

test("edits outlast a sign-in at Keycloak, which is renewed in a popup", async ({ page, project, expectedErrors }) => {
  expectedErrors.push(/status of 401/);
  await publish(project);
  await page.clock.install();
  await byKeycloak(page, `/#/projects/${project}/mappings`, "console-admin");
  await typeInMapping(page);
  await page.getByRole("button", { name: "New mapping" }).click();
  const field = page.getByRole("dialog", { name: "New mapping" }).getByRole("textbox").first();
  await field.fill("half-done");

  // Nobody waits for a token to run out: the next one that Keycloak gives the page has done so already.
  await setTokenLifespan("-3600");
  try {
    await page.clock.fastForward("04:30");
    await expect(ending(page)).toBeVisible();
  } finally {
    await setTokenLifespan("");
  }
  await page.context().clearCookies();
  const popup = page.waitForEvent("popup");
  await page.getByRole("button", { name: "Sign in with Keycloak" }).click();
  await enterPassword(await popup, "console-admin");
  await expect(ending(page)).toHaveCount(0);
  await expect(field).toHaveValue("half-done");
  await page.keyboard.press("Escape");
  await expect(mapping(page)).toContainText(TYPED);
  await page.getByRole("link", { name: "Settings" }).click();
  await expect(page.getByRole("cell", { name: "LIBRARY_URL", exact: true })).toBeVisible();
});

const TYPED = "# a thought worth keeping";

function mapping(page: Page) {
  return page.getByRole("textbox", { name: "library.dl" });
}

function ending(page: Page) {
  return page.getByRole("dialog", { name: "Your sign-in has ended" });
}

async function typeInMapping(page: Page) {
  await mapping(page).press("Control+End");
  await page.keyboard.insertText(TYPED);
}

async function byKeycloak(page: Page, address: string, user: string) {
  await page.goto(address);
  await page.getByRole("button", { name: "Sign in with Keycloak" }).click();
  await enterPassword(page, user);
}

/** In seconds. With none, the realm's counts. */
async function setTokenLifespan(seconds: string) {
  const keycloak = await keycloakAdmin();
  const [client] = await keycloak("GET", "/clients?clientId=virga-console");
  client.attributes["access.token.lifespan"] = seconds;
  await keycloak("PUT", `/clients/${client.id}`, client);
}
