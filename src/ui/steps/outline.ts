import { allSteps, branchLetter, ownerOf, splitStepId } from "../../engine/recipe/step-ids.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { summaryText } from "./summary.ts";

/** A recipe as indented text, a step on each line. A branch starts with its letter, and a rule with its name. */
export function outline(recipe: Recipe): string {
  const lines = allSteps(recipe).map(([id, step]) => {
    const { pipelineId, index } = splitStepId(id);
    const branch = ownerOf(pipelineId)?.branch;
    const indent = pipelineId.replace(/^\w+:|\d+([a-z]*)\./g, (_, letter?: string) =>
      letter ? "     " : "  ",
    );
    const lead = index === 0 && branch !== undefined ? `${indent.slice(3)}${branchLetter(branch)}) ` : indent;
    const heading = index === 0 && pipelineId.endsWith(":") ? `\n${pipelineId}\n` : "";
    return heading + lead + `${step.op} ${summaryText(step)}`.trimEnd();
  });
  return lines.join("\n");
}
