import { formatPath } from "../../json/paths/path.ts";
import { childOf, type Facts, type Part } from "../facts/facts.ts";
import type { Address, Declaration } from "../model.ts";
import { pascal, singular } from "../names.ts";
import type { Standard } from "./standards.ts";

/** What a class would be called: its own words, and those to put before them if they are not enough. */
export interface Title {
  readonly own: string;
  readonly outer: string;
}

/** Where values stand, and what is known there. */
export interface Place {
  readonly path: readonly Part[];
  readonly facts: Facts;
  readonly title: Title;
  readonly label?: string;
  /** The labels of the members of unions that it lies in. */
  readonly within?: string;
  /** It lies in an object that the samples showed to be a map. */
  readonly inMap?: boolean;
  /** It lies in an object into which each writer puts keys of their own. */
  readonly freeForm?: boolean;
  readonly standard?: Standard;
  /** Paths below at which a class that is being inferred stands again. */
  readonly loops: readonly { readonly path: readonly Part[]; readonly to: Declaration }[];
  /** The classes that are being inferred, by the rule that runs on them. */
  readonly rules: ReadonlyMap<string, Declaration>;
}

export function addressOf({ path, label, within }: Place): Address {
  return {
    path: formatPath(path),
    ...(label !== undefined && { label }),
    ...(within !== undefined && { within }),
  };
}

/** Whether the samples' standard says so of the values at this place. */
export function standardSays(
  what: "required" | "json" | "decimal" | "map" | "tag",
  { standard, path }: Place,
): boolean {
  return standard?.[what]?.test(formatPath(path)) ?? false;
}

/** The place of a key's value, or of the items of a list or map. */
export function placeOf(part: Part, place: Place): Place {
  const { own, outer } = place.title;
  const itemTitle = place.path.length === 0 ? { own: "Item", outer: own } : { own: singular(own), outer };
  return {
    ...place,
    path: [...place.path, part],
    facts: childOf(place.facts, part),
    title: typeof part === "string" ? { own: pascal(part) || "Value", outer: own.slice(0, 25) } : itemTitle,
    label: undefined,
  };
}

/** The title of the member of a union that goes by `words`. */
export function memberTitle(words: string, isTag: boolean, { own: whole }: Title): Title {
  const word = pascal(words);
  if (isTag && /^[A-Z]/.test(word)) return { own: word, outer: whole };
  return { own: /^(?:Basic|Other)$/.test(word) ? word + whole : whole + (word || "Case"), outer: whole };
}
