import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pageServer } from "../../src/cli/serve.ts";

const BUILT = join(import.meta.dirname, "../../dist/page");

export interface Site {
  readonly url: string;
  /** Replaces the site by another version, as a deployment does: no script of the last one stays. */
  publish(version: string): void;
  /** Stops the server, so that nothing can reach it, whichever part of the browser asks. */
  stop(): void;
  dispose(): void;
}

/** What a new build would be, in less time: other names for all assets, and a title that tells the version. */
function relabel(folder: string, version: string): void {
  const assets = readdirSync(join(folder, "assets"));
  const names = new RegExp(assets.map((name) => name.replaceAll(".", "\\.")).join("|"), "g");
  const texts = assets.filter((name) => /\.(js|css)$/.test(name)).map((name) => `assets/${name}`);
  for (const file of ["index.html", "service-worker.js", ...texts]) {
    const text = readFileSync(join(folder, file), "utf8")
      .replace(names, `${version}-$&`)
      .replace("<title>Graft", `$& ${version}`)
      .replace(/"revision":"/g, `$&${version}`);
    writeFileSync(join(folder, file), text);
  }
  for (const name of assets)
    renameSync(join(folder, "assets", name), join(folder, "assets", `${version}-${name}`));
}

/** The built page under a sub-path, as on GitHub Pages, on a server that the test controls. */
export async function hostSite(): Promise<Site> {
  const root = mkdtempSync(join(tmpdir(), "graft-site-"));
  const folder = join(root, "graft");
  cpSync(BUILT, folder, { recursive: true });
  const server = pageServer(root).listen(0, "127.0.0.1");
  await once(server, "listening");
  const stop = (): void => server.close().closeAllConnections();
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/graft/`,
    publish(version) {
      rmSync(folder, { recursive: true });
      cpSync(BUILT, folder, { recursive: true });
      relabel(folder, version);
    },
    stop,
    dispose() {
      stop();
      rmSync(root, { recursive: true });
    },
  };
}
