import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { exportScala } from "../../src/export/scala/index.ts";
import { importScala } from "../../src/import/index.ts";
import { differences, SNIPPETS, type Snippet } from "../../src/import/snippets/load.ts";
import { randomSnippets } from "./import-random.ts";
import { compileScala, runMain, type ScalaVersion } from "./toolchain.ts";

const IMPORTS = `import play.api.libs.functional.syntax._
import play.api.libs.json._
import play.api.libs.json.Reads._
import scala.language.postfixOps
import scala.util.Try`;

function sourceOf(snippet: Snippet, index: number): [string, string] {
  const { code, settings } = snippet;
  if (EXPORTED.includes(snippet))
    return [
      `Snippet${index}.scala`,
      exportScala(importScala(code).recipe, { objectName: `Snippet${index}` }),
    ];
  const members = [
    settings.given ?? "",
    settings.with ?? "",
    code,
    `val transformer = ${settings.run ?? "t"}`,
  ];
  return [`Snippet${index}.scala`, `${IMPORTS}\nobject Snippet${index} {\n${members.join("\n\n")}\n}\n`];
}

const RANDOM = randomSnippets(Number(process.env.SEED ?? 6), Number(process.env.COUNT ?? 250));
/** Code of which a part has no steps. Its export must compile and do the same. */
const PARTIAL: readonly Snippet[] = [
  String.raw`import java.util.Base64
trait Salted { protected val salt: String = "s" }
object Codec { def text(bytes: Array[Byte]): String = Base64.getEncoder.encodeToString(bytes) }
object Hider extends Salted {
  implicit class Bytes(s: String) { def bytes: Array[Byte] = s.getBytes("UTF-8") }
  private def encoded(s: String) = Codec.text((salt + s).bytes)
  private def hide(key: String) = (__ \ key).json.update(of[String].map(s => JsString(encoded(key + s))))
  val all = hide("a") andThen (__ \ "b").json.prune
}
val t = Hider.all andThen of[JsObject]`,
  String.raw`private val drop = (__ \ "b").json.prune
def clean(js: JsValue): JsResult[JsValue] = js.transform(drop).map(o => JsNumber(o.toString.hashCode))
val t = Reads(clean)`,
].map((code, i) => ({ name: `partial ${i}`, code, inputs: ['{"a":"x","b":1}', "[]"], settings: {} }));
const EXPORTED = PARTIAL.map((snippet) => ({ ...snippet }));
const ALL = [...SNIPPETS, ...RANDOM, ...PARTIAL, ...EXPORTED];
const outcomes = new Map<Snippet, string[]>();

async function run(version: ScalaVersion, snippets: readonly Snippet[]): Promise<void> {
  const sources = {
    "Runner.scala": readFileSync(join(import.meta.dirname, "Runner.scala"), "utf8"),
    ...Object.fromEntries(snippets.map(sourceOf)),
  };
  // Symbol literals and partial matches, which people write, draw warnings.
  const build = await compileScala(version, sources, { lenient: true });
  try {
    const requests = snippets.flatMap(({ inputs }, index) =>
      inputs.map((input) => `${JSON.stringify([`Snippet${index}`, input])}\n`),
    );
    const lines = (await runMain(build, "Runner", { input: requests.join("") })).split("\n");
    for (const snippet of snippets) outcomes.set(snippet, lines.splice(0, snippet.inputs.length));
  } finally {
    build.remove();
  }
}

beforeAll(async () => {
  const scala3 = ALL.filter(({ settings }) => settings.scala === "3");
  const scala2 = ALL.filter((snippet) => !scala3.includes(snippet));
  await Promise.all([run("2.13", scala2), run("3.3", scala3)]);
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

test("what is not translated exports with the definitions that it needs", () => {
  for (const { code } of PARTIAL) expect(importScala(code).untranslated).toHaveLength(1);
  expect(EXPORTED.map((each) => outcomes.get(each))).toEqual(PARTIAL.map((each) => outcomes.get(each)));
});

test("the outcomes that the unit tests use are those of play-json", async () => {
  // An exception's message depends on the JVM.
  const brief = (line: string) => line.replace(/^(\{"thrown":"[\w.]+).*/, '$1"}');
  const rows = SNIPPETS.flatMap((snippet) =>
    outcomes.get(snippet)!.map((line) => `${snippet.name}\t${brief(line)}\n`),
  );
  await expect(rows.join("")).toMatchFileSnapshot("../../src/import/snippets/play-results.tsv");
});
