import type { Call } from "../evaluate/call.ts";
import { itemsOf, mismatch, pack, pairOf, stringOf } from "../evaluate/convert.ts";
import { lowerFunction } from "../evaluate/functions.ts";
import type { Translation } from "../evaluate/translation.ts";
import { NOTHING, seqOf, STRING, unify, type Type } from "../evaluate/types.ts";
import { closure, data, list, option, truth, unpack, type Data, type Value } from "../evaluate/values.ts";
import * as build from "../lower/expressions.ts";
import { compute } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import { dispatch } from "./index.ts";
import { Methods } from "./methods.ts";
import { asSequence, itemType, through } from "./sequences.ts";
import { SIZED } from "./slices.ts";

// Maps with strings for keys, which a recipe holds as objects.

function isHashed({ type }: Data): boolean {
  return type.name === "map" && type.hashed === true;
}

/** The pairs of a map. */
export function entriesOf(t: Translation, self: Data): Data {
  const pair = build.array(build.at(build.CURRENT, "key"), build.at(build.CURRENT, "value"));
  const type = seqOf({ name: "tuple", items: [STRING, itemType(self)] });
  return through(t, self, type, { op: "entries" }, { op: "each", steps: [compute(pair)] });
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
  return through(t, items, mapOf(converted(pair.items[1]!)), {
    op: "keyBy",
    by: "$[0]",
    value: "$[1]",
    onCollision: "last",
  });
}

function get(self: Data, call: Call, key = call.value()): Value {
  const value = build.index(self.expression, stringOf(call.t, key));
  return option(build.exists(value), unpack(value, itemType(self)));
}

function merged(t: Translation, self: Data, pairs: Value): Data {
  const other = objectOf(t, pairs, pack);
  return data(build.binary("+", self.expression, other.expression), unify(self.type, other.type));
}

/** A method of the map's pairs. What gives pairs gives a map. */
function onPairs(self: Data, call: Call): Value {
  const { t } = call;
  const value = dispatch(entriesOf(t, self), call);
  if (value.is !== "data" || value.type.name !== "seq") return value;
  const { of } = value.type;
  if (of.name === "tuple" && of.items.length === 2)
    return objectOf(t, value, pack, isHashed(self) || !call.name.startsWith("filter"));
  if (isHashed(self)) t.warnOfOrder();
  return value;
}

const MAP = new Methods<Data>({
  "toMap view": (self) => self,
  get: (self, call) => get(self, call),
  apply: (self, call) => call.send(get(self, call), "get"),
  getOrElse(self, call) {
    const [key, fallback] = call.args(2);
    call.lists.unshift([fallback!]);
    return dispatch(get(self, call, key!.value()), call);
  },
  "contains isDefinedAt": (self, call) =>
    truth(build.call("contains", self.expression, stringOf(call.t, call.value()))),
  "keys keySet": (self) =>
    data(build.call("keys", self.expression), {
      name: "seq",
      of: STRING,
      set: isHashed(self) ? "hashed" : "linked",
    }),
  "values toSeq toList toVector"(self, { t, name }) {
    if (isHashed(self)) t.warnOfOrder();
    return name === "values"
      ? data(build.call("values", self.expression), seqOf(itemType(self)))
      : entriesOf(t, self);
  },
  "- removed": ({ expression, type }, call) =>
    data(build.call("without", expression, stringOf(call.t, call.value())), type),
  "--": (self, call) =>
    (itemsOf(call.value()) ?? unsupported("There are steps for -- with a literal list only")).reduce(
      (rest: Value, key) => call.send(rest, "-", key),
      self,
    ),
  "+": (self, call) => merged(call.t, self, list(call.values())),
  "++": (self, call) => merged(call.t, self, call.value()),
  mapValues(self, call) {
    const { steps, type } = lowerFunction(call.t, call.function(), itemType(self));
    return through(
      call.t,
      self,
      { name: "map", of: type, hashed: isHashed(self) },
      { op: "eachValue", steps },
    );
  },
  filterKeys(self, call) {
    const test = call.function();
    return call.send(
      self,
      "filter",
      closure(([pair]) => test.run([call.send(pair!, "_1")])),
    );
  },
  "map flatMap collect filter filterNot exists forall count": onPairs,
  foldLeft(self, call) {
    if (isHashed(self)) call.t.warnOfOrder();
    return dispatch(entriesOf(call.t, self), call);
  },
});

export function mapMethod(self: Data, call: Call): Value | undefined {
  return MAP.run(self, call) ?? SIZED.run(self, call);
}
