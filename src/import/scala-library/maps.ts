import * as build from "../lower/expressions.ts";
import type { Call } from "../symbolic/call.ts";
import { itemsOf, pack, stringOf } from "../symbolic/convert.ts";
import { lowerFunction } from "../symbolic/functions.ts";
import type { Translation } from "../symbolic/translation.ts";
import { seqOf, STRING, unify } from "../symbolic/types.ts";
import {
  closure,
  data,
  list,
  option,
  truth,
  tuple,
  unpack,
  type Data,
  type Value,
} from "../symbolic/values.ts";
import { entriesOf, itemType, objectOf, through } from "./collections.ts";
import { Methods } from "./methods.ts";
import { SIZED } from "./slices.ts";

// Maps with strings for keys, which a recipe holds as objects.

function isHashed({ type }: Data): boolean {
  return type.name === "map" && type.hashed === true;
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
  const value = call.on(entriesOf(self));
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
    return call.on(get(self, call, key!.value()));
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
      : entriesOf(self);
  },
  "- removed": ({ expression, type }, call) =>
    data(build.call("without", expression, stringOf(call.t, call.value())), type),
  "-- removedAll"(self, call) {
    const keys = call.value();
    const known = itemsOf(keys);
    if (known) return known.reduce((rest: Value, key) => call.send(rest, "-", key), self);
    const isKept = closure(([key]) => call.send(call.send(keys, "contains", key!), "unary_!"));
    return call.send(self, "filterKeys", isKept);
  },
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
  updated: (self, call) => merged(call.t, self, list([tuple(...call.args(2).map((arg) => arg.value()))])),
  "foldLeft find collectFirst head headOption"(self, call) {
    if (isHashed(self)) call.t.warnOfOrder();
    return call.on(entriesOf(self));
  },
});

export function mapMethod(self: Data, call: Call): Value | undefined {
  return MAP.run(self, call) ?? SIZED.run(self, call);
}
