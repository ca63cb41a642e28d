import { EVERY, formatPath, isCondition, shortPath, type Path } from "../../json/paths/path.ts";
import { sourceOf, type Json } from "../../json/values/value.ts";
import { Failure } from "../../engine/issues/failure.ts";
import { fold } from "../../engine/issues/spelling.ts";
import type { Recipe, Step } from "../../engine/recipe/recipe.ts";
import { allSteps, enclosures, MAIN, stepId } from "../../engine/recipe/step-ids.ts";
import { isOneOf } from "../../engine/steps/index.ts";
import type { Watch } from "../../engine/trace.ts";
import type { Finder } from "../hint.ts";
import { findKey, holdsKey } from "../paths/find-key.ts";
import { pathUses } from "../paths/step-paths.ts";

// A secret that is removed in one place, and is still in the result in another. Only keys that are named like secrets
// count, since others, such as `id`, often have namesakes that are meant to stay.

const SECRET =
  /password|passwd|passphrase|secret|(?:api|private|access)key|cardnumber|^(?:(?:access|refresh|auth|api|session)?token|pwd|pin|ssn|cvv|cvc|iban)$/;

/** The secrets that the recipe removes without a condition, each with the first step that does. */
function removedSecrets(recipe: Recipe): Map<string, string> {
  const removers = new Map<string, string>();
  for (const [id, step] of allSteps(recipe, true)) {
    if (!isOneOf(step, "remove", "prune")) continue;
    // The last four can bring a key back, which has a hint of its own.
    const excusing = ["when", "switch", "anywhere", "update", "and", "check", "all"] as const;
    if (enclosures(recipe, id).some((around) => isOneOf(around.step, ...excusing))) continue;
    for (const { path } of pathUses(step)) {
      const key = path.at(-1);
      if (typeof key === "string" && SECRET.test(fold(key)) && !path.some(isCondition) && !removers.has(key))
        removers.set(key, id);
    }
  }
  return removers;
}

/** Looks in each result for a text or a number of the input that stands under the key. */
class SecretWatch implements Watch {
  done = false;
  place: Path | undefined;

  constructor(readonly key: string) {}

  see(_: Json, result: Json | Failure): false {
    if (result instanceof Failure || sourceOf(result)?.keys.idOf(this.key) === -1) return false;
    this.done ||= holdsKey(result, this.key) && findKey(result, this.key, this.note);
    return false;
  }

  private readonly note = (member: Json, way: Path): boolean => {
    const isSecret =
      member.untouched && (member.kind === "number" || (member.kind === "string" && member.size > 2));
    if (isSecret) this.place = way.map((segment) => (typeof segment === "number" ? EVERY : segment));
    return isSecret;
  };
}

function lastStepId({ steps }: Recipe): string {
  return stepId(
    MAIN,
    steps.findLastIndex((step) => !step.off),
  );
}

/** They sit on the recipe's last step, since any step before it may yet drop the secret. */
export function secretWatches(recipe: Recipe, id: string): Watch[] {
  return id === lastStepId(recipe)
    ? [...removedSecrets(recipe).keys()].map((key) => new SecretWatch(key))
    : [];
}

export const secretLeft: Finder = ({ recipe, id, step, trace }) => {
  const last = isOneOf(step, "remove", "prune") && trace.steps.get(lastStepId(recipe));
  if (!last) return undefined;
  for (const [key, remover] of removedSecrets(recipe)) {
    if (remover !== id) continue;
    let watch = last.watches.filter((each) => each instanceof SecretWatch).find((each) => each.key === key);
    // The page keeps the trace of a step that has become the last one by an edit.
    if (!watch) {
      watch = new SecretWatch(key);
      for (const { input, output } of last.visits) if (output) watch.see(input, output);
    }
    if (!watch.place) continue;
    const everywhere = [{ descend: key }];
    const removal: Step = { op: "remove", paths: [formatPath(everywhere)] };
    return {
      kind: "secret-left",
      message: `The result still has ${shortPath([key])}, at ${shortPath(watch.place)}. To remove it at every depth, write ${shortPath(everywhere)}.`,
      fix: { label: "Remove it everywhere", recipe: { ...recipe, steps: [...recipe.steps, removal] } },
    };
  }
  return undefined;
};
