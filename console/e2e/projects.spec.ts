import { strToU8, zipSync } from "fflate";
import { makeToken, paste } from "./support/access";
import { call, publish, setting } from "./support/platform";
import { expect, inspect, test } from "./support/test";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test.describe("on a first visit", () => {
  test.use({ token: null });

  test("the welcome leads into the example, and its tour to an answer", async ({ page }) => {
    const token = await makeToken("first visit", "editor", "example");
    await page.goto("/");
    await paste(page, token.secret);
    await expect(page.getByRole("heading", { name: "Welcome to Virga" })).toBeVisible();
    await expect(page.getByRole("button", { name: "New project" })).toHaveCount(0);
    await inspect(page, "welcome");

    await page.getByRole("link", { name: "Explore the example" }).click();
    await expect(page.getByRole("link", { name: "dbr:Mount_Fuji" })).toBeVisible();
    await expect(page.getByRole("list", { name: "Classes" }).getByRole("link")).toHaveCount(3);
    await inspect(page, "overview");
    await page.getByRole("button", { name: "Copy the URL" }).click();
    await expect(page.getByRole("button", { name: "Copied the URL" })).toBeVisible();
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    expect(copied).toBe(`${setting("VIRGA_URL")}/api/v1/projects/example/sparql`);

    await page.getByRole("link", { name: "Run the query" }).click();
    await expect(page.getByText("Fujinomiya")).toBeVisible();
    await page.goBack();
    await page.getByRole("link", { name: "ex:HighMountain" }).click();
    await expect(page.getByText("Mount_Yari")).toBeVisible();
    await page.goto("about:blank");
    await token.revoke();
  });
});

test("a project is created under a free name, and shows the steps ahead", async ({ page, project }) => {
  await page.goto("/");
  await page.getByRole("button", { name: "New project" }).click();
  const name = page.getByRole("dialog").getByLabel("Name");
  await name.fill("my shop");
  await name.press("Enter");
  await expect(page.getByRole("alert")).toContainText("A name has only the letters");
  await name.fill("example");
  await name.press("Enter");
  await expect(page.getByRole("alert")).toHaveText("There is a project “example” already.");
  await inspect(page, "new-project");
  await name.fill(project);
  await page.getByRole("button", { name: "Create" }).click();
  await expect(page).toHaveURL(new RegExp(`#/projects/${project}/sources$`));

  await page.getByRole("link", { name: "Overview" }).click();
  await expect(page.locator("[aria-current=step]")).toContainText("Add a source");
  await expect(page.getByRole("img", { name: "Done" })).toHaveCount(0);

  await page.goto(`/#/?filter=${project.toUpperCase()}`);
  const cards = page.getByRole("list", { name: "Projects" }).getByRole("listitem");
  await expect(cards).toHaveText([new RegExp(`^${project}.*Not published`)]);
  await page.getByLabel("Filter the projects").fill("e");
  await expect(cards.getByRole("link", { name: "example", exact: true })).toBeVisible();
  await inspect(page, "projects");
});

test("a project starts from a zip, and a wrong zip creates none", async ({ page, project, expectedErrors }) => {
  expectedErrors.push(/status of 422/);
  async function choose(bytes: Uint8Array) {
    const chooser = page.waitForEvent("filechooser");
    await page.getByRole("button", { name: "Start from a zip" }).click();
    await (await chooser).setFiles({ name: `${project}.zip`, mimeType: "application/zip", buffer: Buffer.from(bytes) });
  }
  await page.goto("/");
  await page.getByRole("button", { name: "New project" }).click();
  await choose(strToU8("no zip"));
  await expect(page.getByRole("dialog").getByLabel("Name")).toHaveValue(project);
  await page.getByRole("button", { name: "Create" }).click();
  await expect(page.getByRole("alert")).toContainText("zip");

  await choose(zipSync({ "virga.yaml": strToU8("sources: {books: {file: b.csv}}"), "b.csv": strToU8("id\n1\n") }));
  await page.getByRole("button", { name: "Create" }).click();
  await page.getByRole("link", { name: "Overview" }).click();
  await expect(page.locator("[aria-current=step]")).toContainText("Generate a mapping");
  await expect(page.getByRole("listitem").filter({ has: page.getByRole("img", { name: "Done" }) })).toHaveText([
    /Add a source.*books/,
  ]);
  await inspect(page, "steps");
});

test("settings change secrets and access, and delete the project", async ({ page, project }) => {
  await publish(project);
  const dialog = page.getByRole("dialog");
  const ask = () => fetch(`${setting("VIRGA_URL")}/api/v1/projects/${project}/sparql?query=ASK{?s ?p ?o}`);
  await call("PUT", `/projects/${project}/secrets`, { LIBRARY_URL: "not a URL" });
  await page.goto(`/#/projects/${project}/settings`);

  await page.getByRole("button", { name: "New secret" }).click();
  await dialog.getByLabel("Name").fill("LIBRARY_URL");
  await dialog.getByLabel("Value").fill("合言葉");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(dialog.getByRole("alert")).toContainText("already");
  await inspect(page, "new-secret");
  await dialog.getByLabel("Name").fill("__proto__");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("cell", { name: "__proto__", exact: true })).toBeVisible();
  await inspect(page, "settings");
  await page.getByRole("button", { name: "Delete __proto__" }).click();
  await dialog.getByRole("button", { name: "Delete" }).click();
  await expect(dialog).toHaveCount(0);
  expect(await call("GET", `/projects/${project}/secrets`)).toEqual(["LIBRARY_URL"]);

  await page.getByRole("button", { name: "Replace LIBRARY_URL" }).click();
  await dialog.getByLabel("Value").fill(setting("VIRGA_DATABASE_URL"));
  await dialog.getByRole("button", { name: "Save" }).click();
  await page.getByRole("button", { name: "Open to anyone" }).click();
  await dialog.getByRole("button", { name: "Open" }).click();
  await expect(dialog).toHaveCount(0);
  expect(await (await ask()).json()).toMatchObject({ boolean: true });
  await page.getByRole("button", { name: "Require a token" }).click();
  await dialog.getByRole("button", { name: "Require" }).click();
  await expect(dialog).toHaveCount(0);
  expect((await ask()).status).toBe(401);

  await page.getByRole("button", { name: "Delete the project" }).click();
  await expect(dialog.getByRole("button", { name: "Delete" })).toBeDisabled();
  await dialog.getByLabel("Type the project's name").fill(project);
  await inspect(page, "delete-project");
  await dialog.getByRole("button", { name: "Delete" }).click();
  await expect(page.getByRole("heading", { name: "Projects" })).toBeVisible();
  await expect(page.getByRole("link", { name: project })).toHaveCount(0);
  await expect(call("GET", `/projects/${project}`)).rejects.toThrow("project-not-found");
});
