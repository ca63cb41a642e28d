import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync, transformSync } from "esbuild";
import ts from "typescript";
import { buildersSource } from "../src/library/builders.ts";

const root = join(import.meta.dirname, "..");

function read(path: string): string {
  return readFileSync(join(root, path), "utf8");
}

export interface Library {
  /** Everything in one TypeScript file. */
  readonly source: string;
  readonly javascript: string;
  readonly declarations: string;
}

/** The library: its types, a builder for each declared step, and the engine that they call. */
export function buildLibrary(): Library {
  const { version } = JSON.parse(read("package.json")) as { version: string };
  const notice = `/*!
json-graft ${version}: JSON transformers with the semantics of Play JSON. Generated; do not edit.

It includes decimal.js, under this licence:

${read("node_modules/decimal.js/LICENCE.md").replaceAll("\r", "").trim()}
*/`;
  const engine = buildSync({
    absWorkingDir: root,
    entryPoints: ["src/library/runtime.ts"],
    bundle: true,
    write: false,
    format: "iife",
    globalName: "engine",
    target: "es2022",
    legalComments: "none",
    tsconfigRaw: "{}",
  }).outputFiles[0]!.text;
  const typed = `${read("src/library/types.ts")}\n${buildersSource()}`;
  const source = `/* eslint-disable */\n// @ts-nocheck\n${notice}\n\n${typed}\n${engine}`;
  return {
    source,
    javascript: transformSync(source, { loader: "ts", format: "esm", target: "es2022" }).code,
    declarations: ts.transpileDeclaration(typed, {}).outputText,
  };
}
