import { printExpression } from "../../engine/expression/print.ts";
import { rowExpression, type Address, type Binding, type Row } from "./shape.ts";

/** A changed shape, and the row that the change was about. */
export interface EditedShape {
  readonly shape: Row;
  readonly address: Address;
}

export function rowAt(shape: Row, address: Address): Row | undefined {
  return address.reduce<Row | undefined>((row, index) => row?.rows?.[index], shape);
}

/** The address itself and those of the rows around it, from the shape inwards. */
export function trail(address: Address): Address[] {
  return Array.from({ length: address.length + 1 }, (_, length) => address.slice(0, length));
}

export function isWithin(inner: Address, outer: Address): boolean {
  return outer.every((index, depth) => inner[depth] === index);
}

export function sameAddress(a: Address | undefined, b: Address): boolean {
  return a?.length === b.length && isWithin(a, b);
}

/** Every row with its address, in reading order, the shape itself first. */
export function allRows(row: Row, address: Address = []): [Address, Row][] {
  return [[address, row], ...(row.rows ?? []).flatMap((inner, index) => allRows(inner, [...address, index]))];
}

export function updateRow(shape: Row, [index, ...rest]: Address, edit: (row: Row) => Row): Row {
  if (index === undefined) return edit(shape);
  return { ...shape, rows: shape.rows!.with(index, updateRow(shape.rows![index]!, rest, edit)) };
}

function splice(shape: Row, address: Address, remove: number, ...added: Row[]): Row {
  return updateRow(shape, address.slice(0, -1), (group) => ({
    ...group,
    rows: group.rows!.toSpliced(address.at(-1)!, remove, ...added),
  }));
}

export function endOf(shape: Row, group: Address): Address {
  return [...group, rowAt(shape, group)!.rows!.length];
}

export function beside(address: Address, distance: number): Address {
  return address.with(-1, address.at(-1)! + distance);
}

/** `stem`, or `stem2`, `stem3`… if that is taken. */
export function unusedName(stem: string, taken: readonly string[]): string {
  let name = stem;
  for (let n = 2; taken.includes(name); n++) name = `${stem}${n}`;
  return name;
}

/** Adds a row at `address`. It is renamed if its group has that name already, since one key holds one value. */
export function insertRow(shape: Row, address: Address, row: Row): EditedShape {
  const taken = rowAt(shape, address.slice(0, -1))!.rows!.map(({ name }) => name);
  return { shape: splice(shape, address, 0, { ...row, name: unusedName(row.name, taken) }), address };
}

export function removeRow(shape: Row, address: Address): Row {
  return splice(shape, address, 1);
}

/** The nearest row around `address` that gives `$` or a variable its meaning. */
function scopeOwner(shape: Row, address: Address): Address {
  const opensScope = ({ source, bindings }: Row): boolean => Boolean(source ?? bindings?.length);
  return trail(address.slice(0, -1)).findLast((outer) => opensScope(rowAt(shape, outer)!)) ?? [];
}

/** Moves a row to stand before the one that is at `target` now. Nothing if its source would mean something else there. */
export function moveRow(shape: Row, from: Address, target: Address): EditedShape | undefined {
  const group = from.slice(0, -1);
  const siblings = rowAt(shape, target.slice(0, -1))?.rows;
  const index = target.at(-1) ?? -1;
  if (!siblings || index < 0 || index > siblings.length || isWithin(target, from)) return undefined;
  if (!sameAddress(scopeOwner(shape, from), scopeOwner(shape, target))) return undefined;
  const shifts = isWithin(target, group) && target[group.length]! > from.at(-1)!;
  const address = shifts ? target.with(group.length, target[group.length]! - 1) : target;
  return insertRow(removeRow(shape, from), address, rowAt(shape, from)!);
}

/** Without the names for outer values that no row uses any more. */
export function withoutUnusedNames(row: Row): Row {
  if (!row.rows) return row;
  const inner = { ...row, rows: row.rows.map(withoutUnusedNames) };
  const text = printExpression(rowExpression(inner));
  const isNeeded = ([name, value]: Binding): boolean =>
    !/^\$(parent)?$/.test(printExpression(value)) || text.includes(`$${name}`);
  return {
    ...inner,
    bindings: row.bindings?.filter(isNeeded),
    listBindings: row.listBindings?.filter(isNeeded),
  };
}
