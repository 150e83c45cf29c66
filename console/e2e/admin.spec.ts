import { keycloakAdmin, makeToken, paste } from "./support/access";
import { call, setting } from "./support/platform";
import { expect, inspect, test } from "./support/test";

/** Storing a secret is the quickest way to a project. */
function create(project: string, secrets: Record<string, string> = { FIRST: "value" }) {
  return call("PUT", `/projects/${project}/secrets`, secrets);
}

test("users are found, and granted and relieved of roles", async ({ page, project }) => {
  await create(project);
  const keycloak = await keycloakAdmin();
  const { results } = await keycloak("POST", "/partialImport", {
    groups: [{ name: project, path: `/${project}`, clientRoles: { virga: ["reader"] } }],
    users: Array.from({ length: 21 }, (_, index) => ({
      username: `${project}-${index + 10}`,
      enabled: index !== 2,
      groups: index === 0 ? [`/${project}`] : [],
    })),
  });
  const dialog = page.getByRole("dialog");
  const rows = page.getByRole("row").filter({ hasText: project });
  const first = rows.filter({ hasText: `${project}-10` });

  await page.goto("/#/admin/users");
  await page.getByLabel("Search the users").fill(project);
  await expect(rows).toHaveCount(20);
  await expect(first).toContainText("reader of all projects, inherited");
  await expect(first.getByRole("button", { name: "Revoke" })).toHaveCount(0);
  await first.getByRole("button", { name: "Grant" }).click();
  await dialog.getByLabel("Role").selectOption("editor");
  await dialog.getByLabel("Project").selectOption(project);
  await inspect(page, "grant");
  await dialog.getByRole("button", { name: "Grant" }).click();
  await expect(dialog).toHaveCount(0);
  await inspect(page, "users");
  await first.getByRole("button", { name: `Revoke editor of ${project}` }).click();
  await dialog.getByRole("button", { name: "Revoke" }).click();
  await expect(first).not.toContainText("editor");

  await page.getByRole("link", { name: "Next" }).click();
  await expect(rows).toHaveText([new RegExp(`^${project}-30`)]);
  await rows.getByRole("button", { name: "Grant" }).click();
  await dialog.getByLabel("Project").selectOption("A future project…");
  await dialog.getByLabel("Name").fill(`${project}-next`);
  await dialog.getByRole("button", { name: "Grant" }).click();
  await expect(dialog).toHaveCount(0);
  await page.reload();
  await expect(rows).toHaveText([/-30.*reader of library-.*-next/]);

  const tidy = await keycloakAdmin();
  for (const { resourceType, id } of results) await tidy("DELETE", `/${resourceType.toLowerCase()}s/${id}`);
});

test("without Keycloak, or without its secret, the users' page says what to do", async ({ page, expectedErrors }) => {
  expectedErrors.push(/status of 501/);
  const json = { status: 501, code: "keycloak-not-configured", detail: "no secret" };
  await page.route("**/api/v1/users?*", (route) =>
    route.fulfill({ status: 501, contentType: "application/problem+json", json }),
  );
  await page.goto("/#/admin/users");
  await expect(page.getByText("VIRGA_KEYCLOAK_CLIENT_SECRET")).toBeVisible();

  await page.route("**/sign-in.json", (route) => route.fulfill({ json: {} }));
  await page.reload();
  await expect(page.getByRole("heading", { name: "This platform has no Keycloak" })).toBeVisible();
  await inspect(page, "no-keycloak");
});

test("a token is shown once, works, and is revoked", async ({ page, project }) => {
  await create(project);
  const dialog = page.getByRole("dialog");
  const name = `<b>報告</b> ${project}`;
  await page.goto("/#/admin/tokens");
  await page.getByRole("button", { name: "New token" }).click();
  await dialog.getByLabel("Name").fill(name);
  await dialog.getByLabel("Project").selectOption("example");
  await dialog.getByRole("button", { name: "Add a role" }).click();
  await dialog.getByLabel("Role").last().selectOption("editor");
  await dialog.getByLabel("Project").last().selectOption(project);
  await dialog.getByLabel("Expires").selectOption("In 7 days");
  await inspect(page, "new-token");
  await dialog.getByRole("button", { name: "Create" }).click();
  const secret = await dialog.locator("pre").innerText();
  await inspect(page, "token-secret");
  await dialog.getByRole("button", { name: "Done" }).click();

  const me = () => fetch(`${setting("VIRGA_URL")}/api/v1/me`, { headers: { Authorization: `Bearer ${secret}` } });
  expect((await (await me()).json()).grants).toEqual([
    { role: "reader", project: "example" },
    { role: "editor", project },
  ]);
  const row = page.getByRole("row").filter({ hasText: name });
  await expect(row).toContainText("in 7 days");
  expect(await page.content()).not.toContain(secret);
  await inspect(page, "tokens");
  await row.getByRole("button", { name: "Revoke" }).click();
  await dialog.getByRole("button", { name: "Revoke" }).click();
  await expect(row).toHaveCount(0);
  expect((await me()).status).toBe(401);
});

test.describe("an admin of one project", () => {
  test.use({ token: null });

  test("is offered only that, and reads its audit log", async ({ page, project }) => {
    await create(project, Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`S${index}`, "value"])));
    const token = await makeToken("keeper", "admin", project);
    const rows = page.locator("tbody tr");
    await page.goto("/#/admin/tokens");
    await paste(page, token.secret);
    await expect(rows).toHaveText([/^keeper you/]);
    await page.getByRole("button", { name: "New token" }).click();
    await expect(page.getByRole("dialog").getByLabel("Project").locator("option")).toHaveText([project]);
    await page.keyboard.press("Escape");

    await page.getByRole("link", { name: "Audit log" }).click();
    await expect(rows.first()).toContainText(`admin token made the token “keeper”, admin of ${project}`);
    await expect(page.getByRole("combobox", { name: "Project" }).locator("option")).toHaveText([/Any/, project]);
    await inspect(page, "audit");
    await page.getByRole("link", { name: "Older" }).click();
    await expect(rows).toHaveText([/set the secret S/, /created the project/]);

    await page.getByLabel("Action").selectOption("Token made");
    await expect(page).toHaveURL(/audit\?action=token.created$/);
    await expect(rows).toHaveText([/made the token/]);
    await page.getByLabel("To", { exact: true }).fill("2020-01-31");
    await expect(page.getByText("No changes found")).toBeVisible();
    await page.getByRole("link", { name: "Clear the filters" }).click();
    await expect(rows).toHaveCount(50);
    await expect(page.getByLabel("To", { exact: true })).toHaveValue("");
    await page.getByLabel("Who").fill("nobody");
    await expect(page.getByText("No changes found")).toBeVisible();
    await token.revoke();
  });
});
