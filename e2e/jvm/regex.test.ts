import { expect, test } from "vitest";
import { checkRecipe } from "../../src/engine/compile.ts";
import { compilePattern } from "../../src/engine/text/regex.ts";
import { jsonString } from "../../src/json/values/build.ts";
import { playDifferences } from "../../src/export/scala/index.ts";
import { Dice } from "../support/dice.ts";
import { compileScala, runMain } from "./toolchain.ts";

const MATCHER = `import play.api.libs.json._

object Matcher {
  def main(args: Array[String]): Unit = for (line <- scala.io.Source.stdin.getLines()) {
    val row = Json.parse(line).as[Seq[String]]
    val outcome = scala.util.Try(row(0).r).fold(_ => Json.obj(), { regex =>
      val groups = regex.unapplySeq(row(1)).map(_.map(Option(_)))
      Json.obj("pattern" -> groups.isDefined, "capture" -> groups, "replaceText" -> regex.replaceAllIn(row(1), "<$0>"))
    })
    println(Json.asciiStringify(outcome))
  }
}`;

const ATOMS = String.raw`a a b é K 😀 . \w \W \s \d \n [ab] [^a] [a-k] \x41 \p{L} \p{Lu} \p{Lower}`.split(
  " ",
);
const UNREPEATED = String.raw`\b \B ^ $ \z \Z \1`.split(" ");
const OPENINGS = ["(", "(", "(?:", "(?=", "(?!", "(?<=", "(?<!"];
const QUANTIFIERS = ["*", "+", "?", "{2}", "{0,2}", "*?", "+?", "??"];
const ALPHABETS = [[..."aabAk1 \n\r"], [..."abéÉ😀 \u212a"]];

function randomPattern(dice: Dice, depth: number): string {
  const piece = (): string => {
    if (dice.chance(0.15)) return dice.pick(UNREPEATED);
    const atom =
      depth > 0 && dice.chance(0.35)
        ? `${dice.pick(OPENINGS)}${randomPattern(dice, depth - 1)})`
        : dice.pick(ATOMS);
    return atom + (dice.chance(0.35) ? dice.pick(QUANTIFIERS) : "");
  };
  return dice
    .list(1, dice.chance(0.3) ? 2 : 1, () => dice.list(dice.chance(0.1) ? 0 : 1, 2, piece).join(""))
    .join("|");
}

test("a random pattern does in Java what it does in Graft, or the export has a note on it", async () => {
  const dice = new Dice(1);
  const rows = dice
    .list(5000, 5000, () => dice.pick(["", "", "", "(?i)", "(?s)"]) + randomPattern(dice, 2))
    .filter((regex) => checkRecipe({ steps: [{ op: "pattern", regex }] }).length === 0)
    .flatMap((regex) =>
      [...ALPHABETS, ...ALPHABETS].map(
        (letters) => [regex, dice.list(0, 4, () => dice.pick(letters)).join("")] as const,
      ),
    );
  const build = await compileScala("2.13", { "Matcher.scala": MATCHER });
  const input = rows.map((row) => JSON.stringify(row)).join("\n");
  const lines = (await runMain(build, "Matcher", { input }).finally(build.remove)).split("\n");

  const unnoted = rows.flatMap(([regex, text], index) => {
    const { whole, global } = compilePattern(regex);
    const java = JSON.parse(lines[index]!) as Record<string, unknown>;
    const graft = {
      pattern: whole.test(text),
      capture: whole.exec(text)?.slice(1) ?? null,
      replaceText: text.replace(global, "<$&>"),
    };
    return Object.entries(graft)
      .filter(([op]) => playDifferences({ steps: [{ op, regex }] }, jsonString(text)).length === 0)
      .map(([op, result]) => ({
        op,
        regex,
        text,
        graft: JSON.stringify(result),
        java: JSON.stringify(java[op]),
      }));
  });
  expect(unnoted.filter(({ graft, java }) => graft !== java).slice(0, 10)).toEqual([]);
  // Notes on everything would pass the check above.
  expect(unnoted.length).toBeGreaterThan(rows.length * 1.5);
});
