import { printExpression } from "../../engine/expression/print.ts";
import * as build from "../lower/expressions.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { conditionOf, itemsOf, mismatch, pack } from "../symbolic/convert.ts";
import { choose } from "../symbolic/functions.ts";
import { equality } from "../symbolic/matcher.ts";
import type { Translation } from "../symbolic/translation.ts";
import {
  data,
  list,
  NONE,
  option,
  some,
  truth,
  tuple,
  whole,
  type List,
  type Value,
} from "../symbolic/values.ts";
import { asSequence, concatenation, itemType, zipped } from "./collections.ts";
import { Methods } from "./methods.ts";

// Collections whose items are written in the source. They may hold transformers, paths and functions.

/** Scala keeps the order of a Set or Map up to this size. */
const MOST_IN_ORDER = 4;

function partsOf(pair: Value): readonly Value[] {
  return pair.is === "tuple" && pair.items.length === 2 ? pair.items : mismatch("key -> value", pair);
}

/** Items as a collection of the sort. Those of a Set and the keys of a Map must be constants, to tell which are equal. */
export function collected(t: Translation, items: readonly Value[], collection: List["collection"]): Value {
  t.spend(items.length);
  if (!collection) return list(items);
  const keys = items.map((item) => pack(t, collection === "Map" ? partsOf(item)[0]! : item).expression);
  if (keys.every(build.isConstant))
    return list([...new Map(keys.map((key, i) => [printExpression(key), items[i]!])).values()], collection);
  return collection === "Map"
    ? pack(t, list(items, collection))
    : unsupported("There are steps for a Set of constants only");
}

/** Collections and options in a row, as a collection like `self`. */
function joined({ collection }: List, call: Call, parts: readonly Value[]): Value {
  const { t } = call;
  const known = parts.map((part) => {
    const defined = part.is === "option" ? build.truthIn(part.defined) : undefined;
    return part.is === "option" && defined !== undefined ? (defined ? [part.value] : []) : itemsOf(part);
  });
  if (known.every((items) => items !== undefined)) {
    const items = known.flat();
    return collected(
      t,
      items,
      collection === "Map" && items.some(({ is }) => is !== "tuple") ? undefined : collection,
    );
  }
  const all = parts.map((part) => asSequence(t, part)).reduce(concatenation);
  if (collection === "Set") return call.send(all, "toSet");
  return collection && itemType(all).name === "tuple" ? call.send(all, "toMap") : all;
}

function inOrder({ items, collection }: List, { t }: Call): readonly Value[] {
  if (collection && items.length > MOST_IN_ORDER) t.warnOfOrder();
  t.spend(items.length);
  return items;
}

function fold(self: List, call: Call): Value {
  const { name } = call;
  const rightwards = name.endsWith("Right");
  const items = rightwards ? inOrder(self, call).toReversed() : inOrder(self, call);
  const [start, ...rest] = name.startsWith("fold") ? [call.value(), ...items] : items;
  const f = call.function();
  if (!start) unsupported(`Scala throws on ${name} of an empty collection`);
  return rest.reduce((total, item) => f.run(rightwards ? [item, total] : [total, item]), start);
}

/** `exists` and `forall`, which stop at the first item that decides. */
function quantify(self: List, call: Call): Value {
  const f = call.function();
  const isAny = call.name === "exists";
  return self.items.reduce<Value>(
    (sofar, item) => {
      const [next, decided] = [(): Value => f.run([item]), (): Value => truth(build.literal(isAny))];
      return choose(call.t, conditionOf(call.t, sofar), isAny ? decided : next, isAny ? next : decided);
    },
    truth(build.literal(!isAny)),
  );
}

