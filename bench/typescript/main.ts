// Prints the tables of docs/typescript.md: the lines of the plain export, and the size of the library in a bundle.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { buildLibrary } from "../../scripts/library.ts";
import { helperLines } from "../../src/export/helper-lines.ts";
import { exportPlain } from "../../src/export/typescript/plain/export.ts";
import { DOZENS, lineCount, type ExportCase } from "../scala/cases.ts";

function printLines(title: string, cases: readonly ExportCase[]): void {
  const rows = cases.map(({ name, recipe, input }) => {
    const { code } = exportPlain(recipe);
    const sampled = exportPlain({ ...recipe, samples: [{ name, text: input }] }).code;
    const own = helperLines(code.split("\n"))?.from ?? lineCount(code);
    return [
      name,
      { lines: lineCount(code), "before the helpers": own, "with a sample": lineCount(sampled) },
    ] as const;
  });
  const columns = Object.keys(rows[0]![1]) as (keyof (typeof rows)[number][1])[];
  const totals = columns.map((column) => [column, rows.reduce((sum, [, row]) => sum + row[column], 0)]);
  console.log(title);
  console.table(Object.fromEntries([...rows, ["in all", Object.fromEntries(totals)]]));
}

const USES = [
  'rename("a", "b")',
  'check("a", min(1))',
  'compute("a * 2")',
  'fromRecipe("[]")',
  "includeHints()",
];

function printSizes(): void {
  const folder = mkdtempSync(join(tmpdir(), "graft-bundle-"));
  writeFileSync(join(folder, "graft.js"), buildLibrary().javascript);
  const rows = USES.map((use) => {
    const contents = `import { ${use.match(/\w+(?=\()/g)!.join()} } from "./graft.js"; export const used = ${use};`;
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      minify: true,
      write: false,
      format: "esm",
    });
    const bytes = outputFiles[0]!.contents;
    return [
      use,
      { KB: Math.round(bytes.length / 1000), "KB gzipped": Math.round(gzipSync(bytes).length / 1000) },
    ];
  });
  rmSync(folder, { recursive: true });
  console.log("The library in a minified bundle");
  console.table(Object.fromEntries(rows));
}

for (const [file, cases] of Object.entries(DOZENS)) printLines(file, cases);
printSizes();
