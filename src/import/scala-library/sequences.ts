import type { Expression } from "../../engine/expression/tree.ts";
import { expressionOf } from "../lower/as-expression.ts";
import * as build from "../lower/expressions.ts";
import { when } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { conform } from "../symbolic/conform.ts";
import { mismatch, pack, stringOf, wholeOf } from "../symbolic/convert.ts";
import { lowerFunction, unlessGiving } from "../symbolic/functions.ts";
import { spelled } from "../symbolic/spelling.ts";
import { excludesNull, INT, isNumber, seqOf, unify, type Type } from "../symbolic/types.ts";
import {
  closure,
  data,
  list,
  NONE,
  option,
  some,
  text,
  truth,
  tuple,
  unpack,
  whole,
  type Closure,
  type Data,
  type Value,
  type ValueOf,
} from "../symbolic/values.ts";
import { asSequence, concatenation, itemAt, itemType, objectOf, through, zipped } from "./collections.ts";
import { folded } from "./folds.ts";
import { Methods } from "./methods.ts";
import { computed } from "./numbers.ts";
import { byKey, filterItems, flatMapItems, mapItems, search, testOf, warnOfLaterItems } from "./per-item.ts";
import { lengthOf, SIZED, SLICES } from "./slices.ts";

// Sequences whose items are known only when the recipe runs.

function find(self: Data, call: Call): Value {
  const hits = search(self, call);
  const test = testOf(self, hits);
  if (!test || !excludesNull(itemType(self))) return item(hits, build.literal(0));
  return unpack(build.call("find", self.expression, test), { name: "option", of: itemType(self) });
}

function indices(self: Data): Data {
  return data(build.call("range", lengthOf(self)), seqOf(INT));
}

function ordered(type: Type): boolean {
  return type.name === "tuple"
    ? type.items.every(ordered)
    : isNumber(type) || /^(?:string|boolean|nothing)$/.test(type.name);
}

function sortBy(self: Data, call: Call, f: Closure): Data {
  const { t } = call;
  const before = t.throws;
  const key = lowerFunction(t, f, itemType(self));
  if (!ordered(key.type) || call.lists.length > 0) unsupported("There are no steps for this Ordering");
  const direct = expressionOf(key.steps);
  if (direct) return data(build.call("sortBy", self.expression, direct), self.type);
  const steps = byKey(t, key, (by) => ({ op: "sort", by }));
  // Scala computes no key, and so throws no exception, where there is nothing to compare.
  const several = build.binary(">", build.call("length", build.CURRENT), build.literal(1));
  return through(t, self, self.type, ...(t.throws > before ? [when(several, steps, [])] : steps));
}

function reversed({ expression, type }: Data): Data {
  return data(build.call("reverse", expression), type);
}

const SAME = closure(([item]) => item!);

function item(self: Data, index: Expression): Value {
  const [defined, value] = itemAt(self.expression, index);
  return option(defined, unpack(value, itemType(self)));
}

function end(self: Data, { name }: Call): Value {
  if (name.startsWith("head")) return item(self, build.literal(0));
  const last = build.index(self.expression, build.literal(-1));
  return option(build.exists(last), unpack(last, itemType(self)));
}

function mkString(self: Data, call: Call): Value {
  const { t } = call;
  const parts = call.lists.length > 0 ? call.values().map((value) => stringOf(t, value)) : [];
  const isText = /^(?:string|nothing)$/.test(itemType(self).name);
  const texts = isText
    ? self
    : mapItems(
        t,
        self,
        closure(([each]) => text(spelled(t, each!))),
      );
  const joined = build.call("join", texts.expression, parts[parts.length >> 1] ?? build.literal(""));
  return text(parts.length === 3 ? build.template(parts[0]!, joined, parts[2]!) : joined);
}

/** A JsResult, a Reads or a path cannot be held in a sequence, so a function that gives one waits for the next method. */
function map(self: Data, call: Call): Value {
  const f = call.function();
  const mapped = (plain: Closure): Value => mapItems(call.t, self, plain);
  return unlessGiving(["result", "reads", "path"], call.t, f, mapped, () => ({
    is: "results",
    source: self,
    of: f,
  }));
}

