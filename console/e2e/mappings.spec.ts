import { call, LIBRARY, publish } from "./support/platform";
import { expect, inspect, test } from "./support/test";

const COUNTRY = "ex:country(ex:author/{?id}, ?country) :- library.author(id: ?id, country: ?country) .";

test("an edit is checked and previewed as it is typed, then published and rolled back", async ({ page, project }) => {
  const { revision: first } = await publish(project);
  await page.goto(`/#/projects/${project}/mappings`);
  const editor = page.getByRole("textbox", { name: "library.dl", exact: true });
  const triples = page.getByRole("group", { name: "Triples" });
  await expect(triples).toContainText("Ursula K. Le Guin");
  await expect(triples).toContainText("<b>bold</b>");
  await expect(triples.locator("a, b, img")).toHaveCount(0);
  await inspect(page, "mappings");

  await editor.fill(LIBRARY["library.dl"] + COUNTRY.replace("country: ", "contry: "));
  await expect(page.getByRole("list", { name: "Problems" })).toContainText(/library\.dl:12 .*no column contry/);
  await expect(editor.locator(".cm-lintRange-error").first()).toContainText("ex:country");
  await expect(triples).toContainText("Ursula K. Le Guin");
  await inspect(page, "mappings-problem");

  await editor.fill(LIBRARY["library.dl"] + COUNTRY);
  await page.reload();
  await expect(triples).toContainText("United States");
  await page.getByRole("link", { name: "Picture" }).click();
  await expect(page.getByRole("group", { name: "Classes, properties and sources" })).toContainText("ex:country");
  const otherTab = await page.context().newPage();
  await otherTab.goto(page.url());
  await otherTab.getByRole("button", { name: "New mapping" }).click();
  await otherTab.getByLabel("File name").fill("half-done");
  await page.getByRole("button", { name: "Publish" }).click();
  await page.getByRole("button", { name: "Keep editing" }).click();
  await expect(page.getByRole("region", { name: "Draft" })).toBeHidden();
  await expect(page.getByRole("main")).toBeFocused();
  await expect(otherTab.getByLabel("File name")).toHaveValue("half-done");
  await otherTab.close();

  await page.getByRole("link", { name: "Revisions" }).click();
  await expect(
    page.getByRole("textbox", { name: "Changes to library.dl" }).locator(".cm-changedLine").last(),
  ).toHaveText(COUNTRY);
  await inspect(page, "revisions");
  await page.getByRole("link", { name: first.slice(0, 8) }).click();
  await page.getByRole("button", { name: "Roll back" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Roll back" }).click();
  await expect(page.getByRole("link", { name: first.slice(0, 8) })).toContainText("Published");
  expect((await call("GET", `/projects/${project}`)).published).toBe(first);

  await page.getByRole("link", { name: "Model" }).click();
  const picture = page.getByRole("group", { name: "Classes, properties and sources" });
  await picture.getByRole("link", { name: "ex:Book" }).press("Enter");
  await expect(page.getByRole("list", { name: "Properties" })).toContainText(/ex:by\s*ex:Author\s*library/);
  await expect(picture).not.toContainText("ex:country");
  await inspect(page, "model");
});

test("a draft replaces neither a good revision with a wrong one, nor another editor's unawares", async ({
  page,
  project,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 422/);
  await publish(project);
  await page.goto(`/#/projects/${project}/mappings`);
  const editor = page.getByRole("textbox", { name: "library.dl", exact: true });
  await editor.fill(LIBRARY["library.dl"] + "ex:broken(");
  await page.getByRole("button", { name: "Publish" }).click();
  await expect(page.getByRole("dialog", { name: "Not published" })).toContainText("library.dl:12");
  await page.getByRole("link", { name: "Go to the line" }).click();
  await expect(editor).toBeFocused();

  await editor.fill(LIBRARY["library.dl"] + COUNTRY);
  const { revision: theirs } = await publish(project, { ...LIBRARY, "notes.txt": "theirs" });
  await page.getByRole("button", { name: "Publish" }).click();
  await expect(page.getByRole("dialog", { name: "The project has changed" })).toBeVisible();
  expect((await call("GET", `/projects/${project}`)).published).toBe(theirs);
  await inspect(page, "publish-conflict");
  await page.getByRole("button", { name: "Publish anyway" }).click();
  await expect(page.getByRole("dialog", { name: "Published", exact: true })).toBeVisible();
  expect((await call("GET", `/projects/${project}`)).published).not.toBe(theirs);
});
