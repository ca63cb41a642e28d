// Builds the parts named as arguments, or all of them.
import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build as bundle } from "esbuild";
import { build as buildPage } from "vite";
import { buildLibrary } from "./library.ts";

const root = join(import.meta.dirname, "..");

function write(path: string, text: string): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

const PARTS: Record<string, () => unknown> = {
  library() {
    const { source, javascript, declarations } = buildLibrary();
    write("public/graft.ts", source);
    write("dist/library/index.js", javascript);
    write("dist/library/index.d.ts", declarations);
  },
  async command() {
    rmSync(join(root, "dist/cli"), { recursive: true, force: true });
    await bundle({
      absWorkingDir: root,
      entryPoints: ["src/cli/main.ts"],
      outdir: "dist/cli",
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      target: "node20",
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
