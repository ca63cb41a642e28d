import { compileRecipe, type Program } from "../engine/compile.ts";
import { issueJson, locate, type LocatedIssue } from "../engine/issues/locate.ts";
import { encodingIssue, syntaxIssue } from "../engine/issues/unreadable-input.ts";
import type { Recipe } from "../engine/recipe/recipe.ts";
import { runProgram, type Outcome } from "../engine/run.ts";
import { HintCollector } from "../insight/hint-collector.ts";
import { printJson } from "../json/printing/print.ts";
import { DecodeError, decodeFile } from "../json/reading/decode.ts";
import { parseJson } from "../json/reading/parse.ts";
import { readDocument } from "../json/reading/read-document.ts";
import { encodeJsonText } from "../json/reading/utf8.ts";
import type { Json } from "../json/values/value.ts";
import { described, misuse, namedValues, optionsOf } from "./arguments.ts";
import { constantText, plainText } from "./plain.ts";
import type { Hint, JsonValue, Problem, Result, RunOptions, TextOptions, Transformer } from "./types.ts";

type Params = ReadonlyMap<string, Json>;

function runWithHints(recipe: Recipe, input: Json, params: Params): { outcome: Outcome; hints: Hint[] } {
  const collector = new HintCollector(recipe);
  const outcome = collector.run(input, params);
  return {
    outcome,
    hints: collector.takeHints().map(({ step, kind, message }) => ({ step, kind, message })),
  };
}

/** Hints are a large part of the library, so nothing else mentions them, and a bundler can leave them out. */
let hinting: typeof runWithHints | undefined;

export function turnHintsOn(): void {
  hinting = runWithHints;
}

/** On a smaller input, finding hints takes many times as long as the run, so it waits until they are read. */
const HINTS_AT_ONCE_FROM_BYTES = 100_000;

function published(issue: LocatedIssue): Problem {
  return JSON.parse(printJson(issueJson(issue))) as Problem;
}

/** A plain value has no text for a line to be in. */
function unplaced(issue: Problem): Problem {
  const copy = { ...issue, ...(issue.causes && { causes: issue.causes.map(unplaced) }) };
  delete copy.line;
  delete copy.column;
  return copy;
}

/** A result, and the way to its hints. */
interface Answer<Value> {
  readonly result: Result<Value>;
  readonly findHints?: () => readonly Hint[];
}

function withHints<Value>({ result, findHints }: Answer<Value>): Result<Value> {
  if (!hinting) return result;
  let hints: readonly Hint[] | undefined;
  return Object.defineProperty(result, "hints", {
    enumerable: true,
    get: () => (hints ??= findHints?.() ?? []),
  });
}

function unreadable(...cause: Parameters<typeof syntaxIssue>): Answer<never> {
  return { result: { ok: false, errors: [published(syntaxIssue(...cause))], warnings: [] } };
}

function paramsOf(params: unknown): Params {
  const entries = Object.entries(namedValues("params", params, "{ rate: 2 }"));
  return new Map(
    entries.map(([name, value]) => [name, parseJson(constantText(value, `The parameter ${name}`))]),
  );
}

function printed(outcome: Outcome, indent: number, notice: string | undefined): Result<string> {
  const warnings = outcome.warnings.map((issue) => published(locate(issue)));
  if (notice) warnings.unshift(published(encodingIssue(notice)));
  if (!outcome.ok)
    return { ok: false, errors: outcome.errors.map((issue) => published(locate(issue))), warnings };
  try {
    return { ok: true, value: printJson(outcome.value, Math.max(0, Math.min(10, indent | 0))), warnings };
  } catch {
    const issue = { ...syntaxIssue("The result is too long for a string"), key: "error.limit.size" };
    return { ok: false, errors: [published(issue)], warnings };
  }
}

export class RecipeTransformer implements Transformer {
  private program: Program | undefined;

  constructor(readonly recipe: Recipe) {}

  run(input: unknown, options?: RunOptions): Result<JsonValue> {
    const params = paramsOf(optionsOf("run", options, ["params"]).params);
    let text: string;
    try {
      text = plainText(input);
    } catch (error) {
      return withHints(
        unreadable(`The input is not JSON. ${error instanceof Error ? error.message : "Reading it threw"}`),
      );
    }
    const { result, findHints } = this.answer(text, params, 0);
    const warnings = result.warnings.map(unplaced);
    const plain: Result<JsonValue> = result.ok
      ? { ok: true, value: JSON.parse(result.value) as JsonValue, warnings }
      : { ok: false, errors: result.errors.map(unplaced), warnings };
    return withHints({ result: plain, findHints });
  }

  runText(input: string | Uint8Array, options?: TextOptions): Result<string> {
    const { params, indent = 0 } = optionsOf("runText", options, ["params", "indent"]);
    if (typeof indent !== "number")
      throw misuse(`runText: indent must be a number, found ${described(indent)}`);
    return withHints(this.answer(input, paramsOf(params), indent));
  }

  private answer(input: string | Uint8Array, params: Params, indent: number): Answer<string> {
    this.program ??= compileRecipe(this.recipe);
    if (typeof input !== "string" && !ArrayBuffer.isView(input)) {
      return unreadable("runText takes a string or a Uint8Array; run takes plain values");
    }
    const isLarge = input.length >= HINTS_AT_ONCE_FROM_BYTES;
    // The caller may have overwritten its bytes by the time that the hints are read.
    const file =
      typeof input === "string"
        ? decodeFile(encodeJsonText(input), "utf-8")
        : decodeFile(isLarge ? input : new Uint8Array(input));
    if (file instanceof DecodeError) return unreadable(file.message);
    const parsed = readDocument(file.bytes);
    if (parsed.kind === "broken") return unreadable(parsed.diagnosis.message, parsed.diagnosis);

    const { recipe } = this;
    const hinted = isLarge ? hinting?.(recipe, parsed.value, params) : undefined;
    const result = printed(
      hinted?.outcome ?? runProgram(this.program, parsed.value, params),
      indent,
      file.notice,
    );
    return {
      result,
      findHints: hinted ? constantly(hinted.hints) : () => hinting!(recipe, parsed.value, params).hints,
    };
  }
}

/** Unlike a closure made on the spot, it does not keep the document alive. */
function constantly<Value>(value: Value): () => Value {
  return () => value;
}
