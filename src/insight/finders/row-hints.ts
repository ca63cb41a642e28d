import { parsePath } from "../../json/paths/parse-path.ts";
import { EVERY, formatPath, isPlain, isWildcard, shortPath, type Path } from "../../json/paths/path.ts";
import { valueAtPath } from "../../json/paths/select.ts";
import { type Json } from "../../json/values/value.ts";
import { pathExpression } from "../../engine/expression/print.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { fieldsOf, isOneOf, withFields, type StepOf } from "../../engine/steps/index.ts";
import { expressionsOf } from "../expressions/expression-edits.ts";
import { binary, call, literal, spelled } from "../expressions/expression-nodes.ts";
import type { NodeState } from "../expressions/expression-watch.ts";
import { fixWith, inputsOf, matchesOf, type Advice, type Finder, type Subject } from "../hint.ts";
import { samePath, startsOf, type LookupFinder } from "../paths/lookups.ts";
import { placesOf } from "../paths/places.ts";
import { cheapPreview } from "../provenance.ts";
import { mapPaths, placeOf } from "../paths/step-paths.ts";
import { judgeOrder, ORDER } from "../traps/text-traps.ts";
import { isNumericText } from "../traps/trap.ts";
import { firstAt } from "../paths/for-each-at.ts";
import type { ValueTrap } from "../traps/value-watch.ts";

// Slips in the steps that work on lists of records: unnest, totals, joinLists and buildTree.

/** The field is not one of the record, but of the items of a list in it. */
export const inInnerList: LookupFinder = (subject, lookup) => {
  const { step } = subject;
  if (!isOneOf(step, "unnest", "totals") || lookup.site || (step.op === "totals" && !lookup.inItem))
    return undefined;
  const [place] = placesOf(startsOf(lookup), lookup.path.slice(-1)).paths.map((path) =>
    isWildcard(path[0]) ? path.slice(1) : path,
  );
  const at = place?.findIndex(isWildcard) ?? -1;
  if (!place || at < 0 || !isPlain(place.slice(at + 1))) return undefined;
  const [list, inner] = [place.slice(0, at), place.slice(at + 1)];
  const unnest: Step = { op: "unnest", path: formatPath(list) };
  const first: Step =
    placeOf(step).length > 0 ? { op: "replace", path: step.path!, steps: [unnest] } : unnest;
  const mended = mapPaths(step, ({ path, field }) =>
    field === lookup.field && samePath(path, lookup.path) ? inner : path,
  );
  return {
    kind: "inside-array",
    message: `${shortPath(inner)} is in the items of ${shortPath(list)}, not in the record itself. Unnest ${shortPath(list)} first.`,
    fix: fixWith(subject, `Unnest ${shortPath(list)} first`, [first, mended]),
  };
};

function convertFirst(subject: Subject, step: StepOf<"totals">, path: Path, cause: string): Advice {
  const every = formatPath([...placeOf(step), EVERY, ...path]);
  return {
    kind: "number-as-text",
    message: `${cause} Convert ${shortPath(path)} to a number first.`,
    fix: fixWith(subject, "Convert it first", [
      { op: "optional", path: every, steps: [{ op: "convert", to: "number" }] },
      step,
    ]),
  };
}

export const totalOfTexts: Finder = (subject) => {
  const { step, visits } = subject;
  const text = visits.flatMap(({ errors }) => errors).find(({ at }) => isNumericText(at))?.at;
  if (step.op !== "totals" || !text) return undefined;
  const { sum, average } = fieldsOf(step);
  const holdsText = (path: Path): boolean =>
    firstAt(inputsOf(subject), [...placeOf(step), EVERY, ...path], 1, isNumericText).length > 0;
  const path = [...sum, ...average].map(parsePath).find(holdsText);
  return (
    path &&
    convertFirst(
      subject,
      step,
      path,
      `${shortPath(path)} holds texts such as ${cheapPreview(text)}, and only numbers add up.`,
    )
  );
};

export function extremesOfTexts(step: StepOf<"totals">): ValueTrap[] {
  const { least, greatest } = fieldsOf(step);
  return [...least, ...greatest].map(parsePath).map((path) => {
    let last: Json | undefined;
    return {
      below: [EVERY, ...path],
      judge: (value) => (value.kind === "null" ? undefined : judgeOrder(last ?? value, (last = value))),
      explain: (subject, text) =>
        convertFirst(
          subject,
          step,
          path,
          `${shortPath(path)} holds texts such as ${cheapPreview(text)}. ${ORDER}`,
        ),
    };
  });
}

const MOST_ITEMS = 500;

function firstItems(list: Json | undefined): Json[] {
  return list?.kind === "array"
    ? Array.from({ length: Math.min(list.length, MOST_ITEMS) }, (_, i) => list.at(i)!)
    : [];
}

