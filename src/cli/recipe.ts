import { existsSync } from "node:fs";
import { parseRecipe } from "../engine/recipe/read-recipe.ts";
import {
  describeIssue,
  FORMAT_VERSION,
  RecipeError,
  type Recipe,
  type RecipeIssue,
} from "../engine/recipe/recipe.ts";
import { readDocument } from "../json/reading/read-document.ts";
import { encodeJsonText } from "../json/reading/utf8.ts";
import { isLink } from "../storage/link-mark.ts";
import { nameOf, readUtf8 } from "./files.ts";
import { placed, CommandError, type Terminal } from "./terminal.ts";

const LINK_NAME = "<link>";
const INLINE_NAME = "<recipe>";

/** Nobody sees the text that the issues' lines and columns are in, so they would not help. */
function unplaced(issues: readonly RecipeIssue[]): RecipeError {
  return new RecipeError(issues.map(({ message, step, field }) => ({ message, step, field })));
}

async function linkedRecipe(link: string): Promise<Recipe> {
  // Loaded only here, since its decompressor would slow the start of every run.
  const { LinkError, readLink } = await import("../storage/link.ts");
  let read: ReturnType<typeof readLink>;
  try {
    read = readLink(link);
  } catch (error) {
    throw error instanceof LinkError ? new CommandError(`${LINK_NAME}: ${error.message}`) : error;
  }
  const { recipe, issues } = read;
  if (issues.length > 0) throw unplaced(issues);
  return recipe;
}

function isLinked(source: string): boolean {
  return (isLink(source) || /^https?:\/\//.test(source)) && !existsSync(source);
}

function isInline(source: string): boolean {
  return /^\s*[[{]/.test(source) && !existsSync(source);
}

/** JSON on the command line: a whole recipe, a list of steps, or one step. */
function inlineRecipe(text: string): Recipe {
  const parsed = readDocument(encodeJsonText(text));
  if (parsed.kind === "broken" || (parsed.value.kind === "object" && parsed.value.get("graft")))
    return parseRecipe(text);
  const steps = parsed.value.kind === "array" ? text : `[${text}]`;
  try {
    return parseRecipe(`{"graft":${FORMAT_VERSION},"steps":${steps}}`);
  } catch (error) {
    throw error instanceof RecipeError ? unplaced(error.issues) : error;
  }
}

async function recipeFrom(source: string, terminal: Terminal): Promise<Recipe> {
  if (isLinked(source)) return linkedRecipe(source);
  if (isInline(source)) return inlineRecipe(source);
  if (/^\.(?![./\\])|^\$|[|(]/.test(source) && !/\.json$/.test(source) && !existsSync(source))
    throw new CommandError(
      `${source}: There is no such file`,
      `RECIPE is not a query. To compute a value, give a step: '{"op":"compute","expression":"items[*].id"}'`,
    );
  return parseRecipe(await readUtf8(source, terminal));
}

/** A recipe's name in messages. */
export function recipeName(source: string): string {
  return isLinked(source) ? LINK_NAME : isInline(source) ? INLINE_NAME : nameOf(source);
}

/** Calls `use` with the recipe in a file, a link or the argument itself. Issues of the recipe, whoever finds them, end the command. */
export async function withRecipe<Result>(
  source: string,
  terminal: Terminal,
  use: (recipe: Recipe) => Result | Promise<Result>,
): Promise<Result> {
  const name = recipeName(source);
  try {
    return await use(await recipeFrom(source, terminal));
  } catch (error) {
    if (!(error instanceof RecipeError)) throw error;
    throw new CommandError(...error.issues.map((issue) => placed(name, issue, describeIssue(issue))));
  }
}
