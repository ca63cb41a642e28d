import { checkRecipe } from "../engine/compile.ts";
import type { Pipeline, Recipe } from "../engine/recipe/recipe.ts";
import { withRules } from "./lower/rules.ts";
import { compute, remember, uses } from "./lower/steps.ts";
import { finish, tidy } from "./lower/tidy.ts";
import { unsupported } from "./lower/unsupported.ts";
import type { Translation } from "./symbolic/translation.ts";
import { holdsRecord } from "./symbolic/types.ts";
import type { Lowered } from "./symbolic/values.ts";

/** @throws Unsupported if the steps do not make a recipe that runs */
export function recipeOf(t: Translation, { steps, type }: Lowered): Recipe {
  if (holdsRecord(type))
    t.warn(
      type.name === "enum"
        ? "This gives a case object. The recipe gives its name"
        : "This gives a case class. The recipe gives an object of its fields",
    );
  const cards = (pipeline: Pipeline, endsPath = false): Pipeline => finish(tidy(pipeline), endsPath);
  const recursive = [...t.rules.values()].map(({ name, steps: inner = [] }) => ({ name, steps: inner }));
  const known = new Set([...t.params.values()].flatMap(({ name, keys }) => [name, keys?.name ?? name]));
  // The export writes its rules as such, and its other names are no rules.
  const named = withRules({ steps, rules: recursive }, t.helpers.isExport ? [] : t.namedSteps, known);
  const main = cards(named.steps, true);
  const rules = named.rules.map(({ name, steps: inner }) => ({ name, steps: cards(inner) }));
  const all = [...main, ...rules.flatMap((rule) => rule.steps)];
  const used = [...t.params.values()].filter(
    ({ name, declared, keys }) => declared || uses(all, keys?.name ?? name),
  );
  const params = used.map(({ name, value }) => ({ name, value }));
  const body = used.reduceRight(
    (inner, { keys }) => (keys ? [remember(keys.name, [compute(keys.value)], inner)] : inner),
    main,
  );
  const recipe = {
    steps: [...used.flatMap(({ checks = [] }) => checks), ...body],
    ...(rules.length > 0 && { rules }),
    ...(params.length > 0 && { params }),
  };
  const [issue] = checkRecipe(recipe);
  return issue ? unsupported(`Its steps would not run: ${issue.message}`) : recipe;
}
