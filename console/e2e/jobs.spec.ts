import type { Page } from "@playwright/test";
import { readFile } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { call, LIBRARY, publish } from "./support/platform";
import { expect, inspect, test } from "./support/test";

function libraryWith(rule: string) {
  return { ...LIBRARY, "library.dl": `${LIBRARY["library.dl"]}\n${rule}\n` };
}

async function downloaded(page: Page) {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download" }).click();
  return gunzipSync(await readFile(await (await download).path())).toString();
}

test("a job is started once, reports, and gives its file to editors and readers", async ({
  page,
  project,
  expectedErrors,
}) => {
  await publish(project, libraryWith("ex:page(ex:author/{?id}, <{?name}>) :- library.author(id: ?id, name: ?name) ."));
  const dialog = page.getByRole("dialog");
  await page.goto(`/#/projects/${project}/jobs`);
  await expect(page.getByText("No jobs yet")).toBeVisible();
  await page.getByRole("button", { name: "Start a job" }).click();
  await dialog.getByLabel("Format").selectOption("N-Triples");
  await dialog.getByLabel("Compression").selectOption("gzip");
  await inspect(page, "job-start");

  await test.step("a lost reply makes no second job", async () => {
    expectedErrors.push(/ERR_FAILED/);
    await page.route("**/jobs", (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await dialog.getByRole("button", { name: "Start" }).click();
    await expect(dialog.getByRole("alert")).toContainText("cannot be reached");
    await dialog.getByRole("button", { name: "Start" }).click();
    await expect(page.getByRole("table", { name: "Quads by rule" })).toContainText("ex:Book");
    expect(await call("GET", `/projects/${project}/jobs`)).toHaveLength(1);
  });

  await expect(page.getByText("Invalid IRIs", { exact: true }).locator("+ dd")).toHaveText("3");
  await expect(page.getByRole("listitem").filter({ hasText: "Mark Twain" })).toBeVisible();
  await inspect(page, "job-report");
  expect(await downloaded(page)).toContain('<http://library.test/book/2> <http://library.test/title> "こころ" .');

  await test.step("a strict run fails with the cause", async () => {
    await page.getByRole("button", { name: "Run again" }).click();
    await expect(dialog.getByLabel("Compression")).toHaveValue("gzip");
    await dialog.getByLabel("Strict").check();
    await dialog.getByRole("button", { name: "Start" }).click();
    await expect(page.getByRole("alert")).toContainText("IRI");
    await page.getByRole("link", { name: "All jobs" }).click();
    await expect(page.getByRole("row")).toHaveText([/Job/, /Failed/, /Succeeded/]);
    await inspect(page, "jobs");
  });

  await test.step("a reader can only look and download", async () => {
    const { secret, token } = await call("POST", "/tokens", { name: project, grants: [{ role: "reader", project }] });
    await page.goto(`/#/sign-in?token=${secret}`);
    await page.getByRole("button", { name: "Use the link" }).click();
    await expect(page).not.toHaveURL(/sign-in/);
    await page.goto(`/#/projects/${project}/jobs?state=succeeded`);
    await expect(page.getByRole("main").getByRole("button")).toHaveAccessibleName("Download");
    await page.getByRole("table").getByRole("link").click();
    await expect(page.getByRole("main").getByRole("button")).toHaveText("Download");
    expect(await downloaded(page)).toContain("The Dispossessed");
    await page.goto("about:blank");
    await call("DELETE", `/tokens/${token.id}`);
  });
});

test("a running job is followed through a broken stream, cancelled and deleted", async ({
  page,
  project,
  expectedErrors,
}) => {
  await publish(project, libraryWith("ex:Wait(ex:wait/{?id}) :- library.endless(id: ?id) ."));
  const start = () => call("POST", `/projects/${project}/jobs`, {});
  const state = page.getByRole("main").getByRole("status").last();

  await page.goto(`/#/projects/${project}/jobs`);
  await page.getByRole("button", { name: "Start a job" }).click();
  await page.getByRole("button", { name: "Start", exact: true }).click();
  await expect(state).toHaveText("Running");
  await inspect(page, "job-running");
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.getByRole("button", { name: "Cancel the job" }).click();
  await expect(state).toHaveText("Cancelled");

  expectedErrors.push(/ERR_FAILED/);
  const { id } = await start();
  await page.route("**/events", (route) => route.abort());
  await page.goto(`/#/projects/${project}/jobs/${id}`);
  await expect(page.getByText("The connection was lost.")).toBeVisible();
  await call("POST", `/projects/${project}/jobs/${id}/cancel`);
  await page.unroute("**/events");
  await expect(state).toHaveText("Cancelled");
  await expect(page.getByText("The connection was lost.")).toBeHidden();

  const last = await start();
  await page.getByRole("button", { name: "Delete" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(page.getByRole("row")).toHaveText([/Job/, /Running/, /Cancelled/]);
  await call("POST", `/projects/${project}/jobs/${last.id}/cancel`);
  await expect(page.getByRole("row")).toHaveText([/Job/, /Cancelled/, /Cancelled/]);
});

test("schedules are added from a preset or an expression, and deleted", async ({ page, project, expectedErrors }) => {
  await publish(project);
  const dialog = page.getByRole("dialog");
  await page.goto(`/#/projects/${project}/schedules`);
  await page.getByRole("button", { name: "Add a schedule" }).click();
  await dialog.getByLabel("Repeat").selectOption("Every week");
  await dialog.getByLabel("Day", { exact: true }).selectOption("Sunday");
  await dialog.getByLabel("Time", { exact: true }).fill("04:30");
  await dialog.getByLabel("Time zone").selectOption("Asia/Tokyo");
  await inspect(page, "schedule-add");
  await dialog.getByRole("button", { name: "Add" }).click();
  const weekly = page.getByRole("row", { name: "Every Sunday at 04:30" });
  await expect(weekly.locator("time")).toHaveAttribute("datetime", /T19:30/);

  expectedErrors.push(/status of 400/);
  await page.getByRole("button", { name: "Add a schedule" }).click();
  await dialog.getByLabel("Cron expression").fill("often");
  await page.keyboard.press("Enter");
  await expect(dialog.getByRole("alert")).toContainText("cron");
  await dialog.getByLabel("Cron expression").fill("0 0 1 1 *");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("row", { name: "0 0 1 1 *" })).toBeVisible();
  await inspect(page, "schedules");

  await weekly.getByRole("button", { name: "Delete" }).click();
  await dialog.getByRole("button", { name: "Delete" }).click();
  await expect(weekly).toBeHidden();
  expect(await call("GET", `/projects/${project}/schedules`)).toMatchObject([{ cron: "0 0 1 1 *" }]);
});
