// Builds the parts named as arguments, or all of them.
import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build as bundle, type Plugin } from "esbuild";
import { build as buildPage } from "vite";
import { buildLibrary } from "./library.ts";

const root = join(import.meta.dirname, "..");

function write(path: string, text: string): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

/** The command loads Temporal when a recipe first needs it. */
const calendarOnDemand: Plugin = {
  name: "calendar-on-demand",
  setup: (build) =>
    build.onLoad({ filter: /engine.dates.access\.ts$/ }, () => ({
      contents: 'export { calendar } from "../../cli/calendar-on-demand.ts";',
    })),
};

const PARTS: Record<string, () => unknown> = {
  library() {
    const { source, javascript, declarations } = buildLibrary();
    write("public/graft.ts", source);
    write("dist/library/index.js", javascript);
    write("dist/library/index.d.ts", declarations);
  },
  async command() {
    rmSync(join(root, "dist/cli"), { recursive: true, force: true });
    const forNode = { absWorkingDir: root, bundle: true, platform: "node", target: "node20" } as const;
    await bundle({
      ...forNode,
      entryPoints: ["src/cli/main.ts"],
      outdir: "dist/cli",
      splitting: true,
      format: "esm",
      // Most of a short run is Node reading this code.
      minifyWhitespace: true,
      plugins: [calendarOnDemand],
    });
    // CommonJS, since only that can be loaded in the middle of a run.
    await bundle({
      ...forNode,
      entryPoints: ["src/engine/dates/calendar.ts"],
      outfile: "dist/cli/calendar.cjs",
    });
    chmodSync(join(root, "dist/cli/main.js"), 0o755);
  },
  page: () => buildPage({ root, logLevel: "warn" }),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
for (const name of wanted) {
  if (!PARTS[name])
    throw new Error(`There is no part "${name}". The parts: ${Object.keys(PARTS).join(", ")}`);
  await PARTS[name]();
}
