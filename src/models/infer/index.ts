import { compileRecipe } from "../../engine/compile.ts";
import { RecipeError, type Recipe } from "../../engine/recipe/recipe.ts";
import { readChoices } from "../choices.ts";
import { Analysis } from "../facts/analysis.ts";
import { inputFacts } from "../facts/inputs.ts";
import { resultFacts } from "../facts/results.ts";
import { withoutNull, type Model } from "../model.ts";
import { classNameIssue } from "../names.ts";
import type { TypeSource } from "../targets.ts";
import { Inference } from "./inference.ts";
import { sampleValues } from "./samples.ts";
import { SharedClasses } from "./shared-classes.ts";
import { standardOf } from "./standards.ts";

/**
 * One model for all samples, from their results or inputs; by default as the recipe's choices say.
 * @param rootName comes before the name that the choices have for the root
 * @throws RecipeError if the recipe cannot run, its choices are faulty, or no sample gives a value
 */
export function inferModel(recipe: Recipe, source?: TypeSource, rootName?: string): Model {
  const nameIssue = rootName !== undefined && classNameIssue(rootName);
  if (nameIssue)
    throw new RecipeError([{ message: `${JSON.stringify(rootName)} cannot be the name. ${nameIssue}` }]);
  const program = compileRecipe(recipe);
  const choices = readChoices(recipe.types);
  const from = source ?? choices.from;
  const { values, notes } = sampleValues(recipe, program, from);
  const facts = (from === "inputs" ? inputFacts : resultFacts)(new Analysis(recipe), recipe.steps);

  const title = { own: rootName ?? "Root", outer: "Inner" };
  const standard = standardOf(values);
  const inference = new Inference(choices, standard && new SharedClasses(values, standard));
  if (standard)
    notes.push(`The samples are ${standard.name}, so fields that other such files may lack are optional.`);
  const type = inference.typeOf(values, { path: [], facts, title, standard, loops: [], rules: new Map() });
  // The root is always a class, so that its codec has a companion to live in.
  const address = { path: "$", ...(withoutNull(type).kind === "ref" && { label: "or null" }) };
  const root = type.kind === "ref" ? type.to : inference.declarations.open(address, title);
  if (type.kind !== "ref") root.shape = { kind: "wrapper", of: type, valueClass: false };

  const declarations = inference.declarations.finish(root, notes, rootName);
  return {
    from,
    root,
    declarations,
    markable: inference.marks.markable(),
    notes: [...new Set([...notes, ...inference.marks.notes(from), ...inference.notes])],
  };
}
