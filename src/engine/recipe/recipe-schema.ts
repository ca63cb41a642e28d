import { describeField } from "../declaration/describe-field.ts";
import type { Field, FieldKind } from "../declaration/fields.ts";
import { definitionOf, OPS, type Op } from "../steps/index.ts";
import { INPUT_OPTIONS, OUTPUT_OPTIONS, type OptionKind } from "./file-options.ts";
import { FORMAT_VERSION, NAME_PATTERN } from "./recipe.ts";

type Schema = Readonly<Record<string, unknown>>;

const TEXT = { type: "string" };
const TEXTS = { type: "array", items: TEXT };
const FLAG = { type: "boolean" };
const NAME = { type: "string", pattern: NAME_PATTERN.source };
const STEPS = { type: "array", items: { $ref: "#/definitions/step" } };

const KINDS: Readonly<Record<FieldKind, Schema>> = {
  path: TEXT,
  paths: TEXTS,
  value: {},
  values: { type: "array" },
  count: { type: "integer", minimum: 0, maximum: 2 ** 31 - 1 },
  text: TEXT,
  texts: TEXTS,
  choice: TEXT,
  flag: FLAG,
  regex: TEXT,
  expression: TEXT,
  sortKeys: TEXTS,
  rule: NAME,
  steps: STEPS,
  branches: { type: "array", items: STEPS },
};

function object(properties: Readonly<Record<string, Schema>>, required: readonly string[] = []): Schema {
  return { type: "object", properties, required, additionalProperties: false };
}

/** Each word is an alternative of its own, so that an editor can show its meaning. */
function choice(meanings: readonly (readonly [word: string, meaning: string])[]): Schema {
  return { anyOf: meanings.map(([word, description]) => ({ enum: [word], description })) };
}

function fieldSchema(field: Field): Schema {
  const { kind, label, options, only, named, fallback } = field;
  const isJsonText = kind === "value" || kind === "values";
  return {
    ...KINDS[kind],
    description: `${label}: ${describeField(field).holds}`,
    ...(options && choice(Object.entries(options))),
    ...(only && { type: only }),
    ...(named && { minItems: named.length, maxItems: named.length }),
    ...(fallback !== undefined && !isJsonText && { default: fallback }),
  };
}

function stepSchema(op: Op): Schema {
  const fields = Object.entries(definitionOf(op).fields);
  return object(
    {
      op: { description: definitionOf(op).help },
      ...Object.fromEntries(fields.map(([name, field]) => [name, fieldSchema(field)])),
      off: { ...FLAG, description: "Skips the step" },
      note: { ...TEXT, description: "A remark, which exports keep as a comment" },
    },
    fields.filter(([, field]) => !field.optional && field.fallback === undefined).map(([name]) => name),
  );
}

function optionsSchema(options: Readonly<Record<string, OptionKind>>): Schema {
  const schemaOf = (kind: OptionKind): Schema =>
    kind === "flag" ? FLAG : kind === "count" ? { type: "integer", minimum: 0 } : { enum: kind };
  return object(Object.fromEntries(Object.entries(options).map(([name, kind]) => [name, schemaOf(kind)])));
}

/** The JSON Schema of a recipe file. It knows the shape, and not whether a path or an expression can be read. */
export function recipeSchema(): Schema {
  const sample = object(
    {
      name: TEXT,
      text: { ...TEXT, description: "The input, as text" },
      expected: { ...TEXT, description: "The pinned result, as JSON text" },
    },
    ["name", "text"],
  );
  const fields = {
    graft: { enum: [FORMAT_VERSION], description: "The version of the format" },
    name: { ...TEXT, description: "What the recipe is called" },
    description: { ...TEXT, description: "What the recipe is for" },
    steps: { ...STEPS, description: "Each step receives the result of the one before it" },
    rules: {
      type: "object",
      propertyNames: NAME,
      additionalProperties: STEPS,
      description: 'Named lists of steps, which the step "rule" runs',
    },
    params: {
      type: "object",
      propertyNames: NAME,
      description: "Named values, read as $name in expressions",
    },
    types: { type: "object", description: "Choices for generated types" },
    input: { ...optionsSchema(INPUT_OPTIONS), description: "How files are read" },
    output: { ...optionsSchema(OUTPUT_OPTIONS), description: "How results are written" },
    samples: { type: "array", items: sample, description: "Inputs to try the steps on" },
    $schema: { ...TEXT, description: "Where an editor finds this schema" },
  };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Graft recipe",
    ...object(fields, ["graft", "steps"]),
    definitions: {
      step: {
        type: "object",
        required: ["op"],
        properties: { op: choice(OPS.map((op) => [op, definitionOf(op).help])) },
        allOf: OPS.map((op) => ({
          if: { required: ["op"], properties: { op: { const: op } } },
          then: stepSchema(op),
        })),
      },
    },
  };
}
