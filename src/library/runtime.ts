import type { Field, FieldValue } from "../engine/declaration/fields.ts";
import { FUNCTIONS } from "../engine/expression/functions/index.ts";
import { parseRecipe } from "../engine/recipe/read-recipe.ts";
import { RecipeError, type Pipeline, type Recipe } from "../engine/recipe/recipe.ts";
import { definitionOf, makeStep, type Op } from "../engine/steps/index.ts";
import { DecodeError, decodeFile } from "../json/reading/decode.ts";
import { decodeUtf8 } from "../json/reading/utf8.ts";
import { described, fieldsFrom, misuse, namedValues, optionsOf, refuseExtra } from "./arguments.ts";
import { constantText, ExactConstant } from "./plain.ts";
import { hasCondition, signatureOf } from "./signature.ts";
import { RecipeTransformer } from "./transformer.ts";
import type { ExactJson, Transformer } from "./types.ts";

// What the library's functions call. Each takes their `arguments` as they came.

export { RecipeError };
export { turnHintsOn } from "./transformer.ts";

/** Takes transformers apart, and gathers the rules and parameters that they bring along. */
class Assembly {
  private readonly parts: Omit<Recipe, "steps">[] = [];

  constructor(private readonly builder: string) {}

  steps(transformer: unknown): Pipeline {
    if (!(transformer instanceof RecipeTransformer)) {
      throw misuse(
        `${this.builder}: expected a transformer, as the builders give, found ${described(transformer)}`,
      );
    }
    this.parts.push(transformer.recipe);
    return transformer.recipe.steps;
  }

  field(name: string, field: Field, value: unknown): FieldValue {
    const { kind } = field;
    const constant = (each: unknown): string => constantText(each, `${this.builder}: ${name}`);
    if (kind === "steps") return this.steps(value);
    if (kind === "branches") return (value as unknown[]).map((branch) => this.steps(branch));
    if (kind === "value") return constant(value);
    // In a bundle, the functions are undefined until the expression language is included.
    if (!(FUNCTIONS as unknown) && hasCondition(field, value as FieldValue)) {
      throw misuse(
        `${this.builder}: a path with a condition needs expressions in the bundle. Call includeExpressions() first`,
      );
    }
    return kind === "values" ? (value as unknown[]).map(constant) : (value as FieldValue);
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

export function step(op: Op, args: ArrayLike<unknown>): Transformer {
  const assembly = new Assembly(signatureOf(op).name);
  const given = fieldsFrom(op, args);
  const fields = Object.entries(definitionOf(op).fields)
    .filter(([name]) => given[name] !== undefined)
    .map(([name, field]) => [name, assembly.field(name, field, given[name])]);
  return assembly.finish({ steps: [makeStep(op, Object.fromEntries(fields))] });
}

export function pipe(transformers: readonly unknown[]): Transformer {
  const assembly = new Assembly("pipe");
  return assembly.finish({ steps: transformers.flatMap((each) => assembly.steps(each)) });
}

export function recipe(args: ArrayLike<unknown>): Transformer {
  refuseExtra("recipe", args, ["steps", "options"]);
  const options = optionsOf("recipe", args[1], ["rules", "params"]);
  const rules = Object.entries(namedValues("rules", options.rules, "{ tree: pipe(…) }"));
  const params = Object.entries(namedValues("params", options.params, "{ rate: 2 }"));
  const assembly = new Assembly("recipe");
  return assembly.finish({
    steps: assembly.steps(args[0]),
    rules: rules.map(([name, rule]) => ({ name, steps: assembly.steps(rule) })),
    params: params.map(([name, value]) => ({ name, value: constantText(value, `The parameter ${name}`) })),
  });
}

export function fromRecipe(args: ArrayLike<unknown>): Transformer {
  refuseExtra("fromRecipe", args, ["recipe"]);
  const source = args[0];
  if (typeof source === "string") return new RecipeTransformer(parseRecipe(source));
  if (source instanceof Uint8Array) {
    const file = decodeFile(source);
    if (file instanceof DecodeError) throw misuse(file.message);
    return fromRecipe([decodeUtf8(file.bytes)]);
  }
  try {
    return fromRecipe([constantText(source, "The recipe")]);
  } catch (error) {
    // The caller has never seen the text that these lines are in.
    if (!(error instanceof RecipeError)) throw error;
    throw new RecipeError(error.issues.map((issue) => ({ ...issue, line: undefined, column: undefined })));
  }
}

export function json(args: ArrayLike<unknown>): ExactJson {
  refuseExtra("json", args, ["text"]);
  if (typeof args[0] !== "string")
    throw misuse(`json takes JSON text, as in json("1.50"), found ${described(args[0])}`);
  return new ExactConstant(args[0]);
}
