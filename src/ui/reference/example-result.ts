import { compileRecipe } from "../../engine/compile.ts";
import { issueMessage } from "../../engine/issues/locate.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { runProgram } from "../../engine/run.ts";
import { printFitted } from "../../json/printing/print-fitted.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { withCalendar } from "../../worker/calendar-on-demand.ts";

export function computing(expression: string): Recipe {
  return { steps: [{ op: "compute", expression }] };
}

/** What an example of the reference gives. They are tiny, so this needs no worker. */
export function exampleResult(expression: string, input: string): Promise<string> {
  return withCalendar(() => {
    const outcome = runProgram(compileRecipe(computing(expression)), parseJson(input));
    if (!outcome.ok) throw new Error(outcome.errors.map(issueMessage).join("; "));
    return printFitted(outcome.value);
  });
}