function collecting(call: Call): Closure {
  const { partial, names } = call.partial();
  return closure(([each]) => partial(each!, some, () => NONE), names);
}

/** The function of a fold, on what `of` makes of each item. */
function onItemsOf(of: Closure, f: Closure): Closure {
  return closure(([sofar, each]) => f.run([sofar!, of.run([each!])]), f.names);
}

function tailOf({ expression, type }: Data): Data {
  return data(build.call("slice", expression, build.literal(1)), type);
}

export const RESULTS = new Methods<ValueOf<"results">>({
  "map flatMap collect"({ source, of }, call) {
    const f = call.composed(of, call.name === "collect" ? collecting(call) : call.function());
    return call.send(source, call.name === "map" ? "map" : "flatMap", f);
  },
  "filter filterNot exists forall count"({ source, of }, call) {
    const value = call.send(source, call.name, call.composed(of, call.function()));
    return call.name.startsWith("filter") ? { is: "results", source: pack(call.t, value), of } : value;
  },
  "foldLeft fold"({ source, of }, call) {
    const start = conform(call.t, call.value(), call.types[0]);
    return folded(call.t, source, start, onItemsOf(of, call.function()));
  },
  "reduce reduceLeft"({ source, of }, call) {
    const first = of.run([call.send(source, "head")]);
    return folded(call.t, tailOf(source), first, onItemsOf(of, call.function()));
  },
  "toSeq toList toVector toIndexedSeq": (self) => self,
});

function isIn(others: Value, call: Call): Closure {
  return closure(([each]) => call.send(others, "contains", each!));
}

/** Unlike those of a sequence, these do not count how often an item occurs. */
const SET = new Methods<Data>({
  "intersect &": (self, call) => filterItems(call.t, self, isIn(call.value(), call)),
  "diff -- &~": (self, call) => filterItems(call.t, self, isIn(call.value(), call), false),
});

/** The methods that mean the same on a Set. */
const UNORDERED = new Methods<Data>({
  "filter withFilter filterNot": (self, call) =>
    filterItems(call.t, self, call.function(), call.name !== "filterNot"),
  "exists forall"(self, call) {
    const isAny = call.name === "exists";
    const hits = search(self, call, isAny);
    const test = testOf(self, hits);
    if (!test) return call.send(hits, isAny ? "nonEmpty" : "isEmpty");
    return truth(build.call(isAny ? "any" : "all", self.expression, isAny ? test : build.not(test)));
  },
  count: (self, call) => whole(lengthOf(filterItems(call.t, self, call.function()))),
  contains(self, call) {
    const wanted = pack(call.t, call.value(), itemType(self));
    const alike = unify(wanted.type, itemType(self)).name !== "any" || itemType(self).name === "any";
    return truth(alike ? build.call("contains", self.expression, wanted.expression) : build.FALSE);
  },
  subsetOf: (self, call) => call.send(self, "forall", isIn(call.value(), call)),
  toSet: (self) =>
    data(build.call("distinct", self.expression), { name: "seq", of: itemType(self), set: "hashed" }),
});