/** One side of a join: the field of its key, that key, and some of its records. */
interface Side {
  readonly field: string;
  readonly key: NodeState;
  readonly items: readonly Json[];
}

function textsAt({ items }: Side, path: Path, normalize = (text: string): string => text): Set<string> {
  const values = isPlain(path) ? items.flatMap((item) => valueAtPath(item, path) ?? []) : [];
  return new Set(
    values
      .flatMap((value) => (value.kind === "number" ? value.text : value.kind === "string" ? value.value : []))
      .map(normalize),
  );
}

function overlap(a: Set<string>, b: Set<string>): number {
  return [...a].filter((text) => b.has(text)).length;
}

function pathOf({ key: { node } }: Side): Path {
  return node.type === "path" && !node.from ? node.path : [];
}

const NORMAL_FORMS: readonly [
  differIn: string,
  normalize: (text: string) => string,
  wrap: (key: Expression) => Expression,
][] = [
  ["spaces", (text) => text.trim(), (key) => call("trim", key)],
  ["letter case", (text) => text.trim().toLowerCase(), (key) => call("lower", call("trim", key))],
  ["leading zeros", (text) => text.replace(/^0+(?=\d+$)/, ""), (key) => call("number", key)],
];

/** Why no key of one side is among those of the other, and the fields that mend it. */
function mismatchOf(
  left: Side,
  right: Side,
): { cause: string; label: string; fields: Record<string, string> } | undefined {
  for (const [differIn, normalize, wrap] of NORMAL_FORMS) {
    if (overlap(textsAt(left, pathOf(left), normalize), textsAt(right, pathOf(right), normalize)) === 0)
      continue;
    // A missing key must go on matching nothing.
    const wrapped = ({ key }: Side): string =>
      spelled(call("try", wrap(key.node), binary(key.node, "??", literal(null))));
    return {
      cause: `The keys differ in ${differIn}.`,
      label: `Ignore ${differIn}`,
      fields: { [left.field]: wrapped(left), [right.field]: wrapped(right) },
    };
  }
  const guesses = [
    [left, right],
    [right, left],
  ].flatMap(([side, other]) => {
    const wanted = textsAt(other!, pathOf(other!));
    const keys = new Set(
      side!.items.slice(0, 20).flatMap((item) => (item.kind === "object" ? item.keys.slice(0, 100) : [])),
    );
    // In a tree, both sides are the same records, and a key trivially matches itself.
    if (left.items === right.items) keys.delete(pathOf(other!)[0] as string);
    return [...keys].map((key) => ({
      field: side!.field,
      key: pathExpression([key]),
      shared: overlap(textsAt(side!, [key]), wanted),
      other: other!,
    }));
  });
  const [best] = guesses.filter(({ shared }) => shared > 0).sort((a, b) => b.shared - a.shared);
  return (
    best && {
      cause: `The values of ${spelled(best.other.key.node)} are in ${best.key}.`,
      label: `Match on ${best.key}`,
      fields: { [best.field]: best.key },
    }
  );
}

export const nothingJoined: Finder = (subject) => {
  const { step, visits } = subject;
  if (
    !isOneOf(step, "joinLists", "buildTree") ||
    matchesOf(subject) > 0 ||
    visits.some(({ output }) => !output)
  )
    return undefined;
  const rootOf = (field: string): NodeState =>
    expressionsOf(subject).find(({ place }) => "field" in place && place.field === field)!.root;
  const side = (field: string, items: readonly Json[]): Side => ({ field, key: rootOf(field), items });
  const records =
    step.op === "buildTree"
      ? firstItems(
          valueAtPath(
            visits[0]!.input,
            placeOf(step).filter((segment) => typeof segment !== "object"),
          ),
        )
      : [];
  const [left, right] =
    step.op === "joinLists"
      ? [
          side("leftKey", firstItems(rootOf("left").value)),
          side("rightKey", firstItems(rootOf("right").value)),
        ]
      : [side("parent", records), side("id", records)];
  const [ours] = textsAt(left, pathOf(left));
  const [theirs] = textsAt(right, pathOf(right));
  // A list of roots alone is a tree too.
  if (left.items.length === 0 || right.items.length === 0 || (step.op === "buildTree" && ours === undefined))
    return undefined;
  const mismatch = mismatchOf(left, right);
  const examples =
    ours !== undefined && theirs !== undefined
      ? `They are like ${ours.slice(0, 40)} and ${theirs.slice(0, 40)}.`
      : "";
  return {
    kind: "no-match",
    message:
      `No value of ${spelled(left.key.node)} is among those of ${spelled(right.key.node)}${step.op === "joinLists" ? " in the right list" : ""}, so nothing is ${step.op === "joinLists" ? "joined" : "nested"}. ${mismatch?.cause ?? examples}`.trim(),
    fix: mismatch && fixWith(subject, mismatch.label, [withFields(step, mismatch.fields)]),
  };
};
