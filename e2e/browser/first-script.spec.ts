import { gzipSync } from "node:zlib";
import { expect, resultViewer, test } from "./support.ts";

const MOST_BYTES = 200_000;

test("the first result needs at most 200 KB of script, gzipped, the worker's included", async ({
  page,
  context,
}) => {
  const known = new Set<string>();
  let sent = 0;
  const refused: string[] = [];
  // A script that no longer fits never arrives, so the result shows only if it does not need it.
  await context.route("**/*.js", async (route) => {
    const url = route.request().url();
    const body = Buffer.from(await (await fetch(url)).arrayBuffer());
    const size = known.has(url) ? 0 : gzipSync(body).length;
    if (sent + size > MOST_BYTES) return void refused.push(`${url} (${size} bytes after ${sent})`);
    known.add(url);
    sent += size;
    await route.continue();
  });
  await page.goto("./", { waitUntil: "commit" });
  await expect(async () => {
    await expect(resultViewer(page), `Refused: ${refused.join(", ")}`).toContainText('"total": 59.7', {
      timeout: 1000,
    });
  }).toPass({ timeout: 30_000 });
  await context.unrouteAll({ behavior: "ignoreErrors" });
});
