import { compileRecipe, type Program } from "../engine/compile.ts";
import type { Field, FieldValue } from "../engine/declaration/fields.ts";
import { locate, issueJson, type LocatedIssue } from "../engine/issues/locate.ts";
import { parseRecipe } from "../engine/recipe/read-recipe.ts";
import { RecipeError } from "../engine/recipe/recipe.ts";
import type { Pipeline, Recipe } from "../engine/recipe/recipe.ts";
import { runProgram } from "../engine/run.ts";
import { definitionOf, makeStep, type Op } from "../engine/steps/index.ts";
import { encodingIssue, syntaxIssue } from "../engine/issues/unreadable-input.ts";
import { readDocument } from "../json/reading/read-document.ts";
import { DecodeError, decodeFile } from "../json/reading/decode.ts";
import { parseJson } from "../json/reading/parse.ts";
import { printJson } from "../json/printing/print.ts";
import { encodeJsonText } from "../json/reading/utf8.ts";
import { constantText, plainText } from "./plain.ts";
import type { Constant, JsonValue, Problem, RecipeOptions, Result } from "./types.ts";
import type { RunOptions, TextOptions, Transformer } from "./types.ts";

export { json } from "./plain.ts";

function published(problem: LocatedIssue): Problem {
  return JSON.parse(printJson(issueJson(problem))) as Problem;
}

function unreadable(...cause: Parameters<typeof syntaxIssue>): Result<never> {
  return { ok: false, errors: [published(syntaxIssue(...cause))], warnings: [] };
}

/** A plain value has no text for a line to be in. */
function unplaced(problem: Problem): Problem {
  const copy = { ...problem, ...(problem.causes && { causes: problem.causes.map(unplaced) }) };
  delete copy.line;
  delete copy.column;
  return copy;
}

export class RecipeTransformer implements Transformer {
  private program: Program | undefined;

  constructor(readonly recipe: Recipe) {}

  run(input: unknown, options?: RunOptions): Result<JsonValue> {
    let text: string;
    try {
      text = plainText(input);
    } catch (error) {
      return unreadable(
        `The input is not JSON. ${error instanceof Error ? error.message : "Reading it threw"}`,
      );
    }
    const result = this.runText(text, options);
    const warnings = result.warnings.map(unplaced);
    return result.ok
      ? { ok: true, value: JSON.parse(result.value) as JsonValue, warnings }
      : { ok: false, errors: result.errors.map(unplaced), warnings };
  }

  runText(input: string | Uint8Array, { params = {}, indent = 0 }: TextOptions = {}): Result<string> {
    this.program ??= compileRecipe(this.recipe);
    if (typeof input !== "string" && !ArrayBuffer.isView(input)) {
      return unreadable("runText takes a string or a Uint8Array; run takes plain values");
    }
    const file = typeof input === "string" ? decodeFile(encodeJsonText(input), "utf-8") : decodeFile(input);
    if (file instanceof DecodeError) return unreadable(file.message);
    const parsed = readDocument(file.bytes);
    if (parsed.kind === "broken") return unreadable(parsed.diagnosis.message, parsed.diagnosis);

    const overrides = Object.entries(params).map(
      ([name, value]) => [name, parseJson(constantText(value))] as const,
    );
    const outcome = runProgram(this.program, parsed.value, new Map(overrides));
    const warnings = outcome.warnings.map((issue) => published(locate(issue)));
    if (file.notice) warnings.unshift(published(encodingIssue(file.notice)));
    if (!outcome.ok)
      return { ok: false, errors: outcome.errors.map((issue) => published(locate(issue))), warnings };
    try {
      return { ok: true, value: printJson(outcome.value, Math.max(0, Math.min(10, indent | 0))), warnings };
    } catch {
      const problem = { ...syntaxIssue("The result is too long for a string"), key: "error.limit.size" };
      return { ok: false, errors: [published(problem)], warnings };
    }
  }
}

/** Takes transformers apart, and gathers the rules and parameters that they bring along. */
class Assembly {
  private readonly parts: Omit<Recipe, "steps">[] = [];

  steps(transformer: unknown): Pipeline {
    if (!(transformer instanceof RecipeTransformer)) {
      throw new RecipeError([
        { message: "Expected a transformer, as the builders give; pipe joins several" },
      ]);
    }
    this.parts.push(transformer.recipe);
    return transformer.recipe.steps;
  }

  field({ kind }: Field, value: unknown): FieldValue {
    if (kind === "steps") return this.steps(value);
    if (kind === "branches") return (value as unknown[]).map((branch) => this.steps(branch));
    if (kind === "value") return constantText(value as Constant);
    return kind === "values" ? (value as Constant[]).map(constantText) : (value as FieldValue);
  }

  finish(own: Recipe): Transformer {
    const parts = [own, ...this.parts];
    return new RecipeTransformer({
      steps: own.steps,
      rules: [...new Set(parts.flatMap((part) => part.rules ?? []))],
      params: [...new Set(parts.flatMap((part) => part.params ?? []))],
    });
  }
}

export function step(op: Op, given: Readonly<Record<string, unknown>>): Transformer {
  const assembly = new Assembly();
  const fields = Object.entries(definitionOf(op).fields)
    .filter(([name]) => given[name] !== undefined)
    .map(([name, field]) => [name, assembly.field(field, given[name])]);
  return assembly.finish({ steps: [makeStep(op, Object.fromEntries(fields))] });
}

export function pipe(transformers: readonly Transformer[]): Transformer {
  const assembly = new Assembly();
  return assembly.finish({ steps: transformers.flatMap((each) => assembly.steps(each)) });
}

export function recipe(steps: Transformer, { rules = {}, params = {} }: RecipeOptions): Transformer {
  const assembly = new Assembly();
  return assembly.finish({
    steps: assembly.steps(steps),
    rules: Object.entries(rules).map(([name, rule]) => ({ name, steps: assembly.steps(rule) })),
    params: Object.entries(params).map(([name, value]) => ({ name, value: constantText(value) })),
  });
}

export function fromRecipe(text: string): Transformer {
  return new RecipeTransformer(parseRecipe(text));
}
