import { writeRecipe } from "../../src/engine/recipe/write-recipe.ts";
import type { Trial } from "./trial.ts";

// PENDING: goes when both exports have a form for everything.
const NEW =
  /"op":"(?:oneOf|take|unnest|joinLists|totals|fold|buildTree|anywhere|mergeAll)"|"thenBy"|"arrays"|"append"|\$(?:root|parent|index|key|total)\b|\[\?|\[-?\d*:|\$[^"]*\[-\d|\blet \w+ =|\b(?:map|filter|find|any|all|zip|try|range|average|power|sqrt|padStart|padEnd|fixed|matchAll|splitBy|get|pairs|fromPairs|flatten|distinct|sortBy|groupBy|indexOf|urlEncode|parseDate|formatDate|addToDate|dateDiff)\(|"op":"set"[^{}]*"(?:value|expression)"|\],"(?:value|expression)"/;

export function withoutPending(trials: Trial[]): Trial[] {
  if (!process.env.OLD_LANGUAGE) return trials;
  return trials.filter(({ recipe }) => !NEW.test(writeRecipe({ ...recipe, samples: undefined }, "compact")));
}
