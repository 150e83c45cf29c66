import type { Page } from "@playwright/test";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { call, setting } from "./support/platform";
import { expect, inspect, test } from "./support/test";

const DATABASE = setting("VIRGA_DATABASE_URL");
const PASSWORD = new URLSearchParams(DATABASE.split("?")[1]).get("password") ?? "";

async function open(page: Page, project: string, settings = "name: library\n") {
  await call("POST", `/projects/${project}/revisions`, zipSync({ "virga.yaml": strToU8(settings) }));
  await page.goto(`/#/projects/${project}/sources`);
}

async function publishedSettings(page: Page, project: string) {
  await page.getByRole("button", { name: "Publish" }).click();
  await page.getByRole("button", { name: "Keep editing" }).click();
  const { published } = await call("GET", `/projects/${project}`);
  const headers = { Authorization: `Bearer ${setting("VIRGA_TOKEN")}` };
  const zip = await page.request.get(`/api/v1/projects/${project}/revisions/${published}`, { headers });
  return strFromU8(unzipSync(await zip.body())["virga.yaml"]);
}

test("a database is added, browsed, mapped and edited", async ({ page, project, expectedErrors }) => {
  const dialog = page.getByRole("dialog");
  await call("PUT", `/projects/${project}/secrets`, { LIBRARY_PASSWORD: "of something else" });
  await open(page, project);
  await expect(page.getByText("Start with your data")).toBeVisible();
  await inspect(page, "sources-empty");

  await test.step("a pasted URL fills the form, and a failure has its cause", async () => {
    expectedErrors.push(/status of 422/);
    await page.getByRole("button", { name: "Add a database" }).click();
    await dialog.getByLabel("URL").fill(`${DATABASE}&ApplicationName=console`);
    await expect(dialog.getByLabel("Password")).toHaveValue(PASSWORD);
    const database = await dialog.getByLabel("Database").inputValue();
    await dialog.getByLabel("Database").fill("absent");
    await expect(dialog.getByLabel("URL")).toHaveValue(/\/absent\?ApplicationName=console$/);
    await dialog.getByRole("button", { name: "Add", exact: true }).click();
    await expect(dialog.getByRole("alert")).toContainText("absent");
    await expect(dialog.getByRole("button", { name: "Add anyway" })).toBeVisible();
    await dialog.getByLabel("Database").fill(database);
    await dialog.getByLabel("Name").fill("library");
    await dialog.getByRole("button", { name: "Test connection" }).click();
    await expect(dialog.getByRole("status")).toHaveText(/Connected to PostgreSQL \d.* 5 tables and views/);
    await inspect(page, "source-database");
    await dialog.getByRole("button", { name: "Add", exact: true }).click();
  });

  await test.step("tables show their keys and rows", async () => {
    const rows = page.getByRole("table", { name: "Sample rows" });
    await page.getByLabel("Filter the tables").fill("OO");
    await expect(page.getByRole("list", { name: "Tables" }).getByRole("link")).toHaveText(["book"]);
    await page.getByRole("link", { name: "book" }).click();
    await expect(page).toHaveURL(/table=book&filter=OO$/);
    await page.reload();
    await expect(page.getByRole("row", { name: "shelf text Unique" })).toBeVisible();
    await expect(rows.getByRole("row", { name: "Lathe" }).getByRole("cell")).toHaveText([
      /4/,
      /L/,
      "NULL",
      "NULL",
      "1",
    ]);
    await inspect(page, "source-tables");
    await page.getByRole("link", { name: "author.id" }).click();
    await expect(rows).toContainText("夏目漱石");
    await page.getByRole("link", { name: "author", exact: true }).press("End");
    await page.keyboard.press("Enter");
    await expect(rows).toContainText("<b>bold</b>");
  });

  await test.step("the mapping has the chosen tables, and the password is only a secret", async () => {
    await page.getByRole("button", { name: "Generate a mapping" }).click();
    await dialog.getByLabel("Base IRI").fill("http://library.test/");
    await expect(dialog.getByLabel("endless")).not.toBeChecked();
    await dialog.getByLabel("note").uncheck();
    await inspect(page, "source-generate");
    await dialog.getByRole("button", { name: "Generate" }).click();
    await expect(page).toHaveURL(/mappings\?file=library.dl$/);
    const kept = await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]));
    expect(kept).toContain("library.book(");
    expect(kept).not.toContain("library.note(");
    expect(kept).not.toContain(PASSWORD);
    expect(await publishedSettings(page, project)).toContain("password: ${LIBRARY_PASSWORD_2}");
  });

  await test.step("a new password says that it takes effect at once", async () => {
    await page.getByRole("link", { name: "Sources" }).click();
    await page.getByRole("button", { name: "Edit" }).click();
    await dialog.getByLabel("Password").fill(PASSWORD);
    await expect(dialog.getByText("takes effect at once")).toBeVisible();
    await dialog.getByRole("button", { name: "Save" }).click();
    await expect(dialog).toBeHidden();
    await expect(page.getByRole("region", { name: "Draft" })).toBeHidden();
    expect(await call("GET", `/projects/${project}/secrets`)).toEqual(["LIBRARY_PASSWORD", "LIBRARY_PASSWORD_2"]);
  });
});

