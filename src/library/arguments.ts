import type { Field, FieldKind } from "../engine/declaration/fields.ts";
import { nearTwin } from "../engine/issues/spelling.ts";
import { RecipeError } from "../engine/recipe/recipe.ts";
import type { Op } from "../engine/steps/index.ts";
import { isRequired, parametersOf, signatureOf } from "./signature.ts";

// JavaScript has no type checker, so every argument is looked at here. None is ever dropped in silence.

export function misuse(message: string): RecipeError {
  return new RecipeError([{ message }]);
}

function isTransformer(value: unknown): boolean {
  return typeof (value as { runText?: unknown } | null | undefined)?.runText === "function";
}

export function described(value: unknown): string {
  if (isTransformer(value)) return "a transformer";
  if (Array.isArray(value)) return "an array";
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return "an object";
  return typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : String(value);
}

/** An object of names and values, or none. */
export function namedValues(
  what: string,
  value: unknown,
  example: string,
): Readonly<Record<string, unknown>> {
  if (value === undefined) return {};
  if (described(value) === "an object" && !(value instanceof Map)) return value as Record<string, unknown>;
  throw misuse(`${what} must be a plain object, as in ${example}, found ${described(value)}`);
}

/** The last argument of `name`, in which only the `known` options may stand. */
export function optionsOf(
  name: string,
  value: unknown,
  known: readonly string[],
): Readonly<Record<string, unknown>> {
  const options = namedValues(`The options of ${name}`, value, `{ ${known.join(", ")} }`);
  const stray = Object.keys(options).find((key) => !known.includes(key));
  if (stray === undefined) return options;
  const twin = nearTwin(stray, known);
  throw misuse(
    `${name} has no option "${stray}". ${twin ? `Did you mean ${twin}?` : `It has: ${known.join(", ")}`}`,
  );
}

export function refuseExtra(name: string, args: ArrayLike<unknown>, parameters: readonly string[]): void {
  const extra = Array.from(args)
    .slice(parameters.length)
    .find((arg) => arg !== undefined);
  if (extra === undefined) return;
  const advice = isTransformer(extra) ? ". Join several steps with pipe(a, b)" : "";
  throw misuse(
    `${name}(${parameters.join(", ")}) takes no more arguments, found ${described(extra)}${advice}`,
  );
}

type Demand = readonly [words: string, isMet: (value: unknown) => boolean];

const TEXT: Demand = ["a string", (value) => typeof value === "string"];
const TRANSFORMER: Demand = ["a transformer, as the builders give", isTransformer];
const CONSTANT: Demand = ["a JSON value", (value) => value !== undefined && !isTransformer(value)];

function listOf(items: string, [, isMet]: Demand): Demand {
  return [`an array of ${items}`, (value) => Array.isArray(value) && Array.from(value).every(isMet)];
}

const DEMANDS: Readonly<Record<FieldKind, Demand>> = {
  ...{ path: TEXT, text: TEXT, choice: TEXT, regex: TEXT, expression: TEXT, rule: TEXT },
  ...{ paths: listOf("strings", TEXT), texts: listOf("strings", TEXT), sortKeys: listOf("strings", TEXT) },
  value: CONSTANT,
  values: listOf("JSON values", CONSTANT),
  count: ["a number", (value) => typeof value === "number"],
  flag: ["true or false", (value) => typeof value === "boolean"],
  steps: TRANSFORMER,
  branches: listOf("transformers", TRANSFORMER),
};

function checked(name: string, parameter: string, [words, isMet]: Demand, value: unknown): unknown {
  if (isMet(value)) return value;
  throw misuse(`${name}: ${parameter} must be ${words}, found ${described(value)}`);
}

/**
 * A builder's arguments as the fields of its step.
 * @throws RecipeError if one is missing, of the wrong type, unknown or too many
 */
export function fieldsFrom(op: Op, args: ArrayLike<unknown>): Record<string, unknown> {
  const { name, positional, options, shorthand } = signatureOf(op);
  refuseExtra(name, args, [...positional.flatMap(parametersOf), ...(options.length > 0 ? ["options"] : [])]);
  const rest = Array.from(args);
  const fields: Record<string, unknown> = {};
  const take = (key: string, field: Field, value: unknown): void => {
    if (value !== undefined || isRequired(field))
      fields[key] = checked(name, key, DEMANDS[field.kind], value);
  };
  for (const [key, field] of positional) {
    if (field.named)
      fields[key] = parametersOf([key, field]).map((each) => checked(name, each, TRANSFORMER, rest.shift()));
    else take(key, field, rest.shift());
  }
  const [last] = rest;
  const given =
    shorthand && isTransformer(last)
      ? { [shorthand]: last }
      : optionsOf(
          name,
          last,
          options.map(([key]) => key),
        );
  for (const [key, field] of options) take(key, field, given[key]);
  return fields;
}
