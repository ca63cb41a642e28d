import type { JsonText } from "../../engine/recipe/recipe.ts";
import {
  EVERY,
  isDescent,
  isWildcard,
  type Path,
  type Segment,
  type Wildcard,
} from "../../json/paths/path.ts";
import type { Check } from "../model.ts";

/** A key, or `EVERY` for the items of an array or the values of a map. */
export type Part = string | Wildcard;

/** What a recipe says of a value. Apart from `presence` and `fallback`, it holds where the value is not null. */
export interface Facts {
  readonly type?: "string" | "number" | "int" | "long" | "boolean" | "object" | "map" | "array";
  readonly checks?: readonly Check[];
  /** It is one of these. */
  readonly values?: readonly JsonText[];
  /** What its values are: entries of a lookup table, or the tag that a branch was chosen by. */
  readonly role?: "enum" | "tag";
  readonly presence?: "required" | "optional";
  readonly fallback?: JsonText;
  /** The format that a `date` step reads or writes. */
  readonly date?: string;
  /** The rule that runs on it. Values of one rule have one shape. */
  readonly rule?: string;
  readonly children?: ReadonlyMap<Part, Facts>;
  /** One of these holds. Nothing else is set beside them, and they have no cases of their own. */
  readonly cases?: readonly Facts[];
}

export const UNKNOWN: Facts = {};

/** Beyond this many, cases give way to what they have in common. */
const MAX_CASES = 100;

/** Nothing for an index, a slice, a condition or a `..key`, which facts do not follow. */
export function partOf(segment: Segment): Part | undefined {
  return typeof segment === "string" ? segment : isWildcard(segment) ? EVERY : undefined;
}

export function isFollowed(path: Path): path is readonly Part[] {
  return path.every((segment) => partOf(segment) !== undefined);
}

export function casesOf(facts: Facts): readonly Facts[] {
  return facts.cases ?? [facts];
}

export function anyOf(alternatives: readonly Facts[]): Facts {
  const cases = [...new Set(alternatives.flatMap(casesOf))];
  if (cases.length <= 1) return cases[0] ?? UNKNOWN;
  return cases.length > MAX_CASES ? cases.reduce(inCommon) : { cases };
}

export function eachCase(facts: Facts, change: (one: Facts) => Facts): Facts {
  return anyOf(casesOf(facts).map(change));
}

/** What holds in every case. */
export function settled(facts: Facts): Facts {
  return casesOf(facts).reduce(inCommon);
}

export function childOf(facts: Facts, part: Part): Facts {
  return eachCase(facts, (one) => one.children?.get(part) ?? UNKNOWN);
}

export function factsAt(facts: Facts, path: Path): Facts {
  return isFollowed(path)
    ? path.reduce((inner, segment) => childOf(inner, partOf(segment)!), facts)
    : UNKNOWN;
}

/** Of facts without cases. Without `child`, nothing is known of that part any more. */
export function withChild(facts: Facts, part: Part, child: Facts | undefined): Facts {
  const children = new Map(facts.children);
  if (child) children.set(part, child);
  else children.delete(part);
  return { ...facts, children };
}

export function withFacts(facts: Facts, more: Facts): Facts {
  return eachCase(facts, (one) => ({ ...one, ...more }));
}

/** What `leaf` at `path` says of the value that holds it. `presence` holds for each part of the path. */
export function nested(path: Path, leaf: Facts, presence?: Facts["presence"]): Facts {
  if (!isFollowed(path)) return UNKNOWN;
  return path.reduceRight<Facts>(
    (inner, segment) =>
      withChild(UNKNOWN, partOf(segment)!, presence ? withFacts(inner, { presence }) : inner),
    leaf,
  );
}

function sameCheck(a: Check, b: Check): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

const NARROWER: Readonly<Record<string, readonly string[]>> = {
  number: ["int", "long"],
  long: ["int"],
  object: ["map"],
};

/** Both hold, and `first` was met first. */
export function both(first: Facts, second: Facts): Facts {
  if (first.cases) return eachCase(first, (one) => both(one, settled(second)));
  if (second.cases) return eachCase(second, (one) => both(first, one));
  const children = new Map(first.children);
  for (const [part, child] of second.children ?? []) {
    const known = children.get(part);
    children.set(part, known ? both(known, child) : child);
  }
  const checks = first.checks ?? [];
  const required = first.presence === "required" || second.presence === "required";
  return {
    type: !first.type || NARROWER[first.type]?.includes(second.type ?? "") ? second.type : first.type,
    checks: [...checks, ...(second.checks ?? []).filter((check) => !checks.some((c) => sameCheck(c, check)))],
    values: first.values?.filter((value) => second.values?.includes(value) ?? true) ?? second.values,
    role: first.role === "tag" ? "tag" : (second.role ?? first.role),
    presence: required ? "required" : (first.presence ?? second.presence),
    fallback: first.fallback ?? second.fallback,
    date: first.date ?? second.date,
    rule: first.rule ?? second.rule,
    children,
  };
}

function inCommon(a: Facts, b: Facts): Facts {
  if (a === b) return a;
  const same = <Key extends keyof Facts>(key: Key): Facts[Key] => (a[key] === b[key] ? a[key] : undefined);
  const children = new Map<Part, Facts>();
  for (const [part, child] of a.children ?? []) {
    const other = b.children?.get(part);
    if (other) children.set(part, anyOf([child, other]));
  }
  return {
    type: same("type"),
    checks: a.checks?.filter((check) => b.checks?.some((other) => sameCheck(check, other))),
    values: a.values && b.values && [...new Set([...a.values, ...b.values])],
    role: a.role ?? b.role,
    presence: a.presence === "optional" || b.presence === "optional" ? "optional" : same("presence"),
    fallback: same("fallback"),
    date: same("date"),
    rule: same("rule"),
    children,
  };
}

/**
 * The facts after a step has changed the values at `path`, and made those that were missing. Where the path cannot
 * be followed, all that it might touch is forgotten.
 */
export function edited(facts: Facts, path: Path, change: (old: Facts) => Facts | undefined): Facts {
  const [segment, ...rest] = path;
  if (segment === undefined) return change(facts) ?? UNKNOWN;
  const changed = (old: Facts): Facts | undefined =>
    rest.length > 0 ? edited(old, rest, change) : change(old);
  return eachCase(facts, (whole) => {
    const one = { ...whole, values: undefined, fallback: undefined };
    if (typeof segment === "number") return withChild({ ...one, checks: undefined }, EVERY, undefined);
    if (typeof segment === "string")
      return withChild(withChild(one, EVERY, undefined), segment, changed(childOf(one, segment)));
    if (isWildcard(segment))
      return withChild({ ...one, children: undefined }, EVERY, changed(childOf(one, EVERY)));
    // A slice or a condition changes some of the children, and facts cannot say which.
    if (!isDescent(segment)) return { ...one, checks: undefined, children: undefined };
    return withoutKey(whole, segment.descend);
  });
}

function withoutKey(facts: Facts, key: string): Facts {
  return eachCase(facts, (one) => ({
    ...one,
    ...(/^[[{]/.test(one.fallback ?? "") && { fallback: undefined }),
    children: new Map(
      [...(one.children ?? [])].flatMap(([part, child]) =>
        part === key ? [] : [[part, withoutKey(child, key)]],
      ),
    ),
  }));
}
