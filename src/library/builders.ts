import type { Field, FieldKind } from "../engine/declaration/fields.ts";
import { definitionOf, OPS, type Op } from "../engine/steps/index.ts";
import { isRequired, signatureOf, type NamedField } from "./signature.ts";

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
  if (only) return `${only === "number" ? "number" : "{ [key: string]: JsonValue }"} | ExactJson`;
  return TYPES[kind];
}

/** A field as parameters, and as the member that hands them to the engine. */
function parameter([name, field]: NamedField): { declared: string; passed: string } {
  const branches = field.named?.map((label) => `${label}Steps`);
  if (branches) {
    const declared = branches.map((branch) => `${branch}: Transformer`).join(", ");
    return { declared, passed: `${name}: [${branches.join(", ")}]` };
  }
  const local = name === "with" ? "other" : name;
  return {
    declared: `${local}${isRequired(field) ? "" : "?"}: ${typeOf(field)}`,
    passed: `${name}: ${local}`,
  };
}

function comment(text: string): string {
  return `/** ${text.replaceAll("*/", "*\\/")} */`;
}

function option([name, field]: NamedField): string {
  const { label, fallback, kind } = field;
  const shown = kind === "value" ? fallback : JSON.stringify(fallback);
  return `  ${comment(fallback === undefined ? label : `${label}. Default: ${shown}`)}\n  ${name}?: ${typeOf(field)};\n`;
}

function builder(op: Op): string {
  const { name, positional, options, shorthand } = signatureOf(op);
  const parameters = positional.map(parameter);
  if (options.length > 0) {
    const type = `{\n${options.map(option).join("")}}`;
    parameters.push(
      shorthand
        ? {
            declared: `source: Transformer | ${type}`,
            passed: `...("run" in source ? { ${shorthand}: source } : source)`,
          }
        : { declared: `options?: ${type}`, passed: "...options" },
    );
  }
  return `${comment(definitionOf(op).help)}
export function ${name}(${parameters.map((each) => each.declared).join(", ")}): Transformer {
  return engine.step("${op}", { ${parameters.map((each) => each.passed).join(", ")} });
}
`;
}

const COMPOSERS = `/** Runs the transformers one after the other. With none, it passes its input through. */
export function pipe(...transformers: readonly Transformer[]): Transformer {
  return engine.pipe(transformers);
}

/** Gives the steps their named rules and their parameters. */
export function recipe(steps: Transformer, options: RecipeOptions): Transformer {
  return engine.recipe(steps, options);
}

/** The transformer of a recipe file's text. An invalid recipe throws a RecipeError that names the place. */
export function fromRecipe(text: string): Transformer {
  return engine.fromRecipe(text);
}

/** A constant with every digit and the order of its keys: json("9007199254740993"). */
export function json(text: string): ExactJson {
  return engine.json(text);
}
`;

/** The library's functions as TypeScript. They use library/types.ts, and library/runtime.ts as `engine`. */
export function buildersSource(): string {
  return [COMPOSERS, ...OPS.map(builder)].join("\n");
}
