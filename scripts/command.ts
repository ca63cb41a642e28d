import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, buildSync, type BuildOptions, type Plugin } from "esbuild";
import { BUNDLES } from "../src/cli/load-bundle.ts";
import { WASM_FILE } from "../src/cli/wasm-scan/install.ts";
import { assembleScanner } from "./assemble.ts";

const root = join(import.meta.dirname, "..");

/** The command loads Temporal when a recipe first needs it. */
const calendarOnDemand: Plugin = {
  name: "calendar-on-demand",
  setup: (plugin) =>
    plugin.onLoad({ filter: /engine.dates.access\.ts$/ }, () => ({
      contents: 'export { calendar } from "../../cli/calendar-on-demand.ts";',
    })),
};

/** Leaves the other subcommands out. */
const runAlone: Plugin = {
  name: "run-alone",
  setup: (plugin) =>
    plugin.onResolve({ filter: /^\.\/\w+\.ts$/ }, ({ importer, kind }) =>
      importer.endsWith("subcommands.ts") && kind === "dynamic-import" ? { external: true } : undefined,
    ),
};

/** CommonJS, which Node starts sooner than a module, and which can be loaded in the middle of a run. */
const FOR_NODE = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  define: { "import.meta.dirname": "__dirname", "import.meta.filename": "__filename" },
} satisfies BuildOptions;

async function buildBundle(outfile: string, ...plugins: Plugin[]): Promise<void> {
  await build({
    ...FOR_NODE,
    entryPoints: ["src/cli/supervise/index.ts"],
    outfile,
    banner: { js: '(function (module, require, __filename, __dirname) { "use strict";' },
    footer: { js: "})" },
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    // This also writes constants into the loops that use them.
    minifySyntax: true,
    plugins: [calendarOnDemand, ...plugins],
  });
}

export async function buildCommand(folder: string): Promise<void> {
  rmSync(folder, { recursive: true, force: true });
  await buildBundle(join(folder, BUNDLES.all));
  await buildBundle(join(folder, BUNDLES.run), runAlone);
  writeFileSync(join(folder, WASM_FILE), await assembleScanner());
  buildSync({
    ...FOR_NODE,
    entryPoints: ["src/engine/dates/calendar.ts"],
    outfile: join(folder, "calendar.cjs"),
  });
  buildSync({ ...FOR_NODE, entryPoints: ["src/cli/launch.ts"], outfile: join(folder, "main.js") });
  chmodSync(join(folder, "main.js"), 0o755);
  writeFileSync(join(folder, "package.json"), '{ "type": "commonjs" }\n');

  const { outputFiles } = buildSync({
    ...FOR_NODE,
    entryPoints: ["scripts/store-bytecode.ts"],
    write: false,
  });
  execFileSync(process.execPath, ["-", folder], {
    input: outputFiles[0]!.text,
    stdio: ["pipe", "ignore", "inherit"],
  });
}
