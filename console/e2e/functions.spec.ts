import type { Page } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import { call, LIBRARY, publish, setting } from "./support/platform";
import { expect, inspect, test } from "./support/test";

const COUNTRY = "http://example.org/country/";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const outcome = (page: Page, name: string) => page.getByRole("status", { name });

async function begin(page: Page, name: string, kind: RegExp) {
  await button(page, "New function").click();
  await page.getByRole("dialog").getByLabel("Name", { exact: true }).fill(name);
  await page.getByRole("radio", { name: kind }).check();
}

async function add(page: Page, name: string) {
  await button(page, "Add").click();
  await expect(page.getByRole("heading", { name: new RegExp(`^${name} `) })).toBeVisible();
}

async function forward(page: Page, expected: string) {
  await button(page, "Get the IRI").click();
  await expect(outcome(page, "The IRI")).toContainText(expected);
}

async function backward(page: Page, expected: string, iri?: string) {
  if (iri) await page.getByLabel("IRI", { exact: true }).fill(iri);
  await button(page, "Find the values").click();
  await expect(outcome(page, "The values")).toContainText(expected);
}

/** Saves the draft, and gives its files. */
async function saved(page: Page, project: string) {
  await button(page, "Save").click();
  await expect(page.getByText("Saved, but not published")).toBeVisible();
  const [{ id }] = await call("GET", `/projects/${project}/revisions`);
  const reply = await page.request.get(`/api/v1/projects/${project}/revisions/${id}`, {
    headers: { Authorization: `Bearer ${setting("VIRGA_TOKEN")}` },
  });
  return Object.fromEntries(
    Object.entries(unzipSync(await reply.body())).map(([path, bytes]) => [path, strFromU8(bytes)]),
  );
}

test("a new function works at once, in both directions", async ({ page, project, expectedErrors }) => {
  await publish(project, { ...LIBRARY, "country.csv": "not ours" });
  await page.goto(`/#/projects/${project}/functions`);
  await expect(page.getByRole("heading", { name: "No functions yet" })).toBeVisible();
  await inspect(page, "functions-empty");

  await test.step("a table", async () => {
    await begin(page, "country", /^Table Look/);
    await inspect(page, "functions-new");
    await add(page, "country");
    await expect(page.getByText("country(?name)")).toBeVisible();
    await forward(page, `${COUNTRY}JP`);
    await backward(page, "or name is “Nippon”");
    await backward(page, "None", `${COUNTRY}XX`);
    await button(page, "Run the check").click();
    await expect(outcome(page, "The report")).toContainText("No rule calls it yet");
  });

  await test.step("an expression of two arguments, with no inverse", async () => {
    await begin(page, "地域", /^Expression/);
    await add(page, "地域");
    await page.getByLabel("Arguments").focus();
    await page.keyboard.press("End");
    await page.keyboard.type(", part");
    await page.getByRole("textbox", { name: "Forward" }).fill('CONCAT("urn:region:", ?code, "-", ?part)');
    await page.getByLabel("part", { exact: true }).fill("13");
    await forward(page, "urn:region:JP-13");
    await backward(page, "Unknown");
  });

  await test.step("a script, whose mistake shows on its line", async () => {
    await begin(page, "code", /^Script/);
    await add(page, "code");
    await forward(page, `${COUNTRY}JP`);
    await backward(page, "code is “JP”, in any case");
    expectedErrors.push(/status of 422/);
    await page
      .getByRole("textbox", { name: "code.js" })
      .fill('function forward(code) {\n  throw new Error("not yet");\n}');
    await forward(page, "code.js:2");
    await expect(page.locator(".cm-lintRange-error")).toHaveText('throw new Error("not yet");');
    await inspect(page, "functions-script");
    await button(page, "Remove the function").click();
    await button(page, "Remove").click();
  });

  await test.step("a table from a query", async () => {
    await begin(page, "nation", /^Table from a query/);
    await page.getByRole("dialog").getByLabel("Source").selectOption("library");
    await add(page, "nation");
    await forward(page, `${COUNTRY}JP`);
  });

  await test.step("a module, by upload", async () => {
    await begin(page, "airport", /^WebAssembly/);
    await page.getByLabel("Module", { exact: true }).setInputFiles("../examples/plugins/wasm/airport.wasm");
    await add(page, "airport");
    await page.getByLabel("argument 1").fill("nrt");
    await forward(page, "/NRT");
  });

  await test.step("a template", async () => {
    await begin(page, "plain", /^Template/);
    await add(page, "plain");
    await backward(page, "code is “a b”", `${COUNTRY}a%20b`);
  });

  await test.step("a name is not taken twice, and a password is not kept", async () => {
    await begin(page, "country", /^Spotlight/);
    const url = page.getByRole("textbox", { name: "URL" });
    await expect(url).toBeEmpty();
    await url.fill("https://me:word@linker.test/");
    await expect(page.getByRole("alert")).toContainText("This URL is not kept");
    await url.fill("${LINKER_URL}");
    await url.press("Enter");
    await expect(page.getByRole("alert")).toContainText("There is a function country already");
    await button(page, "Cancel").click();
  });

  const files = await saved(page, project);
  expect(Object.keys(files).sort()).toEqual([
    "airport.wasm",
    "country-2.csv",
    "country.csv",
    "library.dl",
    "virga.yaml",
  ]);
  expect(files["country.csv"]).toBe("not ours");
});

test("a linker is checked on real values, changed, and leads to its links", async ({ page, project }) => {
  await publish(project, {
    "virga.yaml": `${LIBRARY["virga.yaml"]}functions:
  country:
    kind: labels
    file: countries.csv
    threshold: 0.9 # found by trial
    ledger: ours.csv
`,
    "countries.csv": `label,iri\nUSA,${COUNTRY}US\nUnited States,${COUNTRY}US\n`,
    "library.dl": "<urn:Country>(country(?name)) :- library.author(country: ?name) .",
  });
  await page.goto(`/#/projects/${project}/functions`);
  await page.getByLabel("Threshold").fill("0.85");
  await page.getByLabel("Injective").check();
  await button(page, "Run the check").click();
  const report = outcome(page, "The report");
  await expect(report).toContainText("2 of 3 values give an IRI");
  await expect(report.getByRole("listitem")).toHaveText(["“Japan”", /country\/US“(USA|United States)”, “/]);
  await expect(report.getByRole("alert")).toContainText("injective");
  await page.getByLabel("name", { exact: true }).fill("Untied States");
  await forward(page, `${COUNTRY}US`);
  await inspect(page, "functions-check");

  await page.getByLabel("Injective").uncheck();
  await expect(report).toContainText("The draft has changed since");
  const settings = (await saved(page, project))["virga.yaml"];
  expect(settings).toMatch(/threshold: 0.85 # found by trial\n {4}ledger: ours.csv\n$/);

  const label = `<${COUNTRY}JP> <http://www.w3.org/2000/01/rdf-schema#label> "Japan" .\n`;
  const buffer = Buffer.from(label + "# padding\n".repeat(60_000));
  await page.locator("input[type=file]").setInputFiles({ name: "world.ttl", mimeType: "text/turtle", buffer });
  await page.getByRole("dialog").getByRole("button", { name: "Upload" }).click();
  await expect(page.getByText("This file of 600 kB is too large to open here")).toBeVisible();
  await page.getByLabel("name", { exact: true }).fill("japan");
  await forward(page, `${COUNTRY}JP`);

  await page.getByRole("link", { name: /^Review links \d+ to review/ }).click();
  await expect(page.getByRole("region", { name: "Current link" })).toBeVisible();
});
