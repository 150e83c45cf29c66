import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "e2e",
  outputDir: "target/e2e",
  forbidOnly: true,
  workers: 1,
  reporter: "list",
  // These limits are there to end a hang, not to measure speed.
  timeout: 240_000,
  expect: { timeout: 45_000 },
  use: {
    baseURL: process.env.VIRGA_URL,
    actionTimeout: 45_000,
    viewport: { width: 1440, height: 900 },
    reducedMotion: "reduce",
    screenshot: "only-on-failure",
    launchOptions: { executablePath: process.env.VIRGA_CHROMIUM, args: ["--disable-gpu", "--disable-quic"] },
  },
});
