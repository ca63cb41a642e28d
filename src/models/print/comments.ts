import type { Model } from "../model.ts";

/** Users' text on one line that cannot end a comment or start one. */
export function commentText(text: string): string {
  return text.replace(/[\p{C}\p{Zl}\p{Zp}]/gu, " ").replaceAll("*/", "*\\/");
}

export function headingLines({ from, notes }: Model, more: readonly string[]): string[] {
  return [`Types for the ${from} of a Graft recipe, inferred from its samples.`, ...more, ...notes];
}

/** The comment that a file starts with. */
export function heading(model: Model, ...more: string[]): string {
  return headingLines(model, more)
    .map((line) => `// ${commentText(line)}`)
    .join("\n");
}
