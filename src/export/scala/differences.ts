import { allSteps } from "../../engine/recipe/step-ids.ts";
import { FUNCTIONS } from "../../engine/expression/functions/index.ts";
import { parseExpression } from "../../engine/expression/parse.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import { digitsOf } from "../../engine/text/java-text.ts";
import { checkRecipe } from "../../engine/compile.ts";
import type { Recipe, Step } from "../../engine/recipe/recipe.ts";
import { definitionOf, fieldValue, type Op } from "../../engine/steps/index.ts";
import { parsePath } from "../../json/paths/parse-path.ts";
import { parseJson, tryParseJson } from "../../json/reading/parse.ts";
import { formatPath, isFromEnd, isKeyPath, isSelector, isWildcard } from "../../json/paths/path.ts";
import { preview } from "../../json/printing/preview.ts";
import { JsonSyntaxError } from "../../json/reading/syntax-error.ts";
import { documentOf, type Json, type JsonNumber } from "../../json/values/value.ts";
import {
  LARGEST_SCALE,
  LONGEST_NUMBER,
  PARSED_DIGITS,
  parseFate,
  parsesExactly,
  printsAlike,
  valuesIn,
} from "./play-numbers.ts";
import { regexTraits } from "./regex-traits.ts";

export interface PlayDifference {
  readonly message: string;
  /** The id of the step that it concerns; none if it concerns the input. */
  readonly step?: string;
}

/** What matters of an input. */
interface Survey {
  /** The first number with each fate. */
  readonly numbers: Map<keyof typeof NUMBER_NOTES, JsonNumber>;
  /** The first string that holds JSON with a number that Play's parser does not keep. */
  embedded?: Json;
  nonAscii: boolean;
  astral: boolean;
}

const NUMBER_NOTES = {
  refused: `Json.parse throws on it, as on every number of more than ${LONGEST_NUMBER} characters or with a scale beyond ±${LARGEST_SCALE}`,
  rounded: `Json.parse rounds it to ${PARSED_DIGITS} digits, while Graft keeps them all`,
  respelled: "Play keeps its value but prints it in another form, while Graft keeps its text",
} as const;

/** A simple rule on a JVM's default stack passes 300 levels, and overflows before 500. */
const SAFE_DEPTH = 200;
const DEPTH_NOTE = `The input nests more than ${SAFE_DEPTH} levels deep. Rules and helpers that follow it down may need a larger stack than the JVM's default (-Xss).`;

/** The places where the exported Scala, on this input, may not do what Graft shows. Faulty steps are passed over. */
export function playDifferences(recipe: Recipe, input?: Json): PlayDifference[] {
  const found = survey(input);
  const invalid = new Set(checkRecipe(recipe).map((issue) => issue.step));
  return [
    ...[...found.numbers].map(([fate, number]) => ({
      message: `${subject(number)}: ${NUMBER_NOTES[fate]}.`,
    })),
    ...(input && input.height > SAFE_DEPTH ? [{ message: DEPTH_NOTE }] : []),
    ...allSteps(recipe, true)
      .filter(([id]) => !invalid.has(id))
      .flatMap(([id, step]) => stepNotes(step, found).map((message) => ({ message, step: id }))),
  ];
}

function subject(value: Json): string {
  const source = documentOf(value);
  return `The input has ${preview(value)}${source ? ` at ${formatPath(source.pathOf(value.node))}` : ""}`;
}

function survey(input: Json | undefined): Survey {
  const found: Survey = { numbers: new Map(), nonAscii: false, astral: false };
  for (const value of input ? valuesIn(input) : []) {
    if (value.kind === "number" && !/^(?:0|-?[1-9]\d{0,18})$/.test(value.text)) {
      const parsed = parseFate(value.text);
      const fate = parsed === "kept" ? !printsAlike(value.text) && "respelled" : parsed;
      if (fate && !found.numbers.has(fate)) found.numbers.set(fate, value);
    } else if (value.kind === "string") {
      found.nonAscii ||= NON_ASCII.test(value.value);
      found.astral ||= /[\ud800-\udfff]/.test(value.value);
      if (!found.embedded && /[\d.]{35}|\d[eE][-+]?\d{4}/.test(value.value)) {
        const inner = tryParseJson(value.value);
        if (!(inner instanceof JsonSyntaxError) && !parsesExactly(inner)) found.embedded = value;
      }
    }
  }
  return found;
}

