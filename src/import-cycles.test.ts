import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

/** A static import or re-export of a source file. `import type` is erased, and `import()` runs later. */
const IMPORT = /^(?:import|export)\s+(?!type\s)(?:[\w\s{},*$]*?\sfrom\s+)?"(\.[^"]+\.tsx?)"/gm;

type Graph = ReadonlyMap<string, readonly string[]>;

function importsIn(file: string, code: string): string[] {
  return [...code.matchAll(IMPORT)].map(([, target]) => join(dirname(file), target!));
}

function cyclesIn(graph: Graph): string[] {
  const cycles: string[] = [];
  const done = new Set<string>();
  const visit = (file: string, way: readonly string[]): void => {
    if (way.includes(file)) cycles.push([...way.slice(way.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) {
      for (const next of graph.get(file) ?? []) visit(next, [...way, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

test("a circle of imports is found, unless one of them is only for types", () => {
  const graphWith = (back: string): Graph =>
    new Map([
      ["a.ts", importsIn("a.ts", 'import {\n  b,\n} from "./b.ts";')],
      ["b.ts", importsIn("b.ts", back)],
    ]);
  expect(cyclesIn(graphWith('export * from "./a.ts";'))).toEqual(["a.ts → b.ts → a.ts"]);
  expect(cyclesIn(graphWith('import type { A } from "./a.ts";'))).toEqual([]);
});

test("no source file imports itself by way of others", () => {
  const root = import.meta.dirname;
  const files = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((file) =>
    /\.tsx?$/.test(file),
  );
  const graph = new Map(files.map((file) => [file, importsIn(file, readFileSync(join(root, file), "utf8"))]));
  expect([...graph.values()].flat().length).toBeGreaterThan(files.length);
  expect(cyclesIn(graph)).toEqual([]);
});
