import { FUNCTIONS, isFunctionName } from "../../engine/expression/functions/index.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import { isWildcard } from "../../json/paths/path.ts";
import { chainExpression, readChain, withOperand, type OperandAt } from "./chain.ts";
import {
  enterList,
  holds,
  reference,
  samePlace,
  scopeInside,
  scopeOfSource,
  type Place,
  type Scope,
} from "./scope.ts";
import {
  allRows,
  endOf,
  insertRow,
  rowAt,
  trail,
  unusedName,
  updateRow,
  type EditedShape,
} from "./shape-edits.ts";
import type { Address, Row } from "./shape.ts";

/** What a row is called until it is named or filled. */
export const UNNAMED = "field";

function nameFor({ variable, path }: Place): string {
  return path.findLast((segment) => typeof segment === "string") ?? (variable || "value");
}

/** The scope of an operand. That of the row, unless it is evaluated on each item, as the condition of `filter` is. */
export function scopeOfOperand(shape: Row, address: Address, at: OperandAt, outer: Scope): Scope {
  const scope = scopeOfSource(shape, address, outer);
  if (at === "start") return scope;
  const { start, conversions } = readChain(rowAt(shape, address)!.source!);
  const name = conversions[at[0]]?.name ?? "";
  return isFunctionName(name) && FUNCTIONS[name].perItem
    ? enterList(scope, chainExpression({ start, conversions: conversions.slice(0, at[0]) }))
    : scope;
}

export function setOperand(shape: Row, address: Address, at: OperandAt, operand: Expression): Row {
  return updateRow(shape, address, (row) => ({
    ...row,
    source: chainExpression(withOperand(readChain(row.source!), at, operand)),
  }));
}

/** Lets an operand read `place`. A row without a name of its own takes the place's. */
export function fillOperand(shape: Row, address: Address, at: OperandAt, place: Place, outer: Scope): Row {
  const found = reference(shape, scopeOfOperand(shape, address, at, outer), place);
  const taken = rowAt(shape, address.slice(0, -1))!.rows!.map(({ name }) => name);
  return updateRow(setOperand(found.shape, address, at, found.expression), address, (row) =>
    at === "start" && row.name.replace(/\d+$/, "") === UNNAMED
      ? { ...row, name: unusedName(nameFor(place), taken) }
      : row,
  );
}

/** Adds a row for `place` at the end of a group. With `rows`, the row is a list of what is there. */
export function addRowIn(
  shape: Row,
  group: Address,
  place: Place,
  outer: Scope,
  rows?: readonly Row[],
): EditedShape {
  const found = reference(shape, scopeInside(shape, group, outer), place);
  return insertRow(found.shape, endOf(shape, group), {
    name: nameFor(place),
    source: found.expression,
    rows,
  });
}

/**
 * The group in which `place` is one value and no list of them. The lists that lead there are made if need be.
 * @param insists a new list goes into the group `near`, and not beside it
 */
function homeOf(shape: Row, near: Address, place: Place, outer: Scope, insists: boolean): EditedShape {
  const itemAt = (group: Address): Place | undefined => scopeInside(shape, group, outer).levels.at(-1)!.place;
  const depth = place.path.findLastIndex(isWildcard);
  if (depth < 0) {
    const outside = trail(near).findLast((group) => scopeInside(shape, group, outer).levels.length === 1);
    return { shape, address: outside ?? [] };
  }
  const item = { ...place, path: place.path.slice(0, depth + 1) };
  const groups = [
    ...trail(near).reverse(),
    ...allRows(shape).flatMap(([address, row]) => (row.rows ? [address] : [])),
  ];
  const existing = groups.find((group) => samePlace(itemAt(group), item));
  if (existing) return { shape, address: existing };
  const list = { ...place, path: place.path.slice(0, depth) };
  const lists = trail(near).filter((group) => rowAt(shape, group)!.source);
  const home = homeOf(shape, insists ? near : (lists.at(-1) ?? []), list, outer, insists);
  return addRowIn(home.shape, home.address, list, outer, []);
}

/**
 * Adds a row for `place` where a user would look for it: beside the chosen row, but a field of a list's items
 * goes in the rows for that list, and an outer value stays outside them. A chosen group takes all that it can read.
 */
export function addRow(shape: Row, chosen: Address | undefined, place: Place, outer: Scope): EditedShape {
  const isGroup = chosen !== undefined && rowAt(shape, chosen)?.rows !== undefined;
  const near = isGroup ? chosen : (chosen?.slice(0, -1) ?? []);
  const item = { ...place, path: place.path.slice(0, place.path.findLastIndex(isWildcard) + 1) };
  const { levels } = scopeInside(shape, near, outer);
  const canRead = item.path.length === 0 || levels.some((level) => level.place && holds(item, level.place));
  if (isGroup && canRead) return addRowIn(shape, near, place, outer);
  const home = homeOf(shape, near, place, outer, isGroup);
  return addRowIn(home.shape, home.address, place, outer);
}
