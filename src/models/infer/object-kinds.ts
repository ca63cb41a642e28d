import { startsWith } from "../../json/paths/path.ts";
import type { JsonObject } from "../../json/values/value.ts";
import { casesOf, childOf, settled, type Facts } from "../facts/facts.ts";
import { pascal } from "../names.ts";
import { looksLikeMap } from "./maps.ts";
import type { Marks } from "./marks.ts";
import { addressOf, placeOf, standardSays, type Place } from "./place.ts";
import type { SharedClass } from "./shared-classes.ts";
import { tagKeyOf } from "./tags.ts";
import { areEmpty } from "./values.ts";
import { variantsByKey, type Variants } from "./variants.ts";

// Whether objects are a map, a union or plain JSON when no mark says so. The recipe and the user's other choices come first.

export function isInferredMap(objects: readonly JsonObject[], place: Place, marks: Marks): boolean {
  const { path, facts } = place;
  if (settled(facts).type === "map") return true;
  const loop = place.loops.find((each) => each.path.length > path.length && startsWith(each.path, path));
  if (loop) return typeof loop.path[path.length] !== "string";
  const knowsKeys = casesOf(facts).some(({ children = new Map() }) =>
    [...children.keys()].some((part) => typeof part === "string"),
  );
  if (knowsKeys || marks.needs("class", path)) return false;
  if (areEmpty(objects)) return true;
  // The root has a class to bear its name, also as a map.
  if (path.length > 0 && marks.isNamed(addressOf(place))) return false;
  const key = path.at(-1);
  return standardSays("map", place) || looksLikeMap(objects, typeof key === "string" ? pascal(key) : "");
}

/** Not where the recipe or a saved choice says something of this place alone. */
export function mayShare(shared: SharedClass, place: Place, marks: Marks): boolean {
  const { path, facts, loops } = place;
  if (casesOf(facts).some(({ children, type }) => children?.size || type === "map")) return false;
  if (marks.needs("map", path) || loops.some((loop) => startsWith(loop.path, path))) return false;
  return !shared.declaration || !marks.needsType(path);
}

export function inferredVariants(
  objects: readonly JsonObject[],
  place: Place,
  marks: Marks,
): Variants | undefined {
  const key = place.standard
    ? objects[0]?.keys.find((each) => standardSays("tag", placeOf(each, place)))
    : tagKeyOf(objects);
  const facts = settled(place.facts);
  // A tag is no field, so what the recipe says of it would be lost.
  if (key === undefined || constrains(childOf(facts, key))) return undefined;
  if (marks.needsOneClass(place.path, key, place.within)) return undefined;
  const found = variantsByKey(objects, key, facts);
  // An object with an unknown tag would get past the recipe's checks.
  const open = !constrains(facts);
  return found && (open || found.variants.length > 1) ? { ...found, open } : undefined;
}

export function isInferredJson(place: Place, marks: Marks): boolean {
  return standardSays("json", place) && !constrains(place.facts) && !marks.needsType(place.path);
}

function constrains(facts: Facts): boolean {
  const { checks = [], role, fallback, children = new Map<string, Facts>() } = settled(facts);
  return checks.length > 0 || !!role || fallback !== undefined || [...children.values()].some(constrains);
}
