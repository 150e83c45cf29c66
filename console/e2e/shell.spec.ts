import { expect, inspect, test } from "./support/test";

test("an address that leads nowhere says so", async ({ page, expectedErrors }) => {
  expectedErrors.push(/status of 404/);
  await page.goto("/#/nowhere");
  await expect(page.getByText("The console has no page at this address.")).toBeVisible();
  await page.goto("/#/projects/absent/query");
  await expect(page.getByText("There is no project “absent”.")).toBeVisible();
  await inspect(page, "not-found");
});

test("the chosen theme outlasts a reload", async ({ page }) => {
  await page.goto("/");
  await page.getByRole("button", { name: "Switch to light" }).click();
  await page.getByRole("button", { name: "Switch to dark" }).click();
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});
