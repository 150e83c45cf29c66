import type { Page } from "@playwright/test";
import { readFile } from "node:fs/promises";
import { makeToken, paste } from "./support/access";
import { call, publish } from "./support/platform";
import { expect, inspect, test } from "./support/test";

const PEAK = "http://peaks.test/";
const PEAKS = ["Matterhorn", "Mont Blanc", "Monte Bianco di Courmayeur", "Monte Rosa", "Mount Fuji", "Ben Nevis"];

/** Publishes a linker, with a rule that passes it these values. */
function publishLinker(project: string, values: string[]) {
  return publish(project, {
    "virga.yaml": `sources: { climbs: { file: climbs.csv } }
functions: { peak: { kind: labels, file: peaks.csv } }
mappings: [climbs.dl]`,
    "peaks.csv": ["label,iri", ...PEAKS.map((name) => `${name},${PEAK}${name.replaceAll(" ", "_")}`)].join("\n"),
    "climbs.csv": ["id,name", ...values.map((value, id) => `${id},"${value}"`)].join("\n"),
    "climbs.dl": `<${PEAK}Peak>(peak(?name)) :- climbs(name: ?name) .`,
  });
}

const linksOf = (project: string) => `/projects/${project}/functions/peak/links`;

/** The state and IRI of each link, the least certain first. */
async function ledger(project: string) {
  const { links } = await call("GET", `${linksOf(project)}?limit=1000`);
  return links.map(({ value, state, iri }) => `${value}: ${state} ${iri?.replace(PEAK, "") ?? "-"}`);
}

const current = (page: Page) => page.getByRole("region", { name: "Current link" }).getByRole("heading", { level: 2 });

test("links are reviewed from the keyboard, beside another editor", async ({ page, project, expectedErrors }) => {
  await publishLinker(project, ["<b>富士山</b>", "Monte Blanco", "Mt Fuji", "Matterhron", "Nevis, Ben", "MONTE ROSA"]);
  await page.goto(`/#/projects/${project}/functions/peak/links`);
  await expect(current(page)).toHaveText("<b>富士山</b>");

  await test.step("an IRI is typed, and its letters decide nothing", async () => {
    await page.keyboard.press("Alt+a");
    await page.keyboard.type("cnot an IRI\n");
    await expect(current(page)).toHaveText("<b>富士山</b>");
    await page.getByLabel("Another IRI").clear();
    await page.keyboard.type("javascript:alert(1)\nk");
    await expect(page.getByRole("region", { name: "Current link" })).toContainText("javascript:alert(1)");
    await expect(page.getByRole("link", { name: "javascript:" })).toHaveCount(0);
    await page.keyboard.type(`c${PEAK}Mount_Fuji\n`);
    await expect(page.getByRole("status")).toContainText(
      "Corrected “<b>富士山</b>”. Now “Mt Fuji”: no link, score 0.70",
    );
  });

  await test.step("a candidate is picked, and a slip put right", async () => {
    await page.keyboard.type("1");
    await expect(current(page)).toHaveText("Monte Blanco");
    await inspect(page, "links");
    await page.keyboard.type("rua");
    await expect(current(page)).toHaveText("Matterhron");
    await expect(page.getByText("3 of 6 reviewed")).toBeVisible();
  });

  await test.step("only a change to the same link is a conflict", async () => {
    await expect(page.getByText("All saved")).toBeVisible();
    await call("POST", linksOf(project), { value: "Nevis, Ben", state: "rejected" });
    await page.keyboard.type("aa");
    await expect(page.getByRole("alert")).toContainText(
      "“Nevis, Ben” was not saved. Someone else has given it no link",
    );
    await expect(page.getByText("Another editor has changed some links")).toBeVisible();
    await inspect(page, "links-conflict");
    await page.getByRole("button", { name: "Use mine" }).click();
    await expect(page.getByText("All saved")).toBeVisible();
  });

  const next = await makeToken("next", "editor", project);
  await test.step("a decision outlasts a lost connection and an ended sign-in", async () => {
    expectedErrors.push(/ERR_FAILED/, /status of 401/);
    await page.route("**/links?value=*", (route) => route.abort(), { times: 1 });
    await page.keyboard.type("r");
    await expect(page.getByRole("alert")).toContainText("1 decision not saved yet");
    await page.route("**/links?value=*", (route) => route.fulfill({ status: 401 }), { times: 1 });
    await page.getByRole("button", { name: "Try again" }).click();
    await paste(page, next.secret);
    await expect(page.getByText("6 of 6 reviewed")).toBeVisible();
  });
  expect(await ledger(project)).toEqual([
    "<b>富士山</b>: corrected Mount_Fuji",
    "Mt Fuji: corrected Mount_Fuji",
    "Monte Blanco: corrected Mont_Blanc",
    "Matterhron: accepted Matterhorn",
    "Nevis, Ben: corrected Ben_Nevis",
    "MONTE ROSA: rejected -",
  ]);

  await page.getByRole("link", { name: "Rejected" }).click();
  await page.reload();
  await expect(current(page)).toHaveText("MONTE ROSA");
  await page.getByLabel("Exact value").fill("Nevis, Ben");
  await page.keyboard.press("Enter");
  await expect(current(page)).toHaveText("Nevis, Ben");
  await page.goto("about:blank");
  await next.revoke();
});

test("a large ledger is filled, paged, decided at speed, exported and imported", async ({ page, project }) => {
  const values = Array.from({ length: 200 }, (_, index) => `Matterhorn ${100 + index}`);
  await publishLinker(project, values);
  await page.goto(`/#/projects/${project}/functions/peak/links`);
  await page.getByRole("button", { name: "Forget automatic links" }).click();
  await page.getByRole("button", { name: "Forget", exact: true }).click();
  await expect(page.getByRole("heading", { name: "No links yet" })).toBeVisible();
  await inspect(page, "links-empty");
  await page.getByRole("button", { name: "Run the check" }).click();
  await expect(page.getByText("1–25 of 200")).toBeVisible();

  let release = () => {};
  const typed = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/links", (route) => typed.then(() => route.continue()), { times: 1 });
  await page.keyboard.type("1rj".repeat(30));
  await expect(page.getByText("60 to save")).toBeVisible();
  release();
  await expect(page.getByText("60 of 200 reviewed")).toBeVisible();
  const states = ["corrected Matterhorn", "rejected -", "automatic -"];
  expect(await ledger(project)).toEqual(values.map((value, row) => `${value}: ${states[row < 90 ? row % 3 : 2]}`));

  await page.getByRole("button", { name: "Next page" }).click();
  await expect(page).toHaveURL(/from=40/);
  await expect(current(page)).toHaveText("Matterhorn 200");

  const saving = page.waitForEvent("download");
  await page.getByRole("button", { name: "Export" }).click();
  expect(await readFile(await (await saving).path(), "utf8")).toContain("Matterhorn 101,,rejected");
  const buffer = Buffer.from(`value,iri\nMatterhorn 101,${PEAK}Cervino\n`);
  await page.locator("input[type=file]").setInputFiles({ name: "ours.csv", mimeType: "text/csv", buffer });
  await page.getByRole("dialog").getByRole("button", { name: "Import" }).click();
  await expect(page.getByText("1 link changed")).toBeVisible();
  expect(await ledger(project)).toContain("Matterhorn 101: corrected Cervino");
});
