import { printExpression } from "../../engine/expression/print.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import { EVERY, isPlain, startsWith, type Path } from "../../json/paths/path.ts";
import { readChain, type Conversion } from "./chain.ts";
import { rowAt, trail, unusedName, updateRow } from "./shape-edits.ts";
import { rowExpression, type Address, type Binding, type Row } from "./shape.ts";

/** A place in the data that a step can read: below the value that it receives, or below one of its variables. */
export interface Place {
  /** Empty for the value that the step receives. */
  readonly variable: string;
  readonly path: Path;
}

/** A value that was `$` further out, and the row in which it could be given a name. */
interface Level {
  readonly place: Place | undefined;
  /** The list whose item it is. The value that the step receives has none. */
  readonly list: Address | undefined;
}

/** What `$` and the variables stand for in a row. A place is unknown if it was computed. */
export interface Scope {
  /** From the outermost to `$` itself. */
  readonly levels: readonly Level[];
  readonly variables: ReadonlyMap<string, Place | undefined>;
}

const RECEIVED: Place = { variable: "", path: [] };
export const CURRENT: Expression = { type: "path", path: [] };

/** @param receivesInput the step receives the recipe's input, so that `$root` is another name for it */
export function stepScope(receivesInput: boolean): Scope {
  return {
    levels: [{ place: RECEIVED, list: undefined }],
    variables: new Map(receivesInput ? [["root", RECEIVED]] : []),
  };
}

export function holds(outer: Place | undefined, inner: Place): outer is Place {
  return outer?.variable === inner.variable && startsWith(inner.path, outer.path);
}

export function samePlace(a: Place | undefined, b: Place): boolean {
  return holds(a, b) && a.path.length === b.path.length;
}

/** The place that a path or a variable reads. */
export function placeOf(node: Expression, scope: Scope): Place | undefined {
  if (node.type === "variable")
    return scope.variables.has(node.name)
      ? scope.variables.get(node.name)
      : { variable: node.name, path: [] };
  if (node.type !== "path") return undefined;
  const start = node.from ? placeOf(node.from, scope) : scope.levels.at(-1)!.place;
  return start && { ...start, path: [...start.path, ...node.path] };
}

/** The conversions that give some of the items of their list, as they are. */
const KEEPING_ITEMS: readonly Conversion["name"][] = [
  "filter",
  "sortBy",
  "reverse",
  "slice",
  "distinct",
  "??",
];

/** The scope of an expression that is evaluated on each item of `source`. */
export function enterList(scope: Scope, source: Expression, list?: Address): Scope {
  const { start, conversions } = readChain(source);
  const whole = conversions.every(({ name }) => KEEPING_ITEMS.includes(name))
    ? placeOf(start, scope)
    : undefined;
  // A path with [*] gives the list of what it finds, so it names the items already.
  const namesItems = start.type === "path" && !isPlain(start.path);
  const place = whole && !namesItems ? { ...whole, path: [...whole.path, EVERY] } : whole;
  return {
    levels: [...scope.levels, { place, list }],
    variables: new Map(scope.variables).set("parent", scope.levels.at(-1)!.place),
  };
}

function bind(scope: Scope, bindings: readonly Binding[] = []): Scope {
  return bindings.reduce(
    (inner, [name, value]) => ({
      ...inner,
      variables: new Map(inner.variables).set(name, placeOf(value, inner)),
    }),
    scope,
  );
}

/** The scope of the rows in the group or list at `address`. */
export function scopeInside(shape: Row, address: Address, outer: Scope): Scope {
  return trail(address).reduce((scope, at) => {
    const { source, listBindings, bindings } = rowAt(shape, at)!;
    return bind(source ? enterList(bind(scope, listBindings), source, at) : scope, bindings);
  }, outer);
}

/** The scope of the source of the row at `address`. */
export function scopeOfSource(shape: Row, address: Address, outer: Scope): Scope {
  const around = address.length === 0 ? outer : scopeInside(shape, address.slice(0, -1), outer);
  return bind(around, rowAt(shape, address)!.listBindings);
}

/** An expression that reads a place, and the shape with any name that the expression needs. */
export interface Reference {
  readonly expression: Expression;
  readonly shape: Row;
}

/** Gives `value` a name, right inside the list at `list` or else around the whole shape. */
function named(shape: Row, list: Address | undefined, stem: string, value: Expression): Reference {
  const text = printExpression(rowExpression(shape));
  const taken = [...text.matchAll(/(?<=\$|let )\w+/g)].map(([name]) => name);
  const name = unusedName(stem, [...taken, "root", "parent", "index", "key", "total"]);
  const side = !list && shape.source ? "listBindings" : "bindings";
  return {
    expression: { type: "variable", name },
    shape: updateRow(shape, list ?? [], (row) => ({ ...row, [side]: [[name, value], ...(row[side] ?? [])] })),
  };
}

/** `orders[*]` is an `order`. */
function itemName({ path }: Place): string {
  const key = path.findLast((segment) => typeof segment === "string") ?? "";
  const word = /^[A-Za-z_]\w*$/.test(key) ? key.replace(/ies$/, "y").replace(/(?<=[^s])s$/, "") : "item";
  return word === key || word.length > 2 ? word : "item";
}

/** The way to `place` that starts nearest to it: `$`, a variable, or an outer value that gets a name for this. */
export function reference(shape: Row, scope: Scope, place: Place): Reference {
  const variable = (name: string): Expression => ({ type: "variable", name });
  const ways: [start: Place | undefined, make: () => Reference][] = [
    [scope.levels.at(-1)!.place, () => ({ shape, expression: CURRENT })],
    ...[...scope.variables].map(([name, start]): (typeof ways)[number] => [
      start,
      () => ({ shape, expression: variable(name) }),
    ]),
    ...scope.levels.map(({ place: start, list }): (typeof ways)[number] => [
      start,
      () => named(shape, list, list ? itemName(start!) : "top", CURRENT),
    ]),
    [
      { ...place, path: [] },
      () =>
        scope.variables.has(place.variable)
          ? named(shape, undefined, "outer", variable(place.variable))
          : { shape, expression: variable(place.variable) },
    ],
  ];
  const [start, make] = ways
    .filter(([each]) => holds(each, place))
    .reduce((best, way) => (way[0]!.path.length > best[0]!.path.length ? way : best));
  const made = make();
  const path = place.path.slice(start!.path.length);
  if (path.length === 0) return made;
  return {
    ...made,
    expression: { type: "path", ...(made.expression !== CURRENT && { from: made.expression }), path },
  };
}
