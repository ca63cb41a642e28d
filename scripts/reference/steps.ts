import { GROUPS } from "../../src/engine/declaration/definition.ts";
import { describeField } from "../../src/engine/declaration/describe-field.ts";
import { exampleRecipe } from "../../src/engine/declaration/example.ts";
import type { Field } from "../../src/engine/declaration/fields.ts";
import { writeRecipe } from "../../src/engine/recipe/write-recipe.ts";
import { definitionOf, OPS, type Op } from "../../src/engine/steps/index.ts";
import { printFitted } from "../../src/json/printing/print-fitted.ts";
import { parseJson } from "../../src/json/reading/parse.ts";
import type { JsonArray, JsonObject } from "../../src/json/values/value.ts";
import { code, GENERATED, outcomeText, prose, table } from "./markdown.ts";

function fieldRow([name, field]: [string, Field]): string[] {
  const { holds, absent } = describeField(field, { code, prose });
  return [code(name), field.label, holds, absent];
}

function exampleText(op: Op): string {
  const recipe = exampleRecipe(op);
  const { input } = definitionOf(op).example;
  const file = parseJson(writeRecipe(recipe)) as JsonObject;
  const shown = recipe.rules ? file : (file.get("steps") as JsonArray).at(0)!;
  return `\`\`\`json\n${printFitted(shown)}\n\`\`\`\n\n${code(input)} → ${outcomeText(recipe, input)}`;
}

function section(op: Op): string[] {
  const { title, help, play, fields } = definitionOf(op);
  const rows = Object.entries(fields).map(fieldRow);
  return [
    `### ${op}`,
    `**${title}.** ${prose(help)}${play ? ` In Play: ${code(play)}.` : ""}`,
    ...(rows.length > 0 ? [table(["Field", "In the form", "Holds", "Default"], rows)] : []),
    exampleText(op),
  ];
}

/** The text of docs/steps.md. */
export function stepReference(): string {
  const groups = GROUPS.map((group) => ({
    group,
    ops: OPS.filter((op) => definitionOf(op).group === group),
  }));
  const index = groups.map(({ group, ops }) => [
    group,
    ops.map((op) => `[${op}](#${op.toLowerCase()})`).join(", "),
  ]);
  return [
    "# Steps",
    GENERATED,
    `A step receives one value and gives a new one, or errors. [Recipes](recipes.md) explains paths, patterns and
errors, and [Expressions](expressions.md) the fields that hold one. A step whose \`path\` is labelled At works on
the value at that path, and leaves the rest as it is.`,
    table(["Group", "Steps"], index),
    ...groups.flatMap(({ group, ops }) => [`## ${group}`, ...ops.flatMap(section)]),
  ].join("\n\n");
}
