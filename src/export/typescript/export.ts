import { compileRecipe } from "../../engine/compile.ts";
import type { Field, FieldValue } from "../../engine/declaration/fields.ts";
import type { JsonText, Pipeline, Recipe, Step } from "../../engine/recipe/recipe.ts";
import { normalPath } from "../../json/paths/parse-path.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { printJson } from "../../json/printing/print.ts";
import { bracketed, render, type Code } from "../layout.ts";
import {
  array,
  call,
  commentAbove,
  commentLines,
  literal,
  MAX_LITERAL_HEIGHT,
  object,
  stringLiteral,
} from "./syntax.ts";
import { leftToCaller } from "../../formats/caller-notes.ts";
import { hasCondition, signatureOf } from "../../library/signature.ts";
import { fieldValue } from "../../engine/steps/index.ts";

export { exportVitest } from "./vitest.ts";

/**
 * A module that exports the recipe under `name`. Steps that are switched off are left out.
 * @throws RecipeError if the recipe cannot run
 */
export function exportTypeScript(recipe: Recipe, name = "transformer"): string {
  compileRecipe(recipe);
  const writer = new Writer();
  const definition = render([`export const ${name} = `, writer.recipe(recipe), ";"]);
  const remarks = [recipe.name, recipe.description, ...leftToCaller(recipe)].flatMap((text) =>
    text ? commentLines(text) : [],
  );
  const setUp = writer.used.has(INCLUDE) ? [`${INCLUDE}(); // for the conditions in paths`] : [];
  const imports = render(["import ", bracketed("{", [...writer.used].sort(), "}"), " "]);
  return `${imports}from "json-graft"; // or "./graft", the one-file library

${[...remarks, ...setUp, definition].join("\n")}

// const result = ${name}.runText(text); // lossless; ${name}.run(value) takes plain values
// if (result.ok) console.log(result.value); else console.error(result.errors);
`;
}

const INCLUDE = "includeExpressions";

class Writer {
  readonly used = new Set<string>();

  recipe({ steps, rules = [], params = [] }: Recipe): Code {
    const sections = Object.entries({
      rules: rules.map((rule) => [rule.name, this.pipeline(rule.steps)] as const),
      params: params.map((param) => [param.name, this.constant(param.value)] as const),
    }).filter(([, members]) => members.length > 0);
    const main = this.pipeline(steps);
    if (sections.length === 0) return main;
    return this.call("recipe", [main, object(sections.map(([name, members]) => [name, object(members)]))]);
  }

  private call(name: string, args: readonly Code[]): Code {
    this.used.add(name);
    return call(name, args);
  }

  private pipeline(steps: Pipeline): Code {
    const active = steps.filter((step) => !step.off);
    const calls = active.map((step) =>
      step.note ? [commentAbove(step.note), this.step(step)] : this.step(step),
    );
    return calls.length === 1 && !active[0]!.note ? calls[0]! : this.call("pipe", calls);
  }

  private step(step: Step): Code {
    const { name, positional, options, shorthand } = signatureOf(step.op);
    const given = ([key, { fallback }]: readonly [string, Field]): boolean =>
      fieldValue(step, key) !== undefined &&
      JSON.stringify(fieldValue(step, key)) !== JSON.stringify(fallback);
    const args = positional.filter(given).flatMap(([key, field]) => {
      return field.named
        ? step.branches!.map((branch) => this.pipeline(branch))
        : [this.field(field, fieldValue(step, key)!)];
    });
    const members = options
      .filter(given)
      .map(([key, field]) => [key, this.field(field, fieldValue(step, key)!)] as const);
    if (members.length === 1 && members[0]![0] === shorthand)
      return this.call(name, [...args, members[0]![1]]);
    return this.call(name, members.length > 0 ? [...args, object(members)] : args);
  }

  private field(field: Field, value: FieldValue): Code {
    const { kind } = field;
    if (hasCondition(field, value)) this.used.add(INCLUDE);
    if (kind === "steps") return this.pipeline(value as Pipeline);
    if (kind === "branches") return array((value as Pipeline[]).map((branch) => this.pipeline(branch)));
    if (typeof value === "number" || typeof value === "boolean") return String(value);
    const one = (text: string): Code => {
      if (kind === "value" || kind === "values") return this.constant(text);
      return stringLiteral(kind === "path" || kind === "paths" ? normalPath(text) : text);
    };
    return typeof value === "string" ? one(value) : array((value as string[]).map(one));
  }

  /** A plain literal where JavaScript would give it back unchanged. */
  private constant(text: JsonText): Code {
    const value = parseJson(text);
    const compact = printJson(value);
    const survives = value.height <= MAX_LITERAL_HEIGHT && JSON.stringify(JSON.parse(compact)) === compact;
    return survives ? literal(value) : this.call("json", [stringLiteral(compact)]);
  }
}
