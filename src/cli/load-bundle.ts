import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";

// Most of a short run would be Node compiling the command's code. So the build stores the bytecode beside it. A Node
// of another version refuses that, and compiles as usual.

export const BUNDLE = "command.js";
export const BYTECODE = "command.bytecode";

type Bundle = typeof import("./supervise/index.ts");

function storedBytecode(folder: string): Buffer | undefined {
  try {
    return readFileSync(join(folder, BYTECODE));
  } catch {
    return undefined;
  }
}

/** The bundle is one function expression, which takes what a CommonJS module is given. */
export function loadBundle(folder: string): { bundle: Bundle; script: Script } {
  const filename = join(folder, BUNDLE);
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData: storedBytecode(folder) });
  const module = { exports: {} };
  const define = script.runInThisContext() as (...given: unknown[]) => void;
  define(module, createRequire(filename), filename, folder);
  return { bundle: module.exports as Bundle, script };
}
