import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync, transformSync } from "esbuild";
import ts from "typescript";
import { buildersSource, LIBRARY_NAMES } from "../src/library/builders.ts";
import { makeShakable } from "./shakable.ts";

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

const LICENCES = {
  "decimal.js": "LICENCE.md",
  "temporal-polyfill": "LICENSE",
  "temporal-utils": "LICENSE",
};

/** The engine as one flat module, in which nothing is named like a function of the library. */
function bundledEngine(): string {
  // esbuild renames whatever would capture a name that is used and not declared.
  const reserving = `reserve(${LIBRARY_NAMES.join(", ")});`;
  const { outputFiles } = buildSync({
    absWorkingDir: root,
    stdin: { contents: `export * from "./src/library/runtime.ts";\n${reserving}`, resolveDir: root },
    bundle: true,
    write: false,
    format: "esm",
    target: "es2022",
    legalComments: "none",
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  });
  return outputFiles[0]!.text.replace(reserving, "");
}

/** The library: its types, a builder for each declared step, and the engine that they call. */
export function buildLibrary(): Library {
  const { version } = JSON.parse(read("package.json")) as { version: string };
  const licences = Object.entries(LICENCES).map(
    ([name, file]) =>
      `It includes ${name}, under this licence:\n\n${read(`node_modules/${name}/${file}`).replaceAll("\r", "").trim()}`,
  );
  const notice = `/*!
json-graft ${version}: JSON transformers with the semantics of Play JSON. Generated; do not edit.

${licences.join("\n\n")}
*/`;
  const engine = makeShakable(bundledEngine());
  const typed = `${read("src/library/types.ts")}\n${buildersSource(engine)}`;
  // Without a bundler, all is there. A bundler drops this call, and then keeps only what the builders in use name.
  const everything = "/* @__PURE__ */ includeHints();\n";
  const source = ["/* eslint-disable */\n// @ts-nocheck", notice, engine.code, typed, everything].join(
    "\n\n",
  );
  return {
    source,
    javascript: transformSync(source, { loader: "ts", format: "esm", target: "es2022" }).code,
    declarations: ts.transpileDeclaration(typed, {}).outputText,
  };
}
