import { normalPath } from "../../json/paths/parse-path.ts";
import { KIND_NAMES, preview } from "../../json/printing/preview.ts";
import { printJson } from "../../json/printing/print.ts";
import { readDocument } from "../../json/reading/read-document.ts";
import { encodeJsonText } from "../../json/reading/utf8.ts";
import { documentOf, type Json, type JsonObject, type Kind } from "../../json/values/value.ts";
import { checkRecipe } from "../compile.ts";
import type { Field, FieldValue } from "../declaration/fields.ts";
import { isFunctionName } from "../expression/functions/index.ts";
import { fold, nearTwin } from "../issues/spelling.ts";
import { MAX_RECIPE_DEPTH } from "../limits.ts";
import { definitionOf, isOp, makeStep, OPS, type Op } from "../steps/index.ts";
import { INPUT_OPTIONS, OUTPUT_OPTIONS, type OptionKind } from "./file-options.ts";
import { FORMAT_VERSION, NAME_PATTERN, NAME_RULE, RecipeError } from "./recipe.ts";
import type { Pipeline, Recipe, RecipeIssue, Sample, Step } from "./recipe.ts";
import { innerPipelineId, MAIN, rulePipelineId, stepId } from "./step-ids.ts";
import { valueText } from "./unfinished-values.ts";

/**
 * Reads a recipe that is ready to run.
 * @throws RecipeError with the line and column of each issue
 */
export function parseRecipe(text: string | Uint8Array): Recipe {
  const { recipe, issues } = readDraft(text);
  if (issues.length > 0) throw new RecipeError(issues);
  return recipe;
}

/**
 * Reads a recipe that may be work in progress. Its shape must be right, but a path, value, expression or pattern may be
 * half typed: those come back as `issues`.
 * @throws RecipeError
 */
export function readDraft(text: string | Uint8Array): { recipe: Recipe; issues: RecipeIssue[] } {
  const parsed = readDocument(typeof text === "string" ? encodeJsonText(text) : text);
  if (parsed.kind === "broken") {
    const { cause, message, line, column } = parsed.diagnosis;
    throw new RecipeError([{ message: cause === "empty" ? "The recipe is empty" : message, line, column }]);
  }
  const root = parsed.value;
  const reader = new Reader();
  const recipe = reader.recipe(root);
  const issues = checkRecipe(recipe).map((issue) => {
    const owner = reader.steps.get(issue.step ?? "") ?? (root as JsonObject);
    const field = owner.get(issue.field ?? "");
    const item = field?.kind === "array" && issue.item !== undefined ? field.at(issue.item) : undefined;
    return placed(issue, item ?? field ?? owner);
  });
  return { recipe, issues };
}

function placed(issue: RecipeIssue, at: Json): RecipeIssue {
  const source = documentOf(at)!;
  return { ...issue, ...source.positions.at(source.span(at.node).start) };
}

type Where = Pick<RecipeIssue, "step" | "field" | "newerFormat">;

function refuse(at: Json, where: Where, message: string): never {
  throw new RecipeError([placed({ ...where, message }, at)]);
}

function ofKind<K extends Kind>(value: Json, kind: K, where: Where): Extract<Json, { kind: K }> {
  if (value.kind !== kind) refuse(value, where, `Expected ${KIND_NAMES[kind]}, found ${preview(value)}`);
  return value as Extract<Json, { kind: K }>;
}

function suggestion(word: string, known: readonly string[]): string | undefined {
  const twin = nearTwin(word, known);
  return twin && ` Did you mean "${twin}"?`;
}

/** The steps that another tool calls by this name. */
export function stepsKnownAs(word: string): Op[] {
  const named = (op: Op): boolean =>
    definitionOf(op)
      .keywords?.split(" ")
      .some((each) => fold(each) === fold(word)) ?? false;
  return OPS.filter(named).slice(0, 3);
}

/** For a slip, or for the name that another tool has for a step. */
function stepSuggestion(word: string): string {
  const known = stepsKnownAs(word);
  if (known.length > 0) return ` Did you mean ${known.map((op) => `"${op}"`).join(" or ")}?`;
  if (isFunctionName(word)) return ` It is a function: use it in the expression of "set" or "compute"`;
  return suggestion(word, OPS) ?? "";
}

function onlyKnown(object: JsonObject, known: readonly string[], owner: string, step?: string): void {
  for (const [key, value] of object.entries()) {
    if (known.includes(key)) continue;
    const help = suggestion(key, known) ?? ` Its fields are: ${known.join(", ")}`;
    refuse(value, { step }, `${owner} has no field ${JSON.stringify(key)}.${help}`);
  }
}

function required(object: JsonObject, field: string, step?: string): Json {
  return object.get(field) ?? refuse(object, { step }, `The field "${field}" is missing`);
}

function optionalText(object: JsonObject, field: string, step?: string): Record<string, string> {
  const given = object.get(field);
  return given ? { [field]: ofKind(given, "string", { step, field }).value } : {};
}

function readOptions(value: Json, field: string, kinds: Record<string, OptionKind>): object {
  const where = { field };
  const object = ofKind(value, "object", where);
  onlyKnown(object, Object.keys(kinds), `"${field}"`);
  const read = (given: Json, kind: OptionKind): boolean | number | string => {
    if (kind === "flag") return ofKind(given, "boolean", where).value;
    if (kind === "count" && given.kind === "number" && /^\d{1,9}$/.test(given.text))
      return Number(given.text);
    if (kind !== "count" && given.kind === "string" && kind.includes(given.value)) return given.value;
    const wanted = kind === "count" ? "a whole number" : `one of ${JSON.stringify(kind)}`;
    return refuse(given, where, `Expected ${wanted}, found ${preview(given)}`);
  };
  return Object.fromEntries(object.entries().map(([name, given]) => [name, read(given, kinds[name]!)]));
}

