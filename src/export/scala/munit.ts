import { compileRecipe } from "../../engine/compile.ts";
import { playErrorJson } from "../../engine/issues/locate.ts";
import type { Recipe, Sample } from "../../engine/recipe/recipe.ts";
import { runProgram, type Outcome } from "../../engine/run.ts";
import { samplesAsJson } from "../../formats/sample-records.ts";
import { tryParseJson } from "../../json/reading/parse.ts";
import { printFitted } from "../../json/printing/print-fitted.ts";
import { JsonSyntaxError } from "../../json/reading/syntax-error.ts";
import type { Json } from "../../json/values/value.ts";
import { scalaIdentifier, scalaRawString, scalaString } from "./literals.ts";
import { render, type Code } from "../layout.ts";
import { parsesExactly } from "./play-numbers.ts";
import { DEFAULT_OBJECT_NAME, packageClause, type ScalaOptions } from "./options.ts";
import { jsValue } from "./values.ts";

/**
 * An MUnit suite for the object of `exportScala`, with one test for each sample or record. It expects the sample's pinned
 * result, or else what the recipe gives now, errors included.
 * @throws RecipeError if the recipe cannot run
 */
export function exportScalaTest(recipe: Recipe, options: ScalaOptions = {}): string {
  const { objectName = DEFAULT_OBJECT_NAME } = options;
  const program = compileRecipe(recipe);
  const tests = samplesAsJson(recipe).map((sample) =>
    sampleTest(sample, (input) => runProgram(program, input)),
  );
  const transformer = `${scalaIdentifier(objectName)}.transformer`;
  return `${packageClause(options)}import play.api.libs.json._

// libraryDependencies += "org.scalameta" %% "munit" % "1.2.4" % Test
class ${scalaIdentifier(`${objectName}Suite`)} extends munit.FunSuite {
  def outcome(input: JsValue): Either[JsValue, JsValue] =
    input.transform(${transformer}).asEither.left.map(errors => JsError.toJson(errors))

${tests.join("\n\n") || "  // The recipe has no samples. Each one that you add becomes a test."}
}
`;
}

function sampleTest({ name, text, expected }: Sample, run: (input: Json) => Outcome): string {
  const title = scalaString(name);
  const ignored = (reason: string): string => `  // ${reason}\n  test(${title}.ignore) {}`;
  const input = tryParseJson(text);
  if (input instanceof JsonSyntaxError)
    return ignored(`This sample is not one JSON value: see its line ${input.line}.`);
  const pinned = expected === undefined ? undefined : tryParseJson(expected);
  if (pinned instanceof JsonSyntaxError) return ignored("This sample's pinned result is not JSON.");
  const outcome: Outcome = pinned ? { ok: true, value: pinned, warnings: [] } : run(input);
  if (!outcome.ok && outcome.limit)
    return ignored("This sample passes a limit of Graft's, so its result is unknown.");
  return [
    `  test(${title}) {`,
    render(["val input = ", json(input)], 4),
    render(["val expected = ", json(outcome.ok ? outcome.value : playErrorJson(outcome.errors))], 4),
    `    assertEquals(outcome(input), ${outcome.ok ? "Right" : "Left"}(expected))`,
    "  }",
  ].join("\n");
}

/** Parsed from text, which reads best, unless Play's parser would change a number. */
function json(value: Json): Code {
  if (!parsesExactly(value)) return jsValue(value);
  return ["Json.parse(", scalaRawString(printFitted(value, 72).replaceAll("\n", "\n    ")), ")"];
}
