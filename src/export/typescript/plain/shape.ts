import type { Json, Kind } from "../../../json/values/value.ts";
import { group, indent, separated, SPACE, type Code } from "../../layout.ts";
import { isIdentifier, stringLiteral } from "../syntax.ts";

/** What the steps so far guarantee of a value. It becomes the result's type. */
export interface Shape {
  readonly kind?: Kind;
  readonly items?: Shape;
  /** Keys that are sure to be there. */
  readonly members?: ReadonlyMap<string, Shape>;
  /** There are no other keys. */
  readonly closed?: boolean;
}

export const UNKNOWN: Shape = {};

export function arrayOf(items: Shape | undefined): Shape {
  return { kind: "array", items };
}

export function recordOf(members: Iterable<readonly [string, Shape]>): Shape {
  return { kind: "object", members: new Map(members), closed: true };
}

export function shapeOf(value: Json): Shape {
  if (value.kind === "object") return recordOf(value.entries().map(([key, child]) => [key, shapeOf(child)]));
  if (value.kind !== "array") return { kind: value.kind };
  return arrayOf(value.length > 0 ? value.values().map(shapeOf).reduce(either) : undefined);
}

export function withMember(shape: Shape, key: string, member: Shape): Shape {
  return { kind: "object", members: new Map(shape.members).set(key, member), closed: shape.closed };
}

/** Of a value in which these keys may have been removed, added or changed. */
export function forgetting(shape: Shape, keys: readonly string[], removed = false): Shape {
  if (shape.kind !== "object") return shape;
  const members = new Map([...(shape.members ?? [])].filter(([key]) => !keys.includes(key)));
  return { kind: "object", members, closed: shape.closed && removed };
}

/** One of the two holds. */
export function either(a: Shape, b: Shape): Shape {
  if (a.kind !== b.kind) return UNKNOWN;
  const members = new Map<string, Shape>();
  for (const [key, member] of a.members ?? []) {
    if (b.members?.has(key)) members.set(key, either(member, b.members.get(key)!));
  }
  const closed = [a, b].every((shape) => shape.closed && shape.members!.size === members.size);
  return { kind: a.kind, items: a.items && b.items && either(a.items, b.items), members, closed };
}

/** Both hold. */
export function both(a: Shape, b: Shape): Shape {
  const members = new Map(a.members);
  for (const [key, member] of b.members ?? []) members.set(key, both(members.get(key) ?? UNKNOWN, member));
  const items = a.items && b.items ? both(a.items, b.items) : (a.items ?? b.items);
  return { kind: a.kind ?? b.kind, items, members, closed: a.closed || b.closed };
}

/** Of `over` laid on `base`: two objects merge at every depth, and otherwise `over` wins. */
export function deeplyMerged(base: Shape, over: Shape): Shape {
  if (over.kind !== "object" || (base.kind && base.kind !== "object")) return over;
  const members = new Map(over.closed ? base.members : undefined);
  for (const [key, member] of over.members ?? []) {
    const isNew = base.closed && !base.members!.has(key);
    members.set(key, isNew ? member : deeplyMerged(base.members?.get(key) ?? UNKNOWN, member));
  }
  return { kind: "object", members, closed: base.closed && over.closed };
}

/** Whether the shape leaves nothing open. */
export function isComplete({ kind, items, members, closed }: Shape): boolean {
  if (kind === "array") return items !== undefined && isComplete(items);
  return kind === "object" ? !!closed && [...members!.values()].every(isComplete) : kind !== undefined;
}

/** An object type of members such as `id: number`. */
export function objectType(members: readonly Code[]): Code {
  if (members.length === 0) return "Record<string, never>";
  return group(["{", indent(SPACE, separated(members, [";", SPACE])), { ...SPACE, lineEnd: ";" }, "}"]);
}

export function typeKey(key: string): string {
  return isIdentifier(key) ? key : stringLiteral(key);
}

export function typeOfShape({ kind, items, members, closed }: Shape): Code {
  if (kind === "array") return [typeOfShape(items ?? UNKNOWN), "[]"];
  if (kind !== "object") return kind ?? "unknown";
  if (!members?.size && !closed) return "Record<string, unknown>";
  const known = [...(members ?? [])].map(([key, member]) => [`${typeKey(key)}: `, typeOfShape(member)]);
  return objectType(closed ? known : [...known, "[key: string]: unknown"]);
}
