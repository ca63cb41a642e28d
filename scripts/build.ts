// Builds the parts named as arguments, or all of them.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build as buildPage } from "vite";
import { buildCommand } from "./command.ts";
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
  command: () => buildCommand(join(root, "dist/cli")),
  page: () => buildPage({ root, logLevel: "warn" }),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
for (const name of wanted) {
  if (!PARTS[name])
    throw new Error(`There is no part "${name}". The parts: ${Object.keys(PARTS).join(", ")}`);
  await PARTS[name]();
}
