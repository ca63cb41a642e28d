import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";

// Most of a short run would be Node compiling the command's code. So `run` has a bundle without the other subcommands,
// and the build stores its bytecode. A Node of another version refuses that, and compiles as usual.

export const BUNDLES = { all: "command.js", run: "run.js" };
export const RUN_BYTECODE = "run.bytecode";

type Bundle = typeof import("./supervise/index.ts");

function storedBytecode(folder: string): Buffer | undefined {
  try {
    return readFileSync(join(folder, RUN_BYTECODE));
  } catch {
    return undefined;
  }
}

/** The bundle is one function expression, which takes what a CommonJS module is given. */
export function loadBundle(
  folder: string,
  subcommand: string | undefined,
): { bundle: Bundle; script: Script } {
  const isRun = subcommand === "run";
  const filename = join(folder, isRun ? BUNDLES.run : BUNDLES.all);
  const cachedData = isRun ? storedBytecode(folder) : undefined;
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
  const module = { exports: {} };
  const define = script.runInThisContext() as (...given: unknown[]) => void;
  define(module, createRequire(filename), filename, folder);
  return { bundle: module.exports as Bundle, script };
}
