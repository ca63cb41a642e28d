import type { Step } from "../engine/recipe/recipe.ts";
import { KEY_STYLES } from "../engine/steps/keys.ts";
import { formatPath } from "../json/paths/path.ts";
import { isContainer, type Json } from "../json/values/value.ts";

// Steps that change a whole document alike, and that no rule for single values would find.

const LOOKED_AT = 3000;

interface Survey {
  /** For each key, the ways to it, with `*` for every index. */
  readonly keys: ReadonlyMap<string, ReadonlySet<string>>;
  readonly hasNulls: boolean;
}

function survey(documents: readonly Json[]): Survey {
  const keys = new Map<string, Set<string>>();
  let hasNulls = false;
  const pending = documents.map((value): [Json, string] => [value, ""]);
  for (const [value, way] of pending) {
    if (!isContainer(value)) continue;
    const length = value.kind === "array" ? Math.min(value.length, 50) : value.length;
    for (let child = 0; child < length && pending.length < LOOKED_AT; child++) {
      const key = value.kind === "object" ? value.keys[child]! : undefined;
      if (key !== undefined) keys.set(key, (keys.get(key) ?? new Set<string>()).add(way));
      hasNulls ||= key !== undefined && value.at(child)!.kind === "null";
      pending.push([value.at(child)!, `${way}.${key ?? "*"}`]);
    }
  }
  return { keys, hasNulls };
}

/** Steps of which one may give the wanted documents on its own. */
export function wholeChanges(inputs: readonly Json[], outputs: readonly Json[]): Step[] {
  const [before, after] = [survey(inputs), survey(outputs)];
  const separators = (found: Survey, other: Survey): string[] =>
    [".", "_", "/", "__", ":"].filter((separator) =>
      [...found.keys.keys()].some((key) => key.includes(separator) && !other.keys.has(key)),
    );
  const options = (separator: string, arrays: boolean): object => ({
    ...(separator !== "." && { separator }),
    ...(arrays && { arrays }),
  });
  const ofKeys = [false, true].flatMap((arrays) => [
    ...separators(after, before).map((separator): Step => ({
      op: "flattenKeys",
      ...options(separator, arrays),
    })),
    ...separators(before, after).map((separator): Step => ({
      op: "nestKeys",
      ...options(separator, arrays),
    })),
  ]);
  const [first] = inputs;
  const objects =
    first?.kind === "object"
      ? first.keys
          .filter((key) => first.get(key)!.kind === "object")
          .slice(0, 6)
          .map((key) => formatPath([key]))
      : [];
  const merges = objects.flatMap((base) =>
    objects.filter((other) => other !== base).map((other): Step => ({ op: "merge", base, with: other })),
  );
  const hasSameKeys = [...after.keys.keys()].every((key) => before.keys.has(key));
  const keeping: Step[] = [
    { op: "dropEmpty" },
    { op: "dropEmpty", what: "blank" },
    { op: "dropEmpty", what: "empty" },
    { op: "transpose" },
    { op: "mergeAll" },
    { op: "anywhere", where: "type($) == 'string'", steps: [{ op: "compute", expression: "trim($)" }] },
    ...merges,
  ];
  return [
    ...(hasSameKeys ? keeping : []),
    ...ofKeys,
    ...ofKeys.map((step): Step => ({ op: "each", steps: [step] })),
  ];
}

/** Steps after which less is left to explain: a naming style, or a key that goes or changes at every depth. */
export function preparations(inputs: readonly Json[], outputs: readonly Json[]): Step[] {
  const [before, after] = [survey(inputs), survey(outputs)];
  const old = [...before.keys.keys()];
  const gone = old.filter((key) => !after.keys.has(key));
  const dropping: Step[] = before.hasNulls && !after.hasNulls ? [{ op: "dropEmpty" }] : [];
  const [style] = (Object.keys(KEY_STYLES) as (keyof typeof KEY_STYLES)[])
    .filter((name) => old.every((key) => !after.keys.has(key) || KEY_STYLES[name](key) === key))
    .map((name) => ({ name, gain: gone.filter((key) => after.keys.has(KEY_STYLES[name](key))).length }))
    .sort((a, b) => b.gain - a.gain);
  if (style && style.gain >= 2) return [{ op: "renameKeys", style: style.name }, ...dropping];

  // In a tree, the ways to a key repeat a part of themselves, and another tree will be deeper.
  const isEverywhere = (ways: ReadonlySet<string>): boolean =>
    ways.size >= 3 || [...ways].some((way) => /(\.[^.]+\.\*)\1/.test(way));
  const depths = (ways: ReadonlySet<string>): string =>
    String([...ways].map((way) => way.split(".").length).sort());
  const anywhere = (key: string): string => formatPath([{ descend: key }]);
  const fresh = new Set([...after.keys.keys()].filter((key) => !before.keys.has(key)));
  const steps = gone
    .filter((key) => isEverywhere(before.keys.get(key)!))
    .map((key): Step => {
      const to = [...fresh].find((name) => depths(after.keys.get(name)!) === depths(before.keys.get(key)!));
      return to !== undefined && fresh.delete(to)
        ? { op: "rename", from: anywhere(key), to: anywhere(to) }
        : { op: "remove", paths: [anywhere(key)] };
    });
  return [...steps, ...dropping];
}