const ORDERED = new Methods<Data>({
  "toSeq toList toVector toIndexedSeq toArray view iterator": (self) => self,
  toMap: (self, { t }) => objectOf(t, self, pack, true),
  map,
  flatMap: (self, call) => flatMapItems(call.t, self, call.function()),
  flatten: (self, { t }) => flatMapItems(t, self, SAME),
  collect: (self, call) => flatMapItems(call.t, self, collecting(call)),
  collectFirst(self, call) {
    const before = call.t.throws;
    const all = flatMapItems(call.t, self, collecting(call));
    if (call.t.throws > before) warnOfLaterItems(call);
    return item(all, build.literal(0));
  },
  find,
  indices,
  zip: (self, call) => zipped(self, asSequence(call.t, call.value())),
  zipWithIndex: (self) => zipped(self, indices(self)),
  indexOf(self, call) {
    const position = build.call("indexOf", self.expression, pack(call.t, call.value()).expression);
    return whole(build.binary("??", position, build.literal(-1)));
  },
  "headOption lastOption": end,
  "head last": (self, call) => call.send(end(self, call), "get"),
  lift: (self, call) => item(self, wholeOf(call.t, call.value())),
  apply: (self, call) => call.send(item(self, wholeOf(call.t, call.value())), "get"),
  "++ concat": (self, call) => concatenation(self, asSequence(call.t, call.value())),
  ":+ appended": (self, call) => concatenation(self, pack(call.t, list([call.value()]))),
  "+: :: prepended": (self, call) => concatenation(pack(call.t, list([call.value()])), self),
  updated(self, call) {
    const [position, value] = call.args(2).map((arg) => arg.value());
    const index = wholeOf(call.t, position!);
    call.t.throwsIf(build.not(itemAt(self.expression, index)[0]), "there is no item at that index");
    const part = (...ends: Expression[]): Data =>
      data(build.call("slice", self.expression, ...ends), self.type);
    const after = part(build.binary("+", index, build.literal(1)));
    return [part(build.literal(0), index), pack(call.t, list([value!])), after].reduce(concatenation);
  },
  reverse: reversed,
  distinct: ({ expression, type }) => data(build.call("distinct", expression), type),
  distinctBy(self, call) {
    const key = lowerFunction(call.t, call.function(), itemType(self));
    return through(call.t, self, self.type, ...byKey(call.t, key, (by) => ({ op: "distinct", by })));
  },
  partition(self, call) {
    const f = call.function();
    return tuple(filterItems(call.t, self, f), filterItems(call.t, self, f, false));
  },
  "minBy maxBy"(self, call) {
    // Of equal items Scala takes the first, and a stable sort keeps that one first.
    const isMax = call.name === "maxBy";
    const sorted = sortBy(isMax ? reversed(self) : self, call, call.function());
    return call.send(sorted, isMax ? "last" : "head");
  },
  sorted: (self, call) => sortBy(self, call, SAME),
  sortBy: (self, call) => sortBy(self, call, call.function()),
  groupBy(self, call) {
    const key = lowerFunction(call.t, call.function(), itemType(self));
    if (key.type.name !== "string") unsupported("A recipe holds maps with strings for keys only");
    const steps = byKey(call.t, key, (by, value) => ({ op: "group", by, value }), false);
    return through(call.t, self, { name: "map", of: self.type, hashed: true }, ...steps);
  },
  sum(self, { t }) {
    const type = itemType(self).name === "nothing" ? INT : itemType(self);
    return isNumber(type) ? computed(t, build.call("sum", self.expression), type) : mismatch("numbers", self);
  },
  "min max"(self, { t, name }) {
    if (!ordered(itemType(self))) unsupported("There are no steps for this Ordering");
    t.throwsIf(build.binary("==", lengthOf(self), build.literal(0)), "it is empty");
    return unpack(build.call(name as "min", self.expression), itemType(self));
  },
  mkString,
  "foldLeft fold"(self, call) {
    const start = conform(call.t, call.value(), call.types[0]);
    return folded(call.t, self, start, call.function());
  },
  "reduce reduceLeft"(self, call) {
    const first = call.send(self, "head");
    return folded(call.t, tailOf(self), first, call.function());
  },
});

/** What a Set does otherwise than a sequence of the same items. */
const SET_DIFFERS = /^(?:map|flatMap|flatten|collect|\+\+|concat|groupBy)$/;

export function sequenceMethod(self: Data, call: Call): Value | undefined {
  const set = self.type.name === "seq" ? self.type.set : undefined;
  const shared =
    SIZED.run(self, call) ??
    (set && SET.run(self, call)) ??
    UNORDERED.run(self, set && call.name === "apply" ? call.renamed("contains") : call);
  if (shared || (set && SET_DIFFERS.test(call.name))) return shared;
  if (set === "hashed") call.t.warnOfOrder();
  const items = data(self.expression, seqOf(itemType(self)));
  return ORDERED.run(items, call) ?? SLICES.run(items, call);
}
