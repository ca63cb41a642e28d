import { existsSync } from "node:fs";
import { parseRecipe } from "../engine/recipe/read-recipe.ts";
import { describeIssue, RecipeError, type Recipe } from "../engine/recipe/recipe.ts";
import { isLink } from "../storage/link-mark.ts";
import { nameOf, readUtf8 } from "./files.ts";
import { placed, CommandError, type Terminal } from "./terminal.ts";

const LINK_NAME = "<link>";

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
  // Nobody sees the text inside a link, so its lines and columns would not help.
  if (issues.length > 0)
    throw new RecipeError(issues.map(({ message, step, field }) => ({ message, step, field })));
  return recipe;
}

function isLinked(source: string): boolean {
  return (isLink(source) || /^https?:\/\//.test(source)) && !existsSync(source);
}

/** A recipe's name in messages. */
export function recipeName(source: string): string {
  return isLinked(source) ? LINK_NAME : nameOf(source);
}

/** Calls `use` with the recipe in a file or a link. Issues of the recipe, whoever finds them, end the command. */
export async function withRecipe<Result>(
  source: string,
  terminal: Terminal,
  use: (recipe: Recipe) => Result | Promise<Result>,
): Promise<Result> {
  const name = recipeName(source);
  try {
    return await use(
      isLinked(source) ? await linkedRecipe(source) : parseRecipe(await readUtf8(source, terminal)),
    );
  } catch (error) {
    if (!(error instanceof RecipeError)) throw error;
    throw new CommandError(...error.issues.map((issue) => placed(name, issue, describeIssue(issue))));
  }
}
