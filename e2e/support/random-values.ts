import { parsePath } from "../../src/json/paths/parse-path.ts";
import { EVERY, type Path, type PlainPath, type Segment } from "../../src/json/paths/path.ts";
import { parseJson } from "../../src/json/reading/parse.ts";
import { jsonArray, jsonObject, jsonString } from "../../src/json/values/build.ts";
import type { Json, Kind } from "../../src/json/values/value.ts";
import type { Dice } from "./dice.ts";

// The pools are small, so that keys collide and values repeat. All numbers survive Play's parser.

const PLAIN_KEYS = ["a", "b", "id", "name", "type", "net_kg", "netKg", "a.b", "ID"];
const AWKWARD_KEYS = [
  "",
  "1",
  "first-name",
  'q"',
  '"""',
  "\\u0041",
  "${x}",
  "$",
  "ß é",
  "😀",
  "__proto__",
  "*/",
];

export const NUMBERS = [
  ...["0", "1", "2", "3", "-1", "7", "18", "100", "2.0", "2.50", "0.1", "-0.5", "1e3", "1.5E-7", "-0"],
  ...["2147483648", "9007199254740993", "9223372036854775808", "1709596800000", "1e400"],
  ...["0.1234567890123456789012345678901234", "-123456789012345678901234567890.5"],
];

export const TEXTS = [
  ...["", "a", "b", "K7", " yes ", "No", "42", "-1.50", "1e2", ",", ".", "a,b,,c", "8:15:3", "gate 4 open"],
  ...["ops@example.org", "2024-03-05", "2024-02-29T23:59:59.5+02:00", "05.03.2024", "2023-02-30"],
  ...[
    '{"a":[1,2.0]}',
    "[1] 2",
    "line\nbreak\t",
    'say "hi"',
    '"""',
    "\\",
    "$1 ${a}",
    "Straße",
    "😀x",
    "\u2028",
  ],
];

const NARROW_SELECTORS = [
  ...["[1:]", "[:2]", "[-2:]", "[::2]", "[::-1]", "[1:-1]", "[?@]", "[?@ != null]", "[?@ > 1 || @ == 'a']"],
  ...["[?(@.a && !@.b)]", "[?type(@) == 'object']", "[?$index > 0 and @ != $]", "[?length(@) > 1]"],
].map((text) => parsePath(`$${text}`)[0]);

const KINDS: readonly Kind[] = ["string", "string", "number", "number", "boolean", "null", "array", "object"];

export function randomKey(dice: Dice): string {
  return dice.pick(dice.chance(0.85) ? PLAIN_KEYS : AWKWARD_KEYS);
}

export function randomValue(dice: Dice, depth: number, kind = dice.pick(KINDS)): Json {
  const size = depth > 0 ? 4 : 0;
  // The children of a container are often alike, as records are.
  const children = (): Json[] => {
    const first = randomValue(dice, depth - 1, dice.pick([...KINDS, "object", "object", "array"]));
    const alike = dice.chance(0.5);
    return dice.list(1, size, () => (alike ? varied(dice, first) : randomValue(dice, depth - 1)));
  };
  switch (kind) {
    case "string":
      return jsonString(dice.pick(TEXTS));
    case "number":
      return parseJson(dice.pick(dice.chance(0.5) ? NUMBERS.slice(0, 8) : NUMBERS));
    case "boolean":
      return parseJson(dice.pick(["true", "false"]));
    case "null":
      return parseJson("null");
    case "array":
      return jsonArray(size > 0 ? children() : []);
    case "object":
      return jsonObject(new Map(size > 0 ? children().map((child) => [randomKey(dice), child]) : []));
  }
}

function withChildren(value: Json, change: (child: Json, name: string | number) => Json[]): Json {
  if (value.kind === "array") return jsonArray(value.values().flatMap(change));
  if (value.kind !== "object") return value;
  return jsonObject(
    value.entries().flatMap(([key, old]) => change(old, key).map((child) => [key, child] as const)),
  );
}

/** The same shape with some other scalars. */
export function varied(dice: Dice, value: Json): Json {
  if (value.kind === "array" || value.kind === "object")
    return withChildren(value, (child) => [varied(dice, child)]);
  return dice.chance(0.5) ? value : randomValue(dice, 0, value.kind);
}

/** `value` with `others`, which may be none, in place of what is at `path`. */
function spliced(value: Json, path: PlainPath, others: Json[]): Json[] {
  if (path.length === 0) return others;
  return [
    withChildren(value, (child, name) =>
      name === path[0] ? spliced(child, path.slice(1), others) : [child],
    ),
  ];
}

/** One value in it is removed, or replaced by any other. */
export function damaged(dice: Dice, value: Json): Json {
  const path = dice.pick(placesIn(value));
  return spliced(value, path, path.length > 0 && dice.chance(0.4) ? [] : [randomValue(dice, 1)])[0]!;
}

/** For each place in it: the value without it, and the value with null there. */
export function withGaps(value: Json): Json[] {
  return placesIn(value).flatMap((path) =>
    [[], [parseJson("null")]].flatMap((gap) => spliced(value, path, gap)),
  );
}

/** The paths of a value and of all that is in it. */
export function placesIn(value: Json): PlainPath[] {
  const children: Iterable<readonly [string | number, Json]> =
    value.kind === "object" ? value.entries() : value.kind === "array" ? value.values().entries() : [];
  return [[], ...[...children].flatMap(([name, child]) => placesIn(child).map((rest) => [name, ...rest]))];
}

/**
 * Mostly a path that leads somewhere in `value`; at times with a selector, a search or a new end.
 * @param fromEnd it may count from the end, which in an expression is a computed index instead
 */
export function randomPath(dice: Dice, value: Json, fromEnd = true): Path {
  const place = dice.pick(placesIn(value));
  const path: Segment[] = place.slice(0, dice.chance(0.5) ? undefined : 1 + dice.below(2));
  if (dice.chance(0.25))
    path.splice(path.length - dice.below(2), 1, dice.chance(0.8) ? randomKey(dice) : dice.below(3));
  const searched = dice.below(path.length);
  const key = path[searched];
  if (typeof key === "string" && dice.chance(0.1)) path.splice(0, searched + 1, { descend: key });
  return path.map((segment) => {
    if (dice.chance(typeof segment === "number" ? 0.4 : 0.05))
      return dice.chance(0.65) ? EVERY : dice.pick(NARROW_SELECTORS);
    return typeof segment === "number" && fromEnd && dice.chance(0.25) ? -1 - segment : segment;
  });
}
