import { pathExpression } from "../engine/expression/print.ts";
import { FUNCTION_NAMES, FUNCTIONS } from "../engine/expression/functions/index.ts";
import { BUILT_INS, isBuiltIn } from "../engine/variables/scope.ts";
import { tryParsePath } from "../json/paths/parse-path.ts";
import { EVERY, formatPath, shortPath, type Path } from "../json/paths/path.ts";
import { preview } from "../json/printing/preview.ts";
import { select } from "../json/paths/select.ts";
import type { Json } from "../json/values/value.ts";
import type { Completions, Suggestion } from "./protocol.ts";

const MOST_SUGGESTIONS = 40;
const MOST_PATHS = 1500;
/** Of an array's items, how many are looked into. */
const SAMPLED = 50;

interface Found {
  readonly path: Path;
  readonly values: Json[];
}

function children({ path, values }: Found, keyHolds: string): Found[] {
  const members = new Map<string, Json[]>();
  const items: Json[] = [];
  for (const value of values) {
    if (value.kind === "array") {
      for (let i = 0; i < value.length && items.length < SAMPLED; i++) items.push(value.at(i)!);
    } else if (value.kind === "object") {
      for (let i = 0; i < value.length && members.size < MOST_PATHS; i++) {
        const key = value.keys[i]!;
        if (keyHolds && !key.toLowerCase().includes(keyHolds)) continue;
        if (!members.has(key)) members.set(key, []);
        members.get(key)!.push(value.at(i)!);
      }
    }
  }
  const keyed = [...members].map(([key, found]) => ({ path: [...path, key], values: found }));
  return items.length > 0 ? [{ path: [...path, EVERY], values: items }, ...keyed] : keyed;
}

/** The paths in `values`, shallow ones first; and before them, those that go on from what is typed. */
function knownPaths(values: readonly Json[], typed: string): Found[] {
  const all = children({ path: [], values: [...values] }, "");
  for (let i = 0; i < all.length && all.length < MOST_PATHS; i++) all.push(...children(all[i]!, ""));

  const [, start = "", rest = typed] = /^(.*)[.[]['"]?([^.[\]]*)$/s.exec(typed) ?? [];
  const parent = start === "" ? [] : tryParsePath(start);
  if (!parent || typed === "") return all;
  const parents = values.flatMap((value) => select(value, parent).slice(0, SAMPLED)).slice(0, SAMPLED);
  return [...children({ path: parent, values: parents }, rest.toLowerCase()), ...all];
}

function suggest(values: readonly Json[], typed: string, spell: (path: Path) => string): Suggestion[] {
  const wanted = typed.replace(/^\$\.?(?!\.)/, "").toLowerCase();
  const direct = typed.replace(/[.[][^.[\]]*$/, "");
  const ranked = new Map<string, [rank: number, Suggestion]>();
  for (const found of knownPaths(values, typed)) {
    const text = spell(found.path);
    const position = text.toLowerCase().indexOf(wanted);
    // `first-name` is spelled in brackets, so it holds what was typed only in its parts.
    const continues =
      direct !== typed && formatPath(found.path.slice(0, -1)) === formatPath(tryParsePath(direct) ?? []);
    const lastHolds = String(found.path.at(-1))
      .toLowerCase()
      .includes(typed.slice(direct.length + 1).toLowerCase());
    if ((position < 0 && !(continues && lastHolds)) || ranked.has(text)) continue;
    const type = [...new Set(found.values.map((value) => value.kind))].join(" | ");
    const sample = preview(found.values.find((value) => value.kind !== "null") ?? found.values[0]!, 30);
    ranked.set(text, [position <= 0 ? 0 : 1, { text, type, sample }]);
  }
  return [...ranked.values()].sort((a, b) => a[0] - b[0]).map(([, suggestion]) => suggestion);
}

function countMatches(values: readonly Json[], typed: string): number | undefined {
  const path = tryParsePath(typed);
  return path && values.reduce((sum, value) => sum + select(value, path).length, 0);
}

/**
 * For a path field that `values` reach.
 * @param takesWhole whether `$` makes sense there
 */
export function completePath(
  values: readonly Json[],
  text: string,
  takesWhole: boolean,
): Omit<Completions, "partial"> {
  const typed = text.trim();
  const paths = suggest(values, typed, shortPath).slice(0, MOST_SUGGESTIONS);
  const [value] = values;
  const whole =
    value && takesWhole && /^\$?$/.test(typed)
      ? [{ text: "$", type: "the whole value", sample: preview(value, 30) }]
      : [];
  // Of an object, one of its keys is more often meant.
  const suggestions = typed === "" && value?.kind === "object" ? [...paths, ...whole] : [...whole, ...paths];
  return { start: 0, end: text.length, suggestions, matches: countMatches(values, typed) };
}

/**
 * For the word before the caret in an expression that is evaluated on `values`.
 * @param valuesOf gives what each variable holds there, as far as that is known
 */
export function completeExpression(
  values: readonly Json[],
  text: string,
  caret: number,
  variables: readonly string[],
  valuesOf: (variables: readonly string[]) => (readonly Json[])[],
): Omit<Completions, "partial"> {
  const word =
    /(?:\$|[\p{L}_])(?:[\p{L}\p{N}_.]|\[[*\d]*\])*$/u.exec(text.slice(0, caret).slice(-200))?.[0] ?? "";
  const range = { start: caret - word.length, end: caret };
  const [, variable, rest] = /^\$(\w+)([.[].*)$/.exec(word) ?? [];
  if (variable) {
    const spell = (path: Path): string => `$${variable}${formatPath(path).slice(1)}`;
    const suggestions = suggest(valuesOf([variable])[0]!, `$${rest}`, spell).slice(0, MOST_SUGGESTIONS);
    return { ...range, suggestions, matches: undefined };
  }

  const starts = (name: string): boolean => name.toLowerCase().startsWith(word.toLowerCase());
  const wanted = variables.filter((name) => starts(`$${name}`));
  const held = wanted.length > 0 ? valuesOf(wanted) : [];
  const named = (name: string, [value]: readonly Json[]): Suggestion => ({
    text: `$${name}`,
    type: value?.kind ?? "variable",
    sample: value ? preview(value, 30) : isBuiltIn(name) ? BUILT_INS[name].help : "",
  });
  const paths = suggest(values, word, pathExpression).slice(0, MOST_SUGGESTIONS);
  const names = [
    ...(starts("$") ? [named("", values)] : []),
    ...wanted.map((name, index) => named(name, held[index]!)),
  ];
  const functions = FUNCTION_NAMES.filter(starts).map((name) => ({
    text: `${name}(`,
    type: "function",
    sample: FUNCTIONS[name].usage,
  }));
  const suggestions = word.startsWith("$") ? [...names, ...paths] : [...paths, ...names, ...functions];
  const isPath = word !== "" && !/^\$\w/.test(word) && text[caret] !== "(";
  return { ...range, suggestions, matches: (isPath && countMatches(values, word)) || undefined };
}
