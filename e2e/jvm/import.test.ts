import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { differences, SNIPPETS, type Snippet } from "../../src/import/snippets/load.ts";
import { randomSnippets } from "./import-random.ts";
import { compileScala, runMain } from "./toolchain.ts";

const IMPORTS = `import play.api.libs.functional.syntax._
import play.api.libs.json._
import play.api.libs.json.Reads._
import scala.language.postfixOps
import scala.util.Try`;

function sourceOf({ code, settings }: Snippet, index: number): [string, string] {
  const members = [
    settings.given ?? "",
    settings.with ?? "",
    code,
    `val transformer = ${settings.run ?? "t"}`,
  ];
  return [`Snippet${index}.scala`, `${IMPORTS}\nobject Snippet${index} {\n${members.join("\n\n")}\n}\n`];
}

const RANDOM = randomSnippets(Number(process.env.SEED ?? 6), Number(process.env.COUNT ?? 250));
const ALL = [...SNIPPETS, ...RANDOM];
const outcomes = new Map<Snippet, string[]>();

beforeAll(async () => {
  const sources = {
    "Runner.scala": readFileSync(join(import.meta.dirname, "Runner.scala"), "utf8"),
    ...Object.fromEntries(ALL.map(sourceOf)),
  };
  // Symbol literals and partial matches, which people write, draw warnings.
  const build = await compileScala("2.13", sources, { lenient: true });
  try {
    const requests = ALL.flatMap(({ inputs }, index) =>
      inputs.map((input) => `${JSON.stringify([`Snippet${index}`, input])}\n`),
    );
    const lines = (await runMain(build, "Runner", { input: requests.join("") })).split("\n");
    for (const snippet of ALL) outcomes.set(snippet, lines.splice(0, snippet.inputs.length));
  } finally {
    build.remove();
  }
});

test.for(SNIPPETS)("imported as compiled: $name", (snippet) => {
  expect(differences(snippet, outcomes.get(snippet)!)).toEqual([]);
});

test("seeded random transformers give the same imported as compiled", () => {
  const reports = RANDOM.flatMap((snippet) =>
    differences(snippet, outcomes.get(snippet)!)
      .slice(0, 1)
      .map((difference) => `${snippet.code}\n${difference}`),
  );
  expect(reports.sort((a, b) => a.length - b.length).slice(0, 8), `${reports.length} differ`).toEqual([]);
  const all = RANDOM.flatMap((snippet) => outcomes.get(snippet)!);
  for (const kind of ["value", "errors"])
    expect(all.filter((outcome) => outcome.startsWith(`{"${kind}"`)).length).toBeGreaterThan(all.length / 5);
});

test("the outcomes that the unit tests use are those of play-json", async () => {
  // An exception's message depends on the JVM.
  const brief = (line: string) => line.replace(/^(\{"thrown":"[\w.]+).*/, '$1"}');
  const rows = SNIPPETS.flatMap((snippet) =>
    outcomes.get(snippet)!.map((line) => `${snippet.name}\t${brief(line)}\n`),
  );
  await expect(rows.join("")).toMatchFileSnapshot("../../src/import/snippets/play-results.tsv");
});
