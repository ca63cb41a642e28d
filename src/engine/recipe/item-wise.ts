import { parsePath } from "../../json/paths/parse-path.ts";
import { EVERY, isDescent, isKeyPath, startsWith, type KeyPath, type Path } from "../../json/paths/path.ts";
import { fieldsOf, isInPlace, isOneOf, type Step } from "../steps/index.ts";
import { KEY_STYLES } from "../steps/keys.ts";
import type { Recipe } from "./recipe.ts";

/**
 * A recipe is item-wise on a list if running it on parts of the list, and joining what becomes of them, gives the same
 * as running it on the whole. Whatever is not known here to be so is taken not to be.
 * @returns where the list is in the result, if the recipe is item-wise on the one at `list`
 */
export function listAfter(recipe: Recipe, list: KeyPath): KeyPath | undefined {
  // These variables, and the `$` of a condition in a path, can see the other items.
  if (/\$parent|\$index|\[\s*\?/.test(JSON.stringify([recipe.steps, recipe.rules]))) return undefined;
  let place: KeyPath | undefined = list;
  for (const step of recipe.steps) if (place && !step.off) place = listAfterStep(step, place);
  return place;
}

function listAfterStep(step: Step, list: KeyPath): KeyPath | undefined {
  const isInItems = (path: Path): boolean => startsWith(path, [...list, EVERY]);
  const isBeside = (path: Path): boolean => {
    const fork = list.findIndex((key, index) => path[index] !== key);
    return fork >= 0 && typeof path[fork] === "string";
  };
  const leavesListAlone = (path: Path): boolean => isInItems(path) || isBeside(path);
  const stays = (holds: boolean): KeyPath | undefined => (holds ? list : undefined);

  const path = parsePath(step.path ?? "$");
  const isAbove = isKeyPath(path) && startsWith(list, path);
  const isAtList = isAbove && path.length === list.length;
  switch (step.op) {
    case "pick":
      return isAbove ? list.slice(path.length) : isInItems(path) ? [] : undefined;
    case "unnest":
      return stays(list.length === 0);
    case "keep": {
      const paths = step.paths.map(parsePath);
      return stays(paths.every(leavesListAlone) && paths.some(isInItems));
    }
    case "remove": {
      const isOtherKey = ([first, second]: Path): boolean =>
        isDescent(first) && second === undefined && !list.includes(first.descend);
      return stays(step.paths.map(parsePath).every((each) => leavesListAlone(each) || isOtherKey(each)));
    }
    case "rename": {
      const paths = [step.from, step.to].map(parsePath);
      return stays(
        paths.every((each) => isInItems(each) && each.length > list.length + 1) || paths.every(isBeside),
      );
    }
    case "set":
      return stays(step.value !== undefined && leavesListAlone(path));
    case "renameKeys": {
      const { style, deep, only, onCollision } = fieldsOf(step);
      if (!isAbove) return stays(leavesListAlone(path));
      if (!deep || only.length > 0 || onCollision !== "fail") return undefined;
      return list.map((key, index) => (index < path.length ? key : KEY_STYLES[style](key)));
    }
    default:
      if (isOneOf(step, "each", "filter", "flatten") && isAtList) return list;
      return stays(
        (isInPlace(step) || isOneOf(step, "replace", "optional", "check", "default", "update", "prune")) &&
          leavesListAlone(path),
      );
  }
}