test("files are uploaded, dropped, replaced, mapped and removed", async ({ page, project }) => {
  const dialog = page.getByRole("dialog");
  const rows = page.getByRole("table", { name: "Sample rows" });
  async function choose(name: string, buffer: Buffer) {
    await page.getByRole("button", { name: "Upload a file" }).click();
    await dialog.getByLabel("File").setInputFiles({ name, mimeType: "text/csv", buffer });
  }
  await open(page, project, "# ours\nbaseIri: http://files.test/\n");

  await choose("Loans 2024.csv", Buffer.from("who;book\nAda;007\n"));
  await expect(dialog.getByLabel("Name")).toHaveValue("loans_2024");
  await dialog.getByLabel("Delimiter").selectOption("Semicolon");
  await inspect(page, "source-upload");
  await dialog.getByLabel("Name").fill("loans/2024");
  await dialog.getByRole("button", { name: "Upload" }).click();
  await expect(dialog.getByRole("alert")).toContainText("A name starts with a letter");
  await dialog.getByLabel("Name").fill("loans_2024");
  await dialog.getByRole("button", { name: "Upload" }).click();
  await expect(rows.getByRole("cell")).toHaveText(["Ada", "007"]);

  await test.step("a file of the same name replaces it only after a question", async () => {
    await choose("Loans 2024.csv", Buffer.from("who;book;x;x\nGrace;1E5;1;2\n"));
    await expect(dialog.getByLabel("Delimiter")).toHaveValue(";");
    await dialog.getByRole("button", { name: "Upload" }).click();
    await page.getByRole("button", { name: "Replace" }).click();
    await expect(rows.getByRole("cell")).toHaveText(["Grace", "1E5"]);
  });

  await test.step("a mapping's warnings come before it is opened, and a second one gets its own file", async () => {
    for (const file of ["loans_2024.dl", "loans_2024_2.dl"]) {
      await page.getByRole("button", { name: "Generate a mapping" }).click();
      await expect(dialog.getByLabel("Base IRI")).toHaveValue("http://files.test/");
      await dialog.getByRole("button", { name: "Generate" }).click();
      await expect(dialog).toContainText('"x" is left out');
      await dialog.getByRole("link", { name: "Open the mapping" }).click();
      await expect(page).toHaveURL(new RegExp(`mappings\\?file=${file}$`));
      await page.getByRole("link", { name: "Sources" }).click();
    }
  });

  await test.step("a dropped file is read by a guessed iterator, which can be changed", async () => {
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['{"rooms": [{"name": "Attic"}], "desks": [{"name": ""}]}'], "rooms.json"));
      return transfer;
    });
    await rows.dispatchEvent("drop", { dataTransfer });
    await dialog.getByRole("button", { name: "Upload" }).click();
    await expect(rows.getByRole("cell")).toHaveText(["Attic"]);
    await page.getByRole("button", { name: "Edit" }).click();
    await dialog.getByLabel("Iterator").fill("$.desks[*]");
    await dialog.getByRole("button", { name: "Save" }).click();
    await expect(rows.getByRole("cell")).toHaveText([""]);
    await page.getByRole("button", { name: "Remove" }).click();
    await dialog.getByRole("button", { name: "Remove" }).click();
    await expect(page.getByRole("navigation", { name: "Sources" }).getByRole("link")).toHaveText(["loans_2024"]);
  });

  const settings = await publishedSettings(page, project);
  expect(settings).toMatch(/^# ours\n.*delimiter: ;\n.*- loans_2024_2.dl\n$/s);
});
