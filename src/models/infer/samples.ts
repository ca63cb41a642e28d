import type { Program } from "../../engine/compile.ts";
import { RecipeError, type Recipe } from "../../engine/recipe/recipe.ts";
import { runProgram } from "../../engine/run.ts";
import { sampleDocuments } from "../../formats/sample-records.ts";
import { count } from "../../json/printing/preview.ts";
import type { Json } from "../../json/values/value.ts";
import type { TypeSource } from "../targets.ts";

/**
 * The values that the types must fit. An input that the recipe refuses is an example of what they need not fit,
 * unless there is no other.
 * @throws RecipeError if there are none
 */
export function sampleValues(
  { samples = [], input: options }: Recipe,
  program: Program,
  from: TypeSource,
): { values: Json[]; notes: string[] } {
  const runs = samples.map(({ name, text }) => {
    const documents = sampleDocuments(text, options);
    const inputs = documents.flatMap((parsed) => (parsed.kind === "document" ? [parsed.value] : []));
    const passed = inputs.flatMap((input) => {
      const outcome = runProgram(program, input);
      return outcome.ok ? [from === "inputs" ? input : outcome.value] : [];
    });
    return { name, total: documents.length, inputs, passed };
  });
  const takeRefused = from === "inputs" && runs.every(({ passed }) => passed.length === 0);
  const values = runs.flatMap(({ inputs, passed }) => (takeRefused ? inputs : passed));
  if (values.length === 0) {
    const message = runs.some(({ inputs }) => inputs.length > 0)
      ? "The recipe refuses every sample, so there is no result to infer types from. Infer them from the inputs, or add a sample that passes"
      : `Types are inferred from samples, and the recipe has ${samples.length > 0 ? "none that is JSON" : "none"}`;
    throw new RecipeError([{ message }]);
  }
  const notes = runs.flatMap(({ name, total, inputs, passed }) => {
    const causes = [
      [total - inputs.length, "it cannot be read as JSON"],
      [takeRefused ? 0 : inputs.length - passed.length, "the recipe refuses it"],
    ] as const;
    return causes.flatMap(([amount, cause]) => {
      const part = total > 1 ? `${count(amount, "record")} of ` : "";
      const why = amount > 1 ? cause.replace(/^it/, "they").replace(/it$/, "them") : cause;
      return amount > 0 ? [`Left out ${part}the sample ${JSON.stringify(name)}: ${why}.`] : [];
    });
  });
  return { values, notes };
}
