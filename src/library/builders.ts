import type { Field, FieldKind } from "../engine/declaration/fields.ts";
import { definitionOf, OPS, type Op } from "../engine/steps/index.ts";
import { isRequired, parametersOf, signatureOf, takesExpressions, type NamedField } from "./signature.ts";

const TYPES: Record<FieldKind, string> = {
  path: "string",
  paths: "readonly string[]",
  value: "Constant",
  values: "readonly Constant[]",
  count: "number",
  text: "string",
  texts: "readonly string[]",
  choice: "string",
  flag: "boolean",
  regex: "string",
  expression: "string",
  sortKeys: "readonly string[]",
  rule: "string",
  steps: "Transformer",
  branches: "readonly Transformer[]",
};

function typeOf({ kind, options, only }: Field): string {
  if (options)
    return Object.keys(options)
      .map((word) => JSON.stringify(word))
      .join(" | ");
  if (only) return `${only === "number" ? "number" : "object"} | ExactJson`;
  return TYPES[kind];
}

function parameter(named: NamedField): string[] {
  const [, field] = named;
  return parametersOf(named).map(
    (name) => `${name}${isRequired(field) ? "" : "?"}: ${field.named ? "Transformer" : typeOf(field)}`,
  );
}

function comment(text: string): string {
  return `/** ${text.replaceAll("*/", "*\\/")} */`;
}

function option([name, field]: NamedField): string {
  const { label, fallback, kind } = field;
  const shown = kind === "value" ? fallback : JSON.stringify(fallback);
  return `  ${comment(fallback === undefined ? label : `${label}. Default: ${shown}`)}\n  ${name}?: ${typeOf(field)};\n`;
}

/** How the library's functions reach the engine, which stands in the same file. */
export interface Linkage {
  /** The name there of each export of library/runtime.ts. */
  readonly exported: ReadonlyMap<string, string>;
  /** Statements that make a step, expressions or patterns known to the engine. A bundle keeps only what they name. */
  readonly includeStep: ReadonlyMap<string, string>;
  readonly includeExpressions: string;
  readonly includePatterns: string;
}

function builder(op: Op, { exported, includeStep, includePatterns }: Linkage): string {
  const { name, positional, options, shorthand } = signatureOf(op);
  const { help, fields } = definitionOf(op);
  const parameters = positional.flatMap(parameter);
  const type = `{\n${options.map(option).join("")}}`;
  if (options.length > 0) parameters.push(shorthand ? `source: Transformer | ${type}` : `options?: ${type}`);
  const body = [
    ...(takesExpressions(fields) ? ["includeExpressions();"] : []),
    ...(Object.values(fields).some(({ kind }) => kind === "regex") ? [includePatterns] : []),
    includeStep.get(op)!,
    `return ${exported.get("step")}("${op}", arguments);`,
  ];
  return `${comment(help)}
export function ${name}(${parameters.join(", ")}): Transformer {
  ${body.join("\n  ")}
}
`;
}

function composers({ exported, includeStep, includeExpressions }: Linkage): string {
  return `/** Runs the transformers one after the other. With none, it passes its input through. */
export function pipe(...transformers: readonly Transformer[]): Transformer {
  return ${exported.get("pipe")}(transformers);
}

/** Gives the steps their named rules and their parameters. */
export function recipe(steps: Transformer, options?: RecipeOptions): Transformer {
  return ${exported.get("recipe")}(arguments);
}

/** The transformer of a recipe file: its text, its bytes or its parsed JSON. An invalid one throws a RecipeError. */
export function fromRecipe(recipe: string | Uint8Array | object): Transformer {
  includeEveryStep();
  return ${exported.get("fromRecipe")}(arguments);
}

/** A constant with every digit and the order of its keys: json("9007199254740993"). */
export function json(text: string): ExactJson {
  return ${exported.get("json")}(arguments);
}

export const RecipeError: new (issues: RecipeError["issues"]) => RecipeError = ${exported.get("RecipeError")};

/** Keeps the expression language in a bundle, for paths with conditions. Steps that take an expression do so too. */
export function includeExpressions(): void {
  ${includeExpressions}
}

/** Keeps hints in a bundle, and with them the whole library. */
export function includeHints(): void {
  includeEveryStep();
  ${exported.get("turnHintsOn")}();
}

function includeEveryStep(): void {
  includeExpressions();
  ${[...includeStep.values()].join("\n  ")}
}
`;
}

/** Every name that the library declares. */
export const LIBRARY_NAMES = [
  ...[
    "pipe",
    "recipe",
    "fromRecipe",
    "json",
    "RecipeError",
    "includeExpressions",
    "includeHints",
    "includeEveryStep",
  ],
  ...OPS.map((op) => signatureOf(op).name),
];

/** The library's functions as TypeScript. They use library/types.ts. */
export function buildersSource(linkage: Linkage): string {
  return [composers(linkage), ...OPS.map((op) => builder(op, linkage))].join("\n");
}