export const LIST = new Methods<List>({
  "toSeq toList toVector toIndexedSeq toArray": (self, call) => list(inOrder(self, call)),
  toSet: ({ items }, { t }) => collected(t, items, "Set"),
  toMap: ({ items }, { t }) => collected(t, items, "Map"),
  "map flatMap filter filterNot"(self, call) {
    const { t, name } = call;
    const f = call.function();
    const parts = inOrder(self, call).map((item) => {
      const value = f.run([item]);
      if (!name.startsWith("filter")) return name === "map" ? some(value) : value;
      return option(name === "filter" ? conditionOf(t, value) : build.not(conditionOf(t, value)), item);
    });
    return joined(self, call, parts);
  },
  collect(self, call) {
    const { partial } = call.partial();
    return joined(
      self,
      call,
      inOrder(self, call).map((item) => partial(item, some, () => NONE)),
    );
  },
  flatten: (self, call) => joined(self, call, inOrder(self, call)),
  "++ concat": (self, call) => joined(self, call, [self, call.value()]),
  ":::": (self, call) => joined(self, call, [call.value(), self]),
  ":+ +": (self, call) => joined(self, call, [self, some(call.value())]),
  "+: ::": (self, call) => joined(self, call, [some(call.value()), self]),
  "fold foldLeft foldRight reduce reduceLeft reduceRight": fold,
  "exists forall": quantify,
  "size length": ({ items }) => whole(build.literal(items.length)),
  "isEmpty nonEmpty": ({ items }, { name }) =>
    truth(build.literal((items.length === 0) === (name === "isEmpty"))),
  "head last tail"(self, call) {
    const items = inOrder(self, call);
    if (items.length === 0) unsupported(`Scala throws on ${call.name} of an empty collection`);
    return call.name === "tail"
      ? list(items.slice(1), self.collection)
      : items.at(call.name === "head" ? 0 : -1)!;
  },
  reverse: ({ items }) => list(items.toReversed()),
  zipWithIndex: (self, call) =>
    list(inOrder(self, call).map((item, i) => tuple(item, whole(build.literal(i))))),
  zip(self, call) {
    const other = call.value();
    const others = itemsOf(other);
    if (!others) return zipped(asSequence(call.t, self), asSequence(call.t, other));
    return list(
      inOrder(self, call)
        .slice(0, others.length)
        .map((item, i) => tuple(item, others[i]!)),
    );
  },
});

/** The entry of a Map that cannot be an object, such as one of transformers. */
function entryOf({ items }: List, call: Call, key: Value): Value {
  const { t } = call;
  const from = (index: number): Value => {
    if (index === items.length) return NONE;
    const [own, value] = partsOf(items[index]!);
    return t.visit(t.at, () =>
      choose(
        t,
        equality(t, key, own!),
        () => some(value!),
        () => from(index + 1),
      ),
    );
  };
  return from(0);
}

const TABLE = new Methods<List>({
  get: (self, call) => entryOf(self, call, call.value()),
  apply: (self, call) => call.send(entryOf(self, call, call.value()), "get"),
  contains: (self, call) => call.send(entryOf(self, call, call.value()), "isDefined"),
  getOrElse(self, call) {
    const [key, fallback] = call.args(2);
    call.lists.unshift([fallback!]);
    return call.on(entryOf(self, call, key!.value()));
  },
});

export function listMethod(self: List, call: Call): Value | undefined {
  const { t, name } = call;
  const { items, collection } = self;
  if (collection === "Map" && /^(?:keys|keySet|values)$/.test(name))
    return list(
      inOrder(self, call).map((pair) => partsOf(pair)[name === "values" ? 1 : 0]!),
      name === "values" ? undefined : "Set",
    );
  if (LIST.has(name) || name === "->") return LIST.run(self, call);
  if (collection === "Map" && ((items.length === 0 && TABLE.has(name)) || !t.trial(() => pack(t, self))))
    return TABLE.run(self, call);
  if (collection !== "Set") return call.on(pack(t, self));
  const packed = pack(t, list(items));
  const set = items.length > MOST_IN_ORDER ? "hashed" : "linked";
  return call.on(data(packed.expression, { name: "seq", of: itemType(packed), set }));
}
