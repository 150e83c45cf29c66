import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

const platform = process.env.VIRGA_URL ?? "http://127.0.0.1:8080";

export default defineConfig({
  // Relative, so that a proxy may put the platform under a path.
  base: "./",
  plugins: [react()],
  // The gateway puts a new nonce in its place in each reply.
  html: { cspNonce: "CSP_NONCE" },
  // The content security policy allows no data: URL.
  build: { outDir: "target/site", assetsInlineLimit: 0 },
  cacheDir: "target/vite",
  server: { proxy: { "/api": platform, "/q": platform, "/sign-in.json": platform } },
  test: { include: ["src/**/*.test.ts"] },
});