class Reader {
  readonly steps = new Map<string, JsonObject>();

  recipe(root: Json): Recipe {
    if (root.kind !== "object" || !root.get("graft")) {
      refuse(
        root,
        {},
        `This is not a recipe: expected an object with "graft": ${FORMAT_VERSION} and "steps"`,
      );
    }
    const version = ofKind(root.get("graft")!, "number", { field: "graft" });
    if (Number(version.text) !== FORMAT_VERSION) {
      const newer = Number(version.text) > FORMAT_VERSION;
      const advice = newer ? ", from a newer Graft. Update Graft to open it" : "";
      refuse(
        version,
        { field: "graft", ...(newer && { newerFormat: version.text }) },
        `This Graft reads format ${FORMAT_VERSION}, and the recipe has format ${version.text}${advice}`,
      );
    }
    onlyKnown(
      root,
      [
        "graft",
        "name",
        "description",
        "steps",
        "rules",
        "params",
        "types",
        "input",
        "output",
        "samples",
        "$schema",
      ],
      "A recipe",
    );

    const [rules, params] = ["rules", "params"].map((field) => this.named(root, field));
    const samples = root.get("samples");
    const types = root.get("types");
    const input = root.get("input");
    const output = root.get("output");
    return {
      ...optionalText(root, "$schema"),
      ...optionalText(root, "name"),
      ...optionalText(root, "description"),
      steps: this.pipeline(required(root, "steps"), MAIN, { field: "steps" }, 0),
      ...(rules && {
        rules: rules.map(([name, steps]) => ({
          name,
          steps: this.pipeline(steps, rulePipelineId(name), { field: "rules" }, 0),
        })),
      }),
      ...(params && { params: params.map(([name, value]) => ({ name, value: valueText(value) })) }),
      ...(types && { types: printJson(ofKind(types, "object", { field: "types" })) }),
      ...(input && { input: readOptions(input, "input", INPUT_OPTIONS) }),
      ...(output && { output: readOptions(output, "output", OUTPUT_OPTIONS) }),
      ...(samples && {
        samples: ofKind(samples, "array", { field: "samples" })
          .values()
          .map((each) => this.sample(each)),
      }),
    };
  }

  private named(root: JsonObject, field: string): [string, Json][] | undefined {
    const object = root.get(field);
    const entries = object && ofKind(object, "object", { field }).entries();
    for (const [name, value] of entries ?? []) {
      if (!NAME_PATTERN.test(name))
        refuse(value, { field }, `${JSON.stringify(name)} is no name: use ${NAME_RULE}`);
    }
    return entries;
  }

  private sample(value: Json): Sample {
    const where = { field: "samples" };
    const object = ofKind(value, "object", where);
    onlyKnown(object, ["name", "text", "expected"], "A sample");
    const expected = object.get("expected");
    return {
      name: ofKind(required(object, "name"), "string", where).value,
      text: ofKind(required(object, "text"), "string", where).value,
      ...(expected && { expected: ofKind(expected, "string", where).value }),
    };
  }

  private pipeline(value: Json, pipelineId: string, where: Where, depth: number): Pipeline {
    if (depth > MAX_RECIPE_DEPTH) refuse(value, {}, `Steps nest more than ${MAX_RECIPE_DEPTH} levels deep`);
    return ofKind(value, "array", where)
      .values()
      .map((step, index) => this.step(step, stepId(pipelineId, index), depth));
  }

  private step(value: Json, id: string, depth: number): Step {
    const object = ofKind(value, "object", { step: id });
    this.steps.set(id, object);
    const name = ofKind(required(object, "op", id), "string", { step: id, field: "op" });
    const op = name.value;
    if (!isOp(op)) refuse(name, { step: id }, `There is no step ${JSON.stringify(op)}.${stepSuggestion(op)}`);
    const { fields } = definitionOf(op);
    onlyKnown(object, ["op", ...Object.keys(fields), "off", "note"], op, id);

    const step: Record<string, FieldValue> = {};
    for (const [key, field] of Object.entries(fields)) {
      const given =
        field.optional || field.fallback !== undefined ? object.get(key) : required(object, key, id);
      if (given) step[key] = this.field(given, field, { step: id, field: key }, depth);
    }
    const off = object.get("off");
    return makeStep(op, {
      ...step,
      ...optionalText(object, "note", id),
      ...(off && ofKind(off, "boolean", { step: id, field: "off" }).value && { off: true }),
    });
  }

  private field(
    value: Json,
    field: Field,
    where: { step: string; field: string },
    depth: number,
  ): FieldValue {
    const text = (item: Json): string => ofKind(item, "string", where).value;
    const items = (): Json[] => ofKind(value, "array", where).values();
    switch (field.kind) {
      case "path":
        return normalPath(text(value));
      case "paths":
        return items().map((item) => normalPath(text(item)));
      case "value":
        return valueText(value);
      case "values":
        return items().map(valueText);
      case "texts":
      case "sortKeys":
        return items().map(text);
      case "count": {
        const number = Number(ofKind(value, "number", where).text);
        return Number.isFinite(number) ? number : refuse(value, where, "This number is too large");
      }
      case "flag":
        return ofKind(value, "boolean", where).value;
      case "steps":
        return this.pipeline(value, innerPipelineId(where.step), where, depth + 1);
      case "branches":
        return items().map((steps, branch) =>
          this.pipeline(steps, innerPipelineId(where.step, branch), where, depth + 1),
        );
      case "text":
      case "choice":
      case "regex":
      case "expression":
      case "rule":
        return text(value);
    }
  }
}
