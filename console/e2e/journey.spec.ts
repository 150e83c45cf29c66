import { readFile } from "node:fs/promises";
import { setting } from "./support/platform";
import { expect, inspect, test } from "./support/test";

test.use({ token: null });

const COUNTRIES = `name,iri
USA,http://library.test/country/US
United States,http://library.test/country/US
Japan,http://library.test/country/JP
`;

const RULE = "\nauthor:from(<author/id={?id}>, country(?name)) :- library.author(id: ?id, country: ?name) .\n";

const BOOKS_BY_COUNTRY = `PREFIX book: <http://library.test/book#>
PREFIX author: <http://library.test/author#>

SELECT ?country (COUNT(*) AS ?books) {
  ?book book:ref-author_id / author:from ?country
}
GROUP BY ?country
ORDER BY DESC(?books)`;

test("from an empty project to a download", async ({ page, project }) => {
  const dialog = page.getByRole("dialog");
  const click = (name: string) => page.getByRole("button", { name, exact: true }).last().click();
  const go = (name: string) => page.getByRole("navigation", { name: "Main" }).getByRole("link", { name }).click();

  await test.step("an empty project", async () => {
    await page.goto(setting("VIRGA_SIGN_IN_LINK"));
    await click("New project");
    await dialog.getByLabel("Name").fill(project);
    await click("Create");
  });

  await test.step("a source", async () => {
    await click("Add a database");
    await dialog.getByLabel("URL").fill(setting("VIRGA_DATABASE_URL"));
    await dialog.getByLabel("Name").fill("library");
    await click("Add");
    await expect(page.getByRole("table", { name: "Sample rows" })).toContainText("Mark Twain");
  });

  await test.step("a generated mapping", async () => {
    await click("Generate a mapping");
    await dialog.getByLabel("Base IRI").fill("http://library.test/");
    await click("Generate");
    await expect(page.getByRole("group", { name: "Triples" })).toContainText("The Dispossessed");
    await inspect(page, "journey-mapping");
  });

  await test.step("a URI function that gives two names one IRI", async () => {
    await go("Functions");
    await click("New function");
    await dialog.getByLabel("Name", { exact: true }).fill("country");
    await dialog.getByRole("radio", { name: /^Table Look/ }).check();
    await click("Add");
    await page.getByRole("textbox", { name: "country.csv" }).fill(COUNTRIES);
    await page.getByLabel("IRI", { exact: true }).fill("http://library.test/country/US");
    await click("Find the values");
    await expect(page.getByRole("status", { name: "The values" })).toContainText(/USA.*United States/);

    await go("Mappings");
    await page.getByRole("textbox", { name: "library.dl" }).press("Control+End");
    await page.keyboard.insertText(RULE);
    await expect(page.getByRole("group", { name: "Triples" })).toContainText("country/JP");
  });

  await test.step("a publication and a query", async () => {
    await click("Publish");
    await dialog.getByRole("link", { name: "Query it" }).click();
    await click("Run");
    await expect(page.getByRole("status", { name: "Outcome" })).toContainText(/\d rows in/);
    await page.getByRole("textbox", { name: "Query" }).fill(BOOKS_BY_COUNTRY);
    await click("Run");
    const rows = page.getByRole("grid", { name: "Results" }).getByRole("row");
    await expect(rows).toHaveText([/country/, /country\/US\s*3/, /country\/JP\s*1/]);
    await inspect(page, "journey-query");
  });

  await test.step("a job and its file", async () => {
    await go("Jobs");
    await click("Start a job");
    await click("Start");
    const [file] = await Promise.all([page.waitForEvent("download"), click("Download")]);
    const quads = (await readFile(await file.path(), "utf8")).split("\n");
    expect(quads.filter((quad) => quad.includes("author#from")).sort()).toEqual([
      "<http://library.test/author/id=1> <http://library.test/author#from> <http://library.test/country/US> .",
      "<http://library.test/author/id=2> <http://library.test/author#from> <http://library.test/country/JP> .",
      "<http://library.test/author/id=3> <http://library.test/author#from> <http://library.test/country/US> .",
    ]);
  });
});
