import type { Expression } from "../../engine/expression/tree.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import * as build from "../lower/expressions.ts";
import { compute } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import { itemsOf, mismatch, pack, pairOf } from "../symbolic/convert.ts";
import type { Translation } from "../symbolic/translation.ts";
import { NOTHING, seqOf, STRING, unify, type Type } from "../symbolic/types.ts";
import { data, list, unpack, type Data, type Value } from "../symbolic/values.ts";

// What sequences and maps that are known only when the recipe runs have in common.

export function itemType({ type }: Data): Type {
  return "of" in type ? type.of : NOTHING;
}

export function through(t: Translation, self: Data, type: Type, ...steps: Step[]): Data {
  return data(t.named([compute(self.expression), ...steps]), type);
}

/** A list, an option or a map as a sequence. */
export function asSequence(t: Translation, value: Value): Data {
  if (value.is === "option") {
    const { expression, type } = pack(t, value.value);
    return data(build.conditional(value.defined, build.array(expression), build.array()), seqOf(type));
  }
  const packed = pack(t, value.is === "list" ? list(value.items) : value, seqOf({ name: "any" }));
  if (packed.type.name === "map") return entriesOf(packed);
  return packed.type.name === "seq" || packed.type.name === "nothing"
    ? packed
    : mismatch("a collection", packed);
}

export function concatenation(a: Data, b: Data): Data {
  return data(build.binary("+", a.expression, b.expression), seqOf(unify(itemType(a), itemType(b))));
}

/** The item at an index. Unlike in an expression, a negative one finds nothing. */
export function itemAt(
  items: Expression,
  index: Expression,
): readonly [defined: Expression, item: Expression] {
  const item = build.index(items, index);
  return [build.allOf(build.binary(">=", index, build.literal(0)), build.exists(item)), item];
}

/** The pairs of a map. */
export function entriesOf(self: Data): Data {
  return data(
    build.call("pairs", self.expression),
    seqOf({ name: "tuple", items: [STRING, itemType(self)] }),
  );
}

/** A map of pairs. Of two with one key the last wins. @param convert takes each value, or refuses it */
export function objectOf(
  t: Translation,
  pairs: Value,
  convert: (t: Translation, value: Value) => Data,
  hashed = false,
): Data {
  const mapOf = (of: Type): Type => ({ name: "map", of, hashed });
  const converted = (type: Type): Type =>
    type.name === "nothing" ? type : convert(t, unpack(build.CURRENT, type)).type;
  const members = itemsOf(pairs)
    ?.map((pair) => pairOf(t, pair))
    .map(([key, value]) => [key, convert(t, value)] as const);
  if (members) {
    const of = members.map(([, { type }]) => type).reduce(unify, NOTHING);
    return data(build.object(members.map(([key, { expression }]) => [key, expression])), mapOf(of));
  }
  if (pairs.is === "data" && pairs.type.name === "map")
    return data(pairs.expression, mapOf(converted(pairs.type.of)));
  const items = asSequence(t, pairs);
  const pair = itemType(items);
  if (pair.name !== "tuple" || pair.items.length !== 2) return mismatch("pairs of a key and a value", items);
  if (pair.items[0]!.name !== "string") unsupported("A recipe holds maps with strings for keys only");
  return data(build.call("fromPairs", items.expression), mapOf(converted(pair.items[1]!)));
}

export function zipped(self: Data, other: Data): Data {
  const pair: Type = { name: "tuple", items: [itemType(self), itemType(other)] };
  return data(build.call("zip", self.expression, other.expression), seqOf(pair));
}
