import { compileRecipe } from "../../engine/compile.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { MARK_NAMES, MARKS, readChoices } from "../choices.ts";
import { Analysis } from "../facts/analysis.ts";
import { inputFacts } from "../facts/inputs.ts";
import { resultFacts } from "../facts/results.ts";
import { withoutNull, type Model } from "../model.ts";
import type { TypeSource } from "../targets.ts";
import { Inference } from "./inference.ts";
import { sampleValues } from "./samples.ts";

/**
 * One model for all samples, from their results or inputs; by default as the recipe's choices say.
 * @throws RecipeError if the recipe cannot run, its choices are faulty, or no sample gives a value
 */
export function inferModel(recipe: Recipe, source?: TypeSource): Model {
  const program = compileRecipe(recipe);
  const choices = readChoices(recipe.types);
  const from = source ?? choices.from;
  const { values, notes } = sampleValues(recipe.samples ?? [], program, from);
  const facts = (from === "inputs" ? inputFacts : resultFacts)(new Analysis(recipe), recipe.steps);

  const inference = new Inference(choices);
  const title = { own: "Root", outer: "Inner" };
  const type = inference.typeOf(values, { path: [], facts, title, loops: [], rules: new Map() });
  // The root is always a class, so that its codec has a companion to live in.
  const address = { path: "$", ...(withoutNull(type).kind === "ref" && { label: "or null" }) };
  const root = type.kind === "ref" ? type.to : inference.declarations.open(address, title);
  if (type.kind !== "ref") root.shape = { kind: "wrapper", of: type, valueClass: false };

  const declarations = inference.declarations.finish(root, notes);
  for (const [path, mark] of choices.marks) {
    const fitting = inference.markable.get(path);
    if (fitting?.has(mark)) continue;
    const cause = fitting ? "its values do not fit that" : `the ${from} have no such place`;
    notes.push(`${path} is marked as ${MARK_NAMES[mark]}, but ${cause}.`);
  }
  return {
    from,
    root,
    declarations,
    markable: [...inference.markable].map(([path, fitting]) => ({
      path,
      marks: MARKS.filter((mark) => fitting.has(mark)),
    })),
    notes: [...new Set([...notes, ...inference.notes])],
  };
}
