// Draws the icons of the installed page from public/favicon.svg. Run it after changing that file.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { findChromium } from "./chromium.ts";

const folder = join(import.meta.dirname, "../public");
const browser = await chromium.launch({ executablePath: findChromium() });
for (const size of [192, 512]) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(
    `<body style="margin:0;display:grid">${readFileSync(join(folder, "favicon.svg"), "utf8")}`,
  );
  await page.screenshot({ path: join(folder, `icon-${size}.png`), omitBackground: true });
}
await browser.close();
