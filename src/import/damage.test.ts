import { expect, test } from "vitest";
import { Dice } from "../../e2e/support/dice.ts";
import { parseRecipe } from "../engine/recipe/read-recipe.ts";
import { briefly } from "../engine/testing.ts";
import { writeRecipe } from "../engine/recipe/write-recipe.ts";
import { ImportError, importScala, type Place } from "./index.ts";
import { SNIPPETS } from "./snippets/load.ts";

const PIECES = /"(?:[^"\\\n]|\\.)*"|\w+|\s+|[^]/g;
const ALL_PIECES = SNIPPETS.flatMap(({ code }) => code.match(PIECES)!);
const STRAY = [
  '"""',
  "/*",
  "${",
  "\\",
  "'",
  "`",
  "\0",
  "\ud800",
  "=>",
  "_",
  "_*",
  "constructor",
  "__proto__",
  "1e999",
];

function damaged(dice: Dice, code: string): string {
  const pieces = code.match(PIECES)!;
  const at = dice.below(pieces.length);
  const alike = (other: string) => /^\w/.test(other) === /^\w/.test(pieces[at]!) && other.length > 1;
  const edits = [
    () => pieces.splice(at, 1),
    () => pieces.splice(at + 1),
    () => pieces.splice(at, 0, dice.pick(STRAY)),
    () => pieces.splice(at, 0, ...pieces.slice(at, at + dice.below(8))),
    // These two mostly leave the syntax whole, and so reach the evaluator.
    () =>
      pieces.splice(at, 1, dice.pick(dice.list(20, 20, () => dice.pick(ALL_PIECES)).filter(alike)) ?? "x"),
    () => pieces.splice(at, 1, dice.pick(pieces.filter(alike)) ?? "x"),
  ];
  dice.pick(edits)();
  return pieces.join("") || "x";
}

/** Imports the source, and gives how it went. Every message must have a place in the source. */
function survive(source: string, input = "{}"): "refused" | "partly" | "imported" {
  const lines = source.split("\n");
  const expectPlace = ({ line, column }: Place) =>
    expect(column >= 1 && column <= lines[line - 1]!.length + 1, source).toBe(true);
  try {
    const { recipe, warnings, untranslated } = importScala(source);
    [...warnings, ...untranslated].forEach(expectPlace);
    expect(
      untranslated.every(({ message }) => message !== ""),
      source,
    ).toBe(true);
    expect(untranslated.length > 0 || !JSON.stringify(recipe).includes('"op":"scala"'), source).toBe(true);
    briefly(parseRecipe(writeRecipe(recipe)), input);
    return untranslated.length > 0 ? "partly" : "imported";
  } catch (error) {
    if (!(error instanceof ImportError)) throw new Error(source.slice(0, 2000), { cause: error });
    expectPlace(error);
    return "refused";
  }
}

test("seeded damage gives a recipe that runs, or a located message", () => {
  const dice = new Dice(Number(process.env.SEED ?? 6));
  const outcomes = Array.from({ length: Number(process.env.COUNT ?? 2500) }, () => {
    const { code, inputs } = dice.pick(SNIPPETS);
    return survive(
      dice.list(1, 2, () => 0).reduce((sofar) => damaged(dice, sofar), code),
      inputs[0],
    );
  });
  expect(new Set(outcomes)).toEqual(new Set(["refused", "partly", "imported"]));
}, 600_000);

function doubling(first: string, next: (name: string) => string, last: string): string {
  const names = Array.from({ length: 60 }, (_, i) => `val v${i + 1} = ${next(`v${i}`)}`);
  return [`val v0 = ${first}`, ...names, last].join("\n");
}

const PICK = "__.json.pick";

test.for<[string, string]>([
  ["deep brackets", `${"(".repeat(50_000)}${PICK}${")".repeat(50_000)}`],
  ["deep interpolation", `${'s"${'.repeat(5000)}1${'}"'.repeat(5000)}`],
  ["deep lambdas", `${PICK}.map(${"x => ".repeat(20_000)}x)`],
  ["deep else", `val t: Reads[JsValue] = ${"if (a) b else ".repeat(20_000)}c`],
  ["deep objects", "object A:\n".repeat(20_000)],
  ["a long chain", `val t = ${PICK}${` andThen ${PICK}`.repeat(20_000)}`],
  [
    "a long list",
    `val t = Seq(${"1, ".repeat(100_000)}1).foldLeft(${PICK})((a, _) => a andThen of[JsObject])`,
  ],
  ["many cases", `of[String].map { ${'case "a" => JsNull\n'.repeat(20_000)} }`],
  ["many statements", `val t = ${PICK}\n`.repeat(20_000)],
  ["many blank lines", `${" \n".repeat(200_000)}${" ".repeat(200_000)}x`],
  ["transformers that double", doubling("of[JsObject]", (v) => `${v} orElse (${v} andThen ${v})`, "")],
  ["texts that double", doubling('"ab"', (v) => `${v} + ${v}`, "__.json.put(JsString(v60))")],
  [
    "values that double",
    `of[Int].map { n =>\n${doubling("n", (v) => `if (${v} > 1) ${v} * ${v} else ${v}`, "JsNumber(v60)")} }`,
  ],
  ["a sum that grows deep", `of[Int].map(n => JsNumber((1 to 9000).foldLeft(n)(_ + _)))`],
  ["a pipeline that grows deep", `(1 to 9000).foldLeft(of[JsObject])((t, _) => __.json.update(t))`],
  ["a huge range", `(1 to 2000000000).foldLeft(${PICK})((t, _) => t)`],
  ["endless recursion", "def f(n: Int): Reads[JsValue] = f(n + 1) orElse f(n + 2)\nval t = f(0)"],
  ["vals that need each other", "val a = b andThen b\nval b = a andThen a"],
  ["a slow pattern", `if (false && "${"a".repeat(60)}".matches("(a+)+b")) ${PICK} else ${PICK}`],
])("%s: no hang and no overflow", ([, source]) => {
  expect(["refused", "partly", "imported"]).toContain(survive(source));
});