const NON_ASCII = /[\u0080-\uffff]/;

function stepNotes(step: Step, found: Survey): string[] {
  const texts = (...kinds: string[]): string[] =>
    Object.entries(definitionOf(step.op).fields).flatMap(([name, { kind }]) =>
      kinds.includes(kind) ? ((fieldValue(step, name) as string | string[] | undefined) ?? []) : [],
    );
  const nodes = texts("expression").flatMap((text) => nodesOf(parseExpression(text)));
  const literals = nodes.flatMap((node) => (node.type === "literal" ? node.json : []));
  const patterns = nodes.flatMap((node) =>
    node.type === "call" && FUNCTIONS[node.name].patternAt === 1 && node.args[1]?.type === "literal"
      ? (JSON.parse(node.args[1].json) as string)
      : [],
  );
  const notes = [
    pathNote(step),
    ...[...texts("regex"), ...patterns].flatMap((regex) => regexNotes(regex, step.op, found)),
    [...texts("value", "values"), ...literals].some(beyondBigDecimal) &&
      "A number here has an exponent that BigDecimal cannot hold, so the export throws when it is loaded.",
    step.op === "convert" &&
      step.to === "json" &&
      found.embedded &&
      `${subject(found.embedded)}: Json.parse rounds or refuses a number in it, while Graft keeps it.`,
    step.op === "scala" && "The export runs this Scala as it was imported. In Graft the step fails.",
  ];
  return [...new Set(notes.filter((note) => typeof note === "string"))];
}

/** Every node of an expression. */
function nodesOf(part: unknown): Expression[] {
  if (typeof part !== "object" || part === null) return [];
  const inner = Object.values(part).flatMap(nodesOf);
  return "type" in part ? [part as Expression, ...inner] : inner;
}

function beyondBigDecimal(json: string): boolean {
  return [...valuesIn(parseJson(json))].some(
    (value) => value.kind === "number" && Math.abs(digitsOf(value.text).scale) >= 2 ** 31,
  );
}

function pathNote({ op, path: typed }: Step): string | false {
  if (op !== "pick" && op !== "pickBranch" && op !== "update" && op !== "prune" && op !== "copyFrom")
    return false;
  const path = parsePath(typed as string);
  if (path.length === 0)
    return (
      op !== "pick" &&
      op !== "prune" &&
      `At $, Play's ${op} throws unless its steps give an object. Graft and the export report an error instead.`
    );
  const isBeyondPlay = path.some((segment) => isSelector(segment) || isFromEnd(segment));
  if (op === "copyFrom" || (op === "pick" ? !isBeyondPlay : isKeyPath(path))) return false;
  const lacking = path.some(isWildcard) ? "[*]" : "slices, conditions or indexes from the end";
  const reason = isBeyondPlay ? `Play has no ${lacking}` : `Play's ${op} takes keys only`;
  return `${reason}, so the export calls a helper, which does what Graft shows.`;
}

function regexNotes(regex: string, op: Op, { nonAscii, astral }: Survey): (string | false)[] {
  const traits = regexTraits(regex);
  const beyondAscii = nonAscii || NON_ASCII.test(regex);
  return [
    beyondAscii &&
      /^\(\?s?i/.test(regex) &&
      "With (?i), Java ignores the case of ASCII letters only; Graft, of all letters.",
    beyondAscii &&
      traits.has("wordBoundary") &&
      "For \\b, Java 17 takes all letters as parts of words; Graft, ASCII ones only.",
    traits.has("backReference") &&
      "A back-reference to a group that has not matched fails in Java, and matches an empty text in Graft.",
    traits.has("emptyRound") &&
      "A repeated or optional group here can match an empty text. Java counts that as a round; Graft does not.",
    traits.has("innerCapture") &&
      (op === "capture" || op === "replaceText") &&
      "Inside a repeated group or a look-around, Java keeps what an earlier attempt captured; Graft does not.",
    astral &&
      (traits.has("lookBehind") || (op === "replaceText" && traits.has("emptyMatch"))) &&
      "In a look-behind and for an empty match, Java can stop between the two halves of an emoji; Graft cannot.",
    traits.has("unevenLookBehind") && "Java may refuse a look-behind that has no plain greatest length.",
  ];
}
