import type { BinaryOperator, Expression } from "../../engine/expression/tree.ts";
import * as build from "../lower/expressions.ts";
import type { Call } from "../symbolic/call.ts";
import { mismatch, pack } from "../symbolic/convert.ts";
import { CHAR, seqOf } from "../symbolic/types.ts";
import { data, truth, type Value } from "../symbolic/values.ts";
import { Methods } from "./methods.ts";
import { sequenceMethod } from "./sequences.ts";

/** Java's `isWhitespace`, which leaves out the spaces that do not break a line. */
export const WHITESPACE = String.raw`[\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]`;

const CLASSES: Readonly<Record<string, string>> = {
  isDigit: "\\p{Nd}",
  isWhitespace: WHITESPACE,
  isLetter: "\\p{L}",
  isLetterOrDigit: "[\\p{L}\\p{Nd}]",
};

export const CHARACTER = new Methods<Expression>({
  // A character beyond 16 bits is two halves to Scala, of which neither is a letter or a digit.
  "isDigit isLetter isLetterOrDigit isWhitespace": (self, { name }) =>
    truth(
      build.allOf(
        build.matches(self, CLASSES[name]!),
        build.binary("==", build.call("length", self), build.literal(1)),
      ),
    ),
  "< <= > >="(self, call) {
    const other = pack(call.t, call.value());
    if (other.type !== CHAR) mismatch("a Char", other);
    return truth(build.binary(call.name as BinaryOperator, self, other.expression));
  },
});

/** A method of a string that takes a test of one character. */
export function onCharacters(self: Expression, call: Call): Value {
  if (call.name === "count")
    call.t.warn("Scala counts a character beyond 16 bits twice, and the recipe once");
  const characters = data(build.call("split", self, build.literal("")), seqOf(CHAR));
  const value = sequenceMethod(characters, call)!;
  return call.name.startsWith("filter") ? call.send(value, "mkString") : value;
}
