import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Page } from "@playwright/test";
import { randomUUID } from "node:crypto";
import { call, setting } from "./platform";

export { expect };

interface Fixtures {
  /** The token with which the browser starts: the admin's, unless a test says otherwise. Null for none. */
  token: string | null;
  /** A name that no project has. The project of that name is deleted afterwards. */
  project: string;
  /** Failed requests that the test provokes, such as /status of 422/. Any other error in the browser fails it. */
  expectedErrors: RegExp[];
}

export const test = base.extend<Fixtures>({
  token: [process.env.VIRGA_TOKEN ?? null, { option: true }],

  storageState: async ({ token }, use) => {
    const localStorage = token ? [{ name: "virga/token", value: JSON.stringify(token) }] : [];
    await use({ cookies: [], origins: [{ origin: setting("VIRGA_URL"), localStorage }] });
  },

  project: async ({ page }, use) => {
    const name = `library-${randomUUID().slice(0, 4)}`;
    await use(name);
    await page.goto("about:blank");
    const projects = await call("GET", "/projects");
    if (projects.some((project) => project.name === name)) await call("DELETE", `/projects/${name}`);
  },

  expectedErrors: [
    async ({ context }, use) => {
      const expected: RegExp[] = [];
      const errors: string[] = [];
      const own = [setting("VIRGA_URL"), process.env.VIRGA_KEYCLOAK_URL ?? "blob:", "blob:"];
      context.on("weberror", (failure) => errors.push(String(failure.error().stack)));
      context.on("dialog", (dialog) => errors.push(`a script opened a dialog: ${dialog.message()}`));
      context.on("console", (message) => {
        if (message.type() === "error") errors.push(`${message.text()} (${message.location().url})`);
      });
      context.on("request", (request) => {
        if (!own.some((start) => request.url().startsWith(start))) errors.push(`outside request: ${request.url()}`);
      });
      await use(expected);
      expect(errors.filter((error) => !expected.some((pattern) => pattern.test(error)))).toEqual([]);
    },
    { auto: true },
  ],
});

/**
 * Fails on a serious finding of axe in what is shown. If VIRGA_SCREENSHOTS names a folder, it does so at two widths in
 * both themes, and leaves a picture of each there.
 */
export async function inspect(page: Page, name: string) {
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  const folder = process.env.VIRGA_SCREENSHOTS;
  if (!folder) return analyse(page, name);
  for (const width of [800, 1440]) {
    for (const colorScheme of ["dark", "light"] as const) {
      await page.setViewportSize({ width, height: 900 });
      await page.emulateMedia({ colorScheme });
      await page.screenshot({ path: `${folder}/${name}-${width}-${colorScheme}.png` });
      if ((width === 800) === (colorScheme === "dark")) await analyse(page, `${name}, ${width}, ${colorScheme}`);
    }
  }
}

async function analyse(page: Page, name: string) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"], preload: false })
    .analyze();
  const serious = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`));
  expect.soft(serious, `axe on ${name}`).toEqual([]);
}
