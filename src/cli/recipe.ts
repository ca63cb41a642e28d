import { existsSync } from "node:fs";
import { parseRecipe } from "../engine/recipe/read-recipe.ts";
import { describeIssue, RecipeError, type Recipe } from "../engine/recipe/recipe.ts";
import { isLink, LinkError, readLink } from "../storage/link.ts";
import { nameOf, readUtf8 } from "./files.ts";
import { placed, CommandError, type Terminal } from "./terminal.ts";

function linkedRecipe(link: string): Recipe {
  const { recipe, issues } = readLink(link);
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
  return isLinked(source) ? "<link>" : nameOf(source);
}

/** Calls `use` with the recipe in a file or a link. Issues of the recipe, whoever finds them, end the command. */
export async function withRecipe<Result>(
  source: string,
  terminal: Terminal,
  use: (recipe: Recipe) => Result | Promise<Result>,
): Promise<Result> {
  const name = recipeName(source);
  try {
    return await use(isLinked(source) ? linkedRecipe(source) : parseRecipe(await readUtf8(source, terminal)));
  } catch (error) {
    if (error instanceof LinkError) throw new CommandError(`${name}: ${error.message}`);
    if (!(error instanceof RecipeError)) throw error;
    throw new CommandError(...error.issues.map((issue) => placed(name, issue, describeIssue(issue))));
  }
}
