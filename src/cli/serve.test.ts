import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { pageServer } from "./serve.ts";

test("the server gives the page's files and nothing beside them", async () => {
  const folder = mkdtempSync(join(tmpdir(), "graft-serve-"));
  mkdirSync(join(folder, "page"));
  writeFileSync(join(folder, "page/index.html"), "<title>Graft</title>");
  writeFileSync(join(folder, "page-notes.txt"), "private");
  const server = pageServer(join(folder, "page")).listen(0, "127.0.0.1");
  onTestFinished(() => {
    server.close().closeAllConnections();
    rmSync(folder, { recursive: true });
  });
  await once(server, "listening");
  const get = (path: string, method = "GET") =>
    fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`, { method });

  const page = await get("/?x=1");
  expect([page.headers.get("content-type"), await page.text()]).toEqual([
    "text/html; charset=utf-8",
    "<title>Graft</title>",
  ]);
  for (const path of ["/absent.js", "/..%2fpage-notes.txt", "/%", "/%00"])
    expect((await get(path)).status).toBe(404);
  expect((await get("/", "POST")).status).toBe(405);
});
