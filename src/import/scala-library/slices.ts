import type { Expression } from "../../engine/expression/tree.ts";
import * as build from "../lower/expressions.ts";
import type { Call } from "../symbolic/call.ts";
import { wholeOf } from "../symbolic/convert.ts";
import { data, truth, whole, type Data } from "../symbolic/values.ts";
import { Methods } from "./methods.ts";

const ZERO = build.literal(0);

export function lengthOf({ expression }: Data): Expression {
  return build.call("length", expression);
}

/** To Scala a negative position is the start, and to an expression it counts from the end. */
function sliced(self: Data, ...positions: Expression[]): Data {
  const clamped = positions.map((position) => build.call("max", position, ZERO));
  return data(build.call("slice", self.expression, ...clamped), self.type);
}

function count(call: Call): Expression {
  return wholeOf(call.t, call.value());
}

/** What strings, sequences and maps have in common. */
export const SIZED = new Methods<Data>({
  "length size": (self) => whole(lengthOf(self)),
  "isEmpty nonEmpty": (self, { name }) =>
    truth(build.binary(name === "isEmpty" ? "==" : ">", lengthOf(self), ZERO)),
});

/** What strings and sequences have in common. */
export const SLICES = new Methods<Data>({
  take: (self, call) => sliced(self, ZERO, count(call)),
  drop: (self, call) => sliced(self, count(call)),
  takeRight: (self, call) => sliced(self, build.binary("-", lengthOf(self), count(call))),
  dropRight: (self, call) => sliced(self, ZERO, build.binary("-", lengthOf(self), count(call))),
  slice: (self, call) => sliced(self, ...call.args(2).map((arg) => wholeOf(call.t, arg.value()))),
  "tail init"(self, { t, name }) {
    t.throwsIf(build.binary("==", lengthOf(self), ZERO), "it is empty");
    const ends = name === "tail" ? [1] : [0, -1];
    return data(build.call("slice", self.expression, ...ends.map(build.literal)), self.type);
  },
});
