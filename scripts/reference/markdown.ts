import type { Recipe } from "../../src/engine/recipe/recipe.ts";
import { resultOf } from "../../src/engine/testing.ts";

export const GENERATED =
  "<!-- Generated from the declarations by `npx vitest run scripts/reference --update`. -->";

export function code(text: string): string {
  return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
}

/** Plain text that Markdown must not take for markup, or for mathematics. */
export function prose(text: string): string {
  return text.replace(/[\\`*_$<[\]]/g, "\\$&");
}

export function table(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  return [heads, heads.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
}

/** What the recipe really gives. */
export function outcomeText(recipe: Recipe, input: string): string {
  const result = resultOf(recipe, input);
  return typeof result === "string"
    ? code(result)
    : result.map(({ key, message }) => `${code(key)}: ${prose(message)}`).join("; ");
}
