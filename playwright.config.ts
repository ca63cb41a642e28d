import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/chromium.ts";

/** Tests run on the production build, as `graft` serves it, or on the page at GRAFT_URL. */
const given = process.env.GRAFT_URL;
const port = Number(process.env.GRAFT_PORT ?? 4739);

export default defineConfig({
  testDir: "e2e/browser",
  timeout: 90_000,
  expect: { timeout: 15_000 },
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  reporter: "list",
  use: {
    baseURL: given ?? `http://localhost:${port}/`,
    viewport: { width: 1280, height: 720 },
    permissions: ["clipboard-read", "clipboard-write"],
    // A service worker would answer before a test's routes do. offline.spec.ts allows it.
    serviceWorkers: "block",
    launchOptions: { executablePath: findChromium() },
    screenshot: "only-on-failure",
  },
  webServer: given ? undefined : { command: `node dist/cli/main.js --port ${port}`, port },
});
