import { GROUPS } from "../engine/declaration/definition.ts";
import { exampleRecipe } from "../engine/declaration/example.ts";
import type { Field } from "../engine/declaration/fields.ts";
import { stepsKnownAs } from "../engine/recipe/read-recipe.ts";
import { writeRecipe } from "../engine/recipe/write-recipe.ts";
import { definitionOf, isOp, OPS, type Op } from "../engine/steps/index.ts";
import { readArguments, unknown } from "./arguments.ts";
import { twoColumns } from "./help.ts";
import { SUCCESS, write, type Status, type Terminal } from "./terminal.ts";

export const HELP = `NAME is a step's "op" in a recipe, as in graft steps remove.\n`;

export async function main(args: string[], terminal: Terminal): Promise<Status> {
  const [name] = readArguments(args, ["[NAME]"], {}).positionals;
  if (name !== undefined && !isOp(name)) throw unknown("step", name, OPS, stepsKnownAs(name).join(" or "));
  await write(terminal.stdout, name === undefined ? list() : details(name));
  return SUCCESS;
}

function list(): string {
  const groups = GROUPS.map((group) => {
    const ops = OPS.filter((op) => definitionOf(op).group === group);
    return `${group}\n${twoColumns(
      ops.map((op) => [op, definitionOf(op).title]),
      "    ",
    )}`;
  });
  return `${groups.join("\n")}\ngraft steps NAME shows a step's fields and an example.\n`;
}

function describe({ kind, label, options, fallback, optional }: Field): string {
  const absent =
    fallback === undefined ? (optional ? "optional" : "required") : `default ${JSON.stringify(fallback)}`;
  return `${label}: ${options ? Object.keys(options).join("|") : kind}, ${absent}`;
}

function details(op: Op): string {
  const { title, help, play, fields, example } = definitionOf(op);
  const rows = Object.entries(fields).map(([name, field]) => [name, describe(field)] as const);
  return [
    `${op}: ${title}\n`,
    `${help}${play ? ` In Play: ${play}.` : ""}\n`,
    ...(rows.length > 0 ? [`Fields:\n${twoColumns(rows, "    ")}`] : []),
    `Example:\n${twoColumns(
      [
        ["recipe", writeRecipe(exampleRecipe(op), "compact")],
        ["input", example.input],
        "output" in example ? ["result", example.output] : ["error", example.error],
      ],
      "    ",
    )}`,
  ].join("\n");
}
