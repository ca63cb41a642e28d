import type { BinaryOperator, Expression } from "../../engine/expression/tree.ts";
import { compilePattern } from "../../engine/text/regex.ts";
import * as build from "../lower/expressions.ts";
import { compute, failWhen, runnable } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { constantCount, constantText, stringOf, wholeOf } from "../symbolic/convert.ts";
import { concatenated, spelled } from "../symbolic/spelling.ts";
import type { Translation } from "../symbolic/translation.ts";
import { CHAR, seqOf, STRING, typeNamed } from "../symbolic/types.ts";
import { data, option, text, truth, whole, type Data, type Value } from "../symbolic/values.ts";
import { CHARACTER, onCharacters, WHITESPACE } from "./characters.ts";
import { Methods } from "./methods.ts";
import { parsedNumber, spellsNumber } from "./numbers.ts";
import { SIZED, SLICES } from "./slices.ts";

const EMPTY = build.literal("");

function other(call: Call): Expression {
  return stringOf(call.t, call.value());
}

function regexIn(t: Translation, value: Value): string {
  return runnable(constantText(t, value, "a regular expression"));
}

function slice(source: Expression, ...ends: (number | Expression)[]): Expression {
  return build.call(
    "slice",
    source,
    ...ends.map((end) => (typeof end === "number" ? build.literal(end) : end)),
  );
}

/** Java's replacement text as the step `replaceText` spells it. */
function replacementFor(regex: string, java: string): string {
  const groups = compilePattern(regex).groups.length;
  return java.replace(
    /\\([^]?)|\$(\d?)(?=(\d?))/g,
    (hit, escaped?: string, group?: string, next?: string) => {
      if (escaped) return /[$\\]/.test(escaped) ? hit : escaped;
      const isPlain = group && Number(group) <= groups && !(next && Number(group + next) <= groups);
      return isPlain ? hit : unsupported(`There are no steps for ${hit} in this replacement`);
    },
  );
}

function replaced(t: Translation, source: Expression, regex: string, replacement: string): Expression {
  const step = { op: "replaceText", regex, with: replacementFor(regex, replacement) } as const;
  return t.named([compute(source), step]);
}

/** Stands in for each match of a pattern, since an expression splits at plain text only. It is no character. */
const MARK = "\uffff";

function escaped(character: string): string {
  return character.replace(/[.$|()[\]{}^?*+\\]/, "\\$&");
}

/** Java's `split`, which takes a pattern and drops the empty pieces at the end. */
function split(self: Expression, call: Call): Value {
  const { t } = call;
  const [first, limit] = call.args(1, 2);
  const typed = constantText(t, first!.value(), "a separator");
  const regex = runnable(first!.code?.startsWith("'") ? escaped(typed) : typed);
  if (limit && limit.code !== "-1") unsupported("There are no steps for split with a limit");
  if (compilePattern(regex).whole.test("") || /\(\?<?[=!]|\\[bB]|(?<![[\\])[$^]/.test(regex))
    unsupported("There are no steps that split at a pattern that can match nothing");
  const plain = /^(?:[^.\\]|\\\W)$/.test(regex) ? regex.at(-1)! : undefined;
  const separator = plain ?? MARK;
  if (!plain)
    t.check(
      ...failWhen(build.call("contains", self, build.literal(MARK)), {
        key: "error.untranslated",
        message: "cannot be split, as it holds U+FFFF",
      }),
    );
  const marked = plain ? self : replaced(t, self, regex, MARK);
  const pieces = (source: Expression): Expression => build.call("split", source, build.literal(separator));
  if (limit) return data(pieces(marked), seqOf(STRING));
  const fixed = build.textIn(marked);
  const ending = `${escaped(separator)}+\\z`;
  const trimmed =
    fixed === undefined
      ? replaced(t, marked, ending, "")
      : build.literal(fixed.replace(compilePattern(ending).global, ""));
  const isBare = build.allOf(build.binary("==", trimmed, EMPTY), build.binary("!=", self, EMPTY));
  return data(build.conditional(isBare, build.array(), pieces(trimmed)), seqOf(STRING));
}

function substring(self: Expression, call: Call): Value {
  const { t } = call;
  const ends = call.args(1, 2).map((arg) => wholeOf(t, arg.value()));
  const order = [build.literal(0), ...ends, build.call("length", self)];
  const inside = build.allOf(...order.slice(1).map((end, i) => build.binary("<=", order[i]!, end)));
  t.throwsIf(build.not(inside), "a position is outside the text");
  return text(slice(self, ...ends));
}

function strip(self: Expression, call: Call): Value {
  const part = other(call);
  const length = build.call("length", part);
  const [test, rest] =
    call.name === "stripPrefix"
      ? (["startsWith", slice(self, length)] as const)
      : (["endsWith", slice(self, 0, build.binary("-", build.call("length", self), length))] as const);
  return text(build.conditional(build.call(test, self, part), rest, self));
}

function replace(self: Expression, call: Call): Value {
  const { t } = call;
  const [find, by] = call.args(2).map((arg) => stringOf(t, arg.value()));
  if (build.textIn(find!) === "") unsupported("There are no steps that replace the empty text");
  if (!build.isConstant(find!))
    t.warn("If the text to find is empty, Scala inserts everywhere and the recipe nowhere");
  return text(build.call("replace", self, find!, by!));
}

function format(self: Expression, call: Call): Value {
  const { t } = call;
  const args = call.values();
  const pieces = constantText(t, text(self), "a format").split(/(%[^]?)/);
  const parts = pieces.map((piece, i) => {
    if (i % 2 === 0 || piece === "%%") return build.literal(i % 2 === 0 ? piece : "%");
    const arg = /[sd]/.test(piece) ? args.shift() : undefined;
    return spelled(t, arg ?? unsupported("There are steps for %s and %d only, each with its value"));
  });
  return text(concatenated(parts));
}

const STRING_METHODS = new Methods<Expression>({
  "+ ++ concat": (self, call) => text(concatenated([self, spelled(call.t, call.value())])),
  "name mkString": text,
  "toUpperCase toLowerCase"(self, call) {
    const locale = call.optional()?.code;
    if (locale && !/\b(?:ROOT|ENGLISH|US|UK)$/.test(locale))
      unsupported("There are no steps for this Locale");
    return text(build.call(call.name === "toUpperCase" ? "upper" : "lower", self));
  },
  trim: (self) => text(build.call("trim", self)),
  capitalize(self) {
    // Scala changes one character into one, so ß stays.
    const first = slice(self, 0, 1);
    const upper = build.call("upper", first);
    const isSingle = build.binary("==", build.call("length", upper), build.literal(1));
    return text(build.conditional(isSingle, build.template(upper, slice(self, 1)), self));
  },
  reverse: (self) => text(build.call("join", build.call("reverse", build.call("split", self, EMPTY)), EMPTY)),
  "contains startsWith endsWith": (self, call) =>
    truth(build.call(call.name as "contains", self, other(call))),
  equalsIgnoreCase: (self, call) =>
    truth(build.binary("==", build.call("lower", self), build.call("lower", other(call)))),
  "< <= > >=": (self, call) => truth(build.binary(call.name as BinaryOperator, self, other(call))),
  matches: (self, call) => truth(build.matches(self, regexIn(call.t, call.value()))),
  replace,
  replaceAll(self, call) {
    const { t } = call;
    const [regex, by] = call.args(2).map((arg) => arg.value());
    return text(replaced(t, self, regexIn(t, regex!), constantText(t, by!, "a replacement")));
  },
  replaceFirst(self, call) {
    const [regex, by] = call.args(2).map((arg) => arg.value());
    const matchesOnce = /^\^[^|]*$/.test(regexIn(call.t, regex!));
    return matchesOnce
      ? call.send(text(self), "replaceAll", regex!, by!)
      : unsupported("There are steps for replaceFirst only with a pattern that starts with ^");
  },
  format,
  "filter filterNot exists forall count": onCharacters,
  split,
  substring,
  "stripPrefix stripSuffix": strip,
  stripMargin(self, { t }) {
    return text(build.literal(constantText(t, text(self), "the text").replace(/(?<=^|[\r\n])[ \t]*\|/g, "")));
  },
  "*"(self, call) {
    const times = constantCount(call.t, call.value(), "a count");
    call.t.spend(times);
    return text(concatenated(Array<Expression>(times).fill(self)));
  },
  r: (self, { t }) => ({ is: "regex", regex: constantText(t, text(self), "a regular expression") }),
  isBlank: (self) => truth(build.matches(self, `${WHITESPACE}*`)),
  indexOf: (self, call) =>
    whole(build.binary("??", build.call("indexOf", self, other(call)), build.literal(-1))),
  "toInt toLong toFloat toDouble": (self, { t, name }) =>
    parsedNumber(t, self, typeNamed({ name: name.slice(2), args: [] })!),
  "toIntOption toLongOption"(self, { name }) {
    const type = typeNamed({ name: name.slice(2, -"Option".length), args: [] })!;
    return option(spellsNumber(self, type), data(build.call("number", self), type));
  },
  toBoolean(self, { t }) {
    const word = build.call("lower", self);
    const words = build.array(build.literal("true"), build.literal("false"));
    t.throwsIf(build.not(build.call("contains", words, word)), "the text is neither true nor false");
    return truth(build.binary("==", word, build.literal("true")));
  },
});

export function stringMethod(self: Data, call: Call): Value | undefined {
  if (self.type === CHAR) return CHARACTER.run(self.expression, call);
  return STRING_METHODS.run(self.expression, call) ?? SIZED.run(self, call) ?? SLICES.run(self, call);
}

export const REGEX = new Methods<string>({
  matches: (regex, call) => truth(build.matches(other(call), runnable(regex))),
  replaceAllIn(regex, call) {
    const [source, by] = call.args(2).map((arg) => arg.value());
    return call.send(source!, "replaceAll", text(build.literal(regex)), by!);
  },
});

/** The static methods of Java that work on text, by their full names. */
export const JAVA_TEXT = new Methods<undefined>({
  "URLEncoder.encode"(_, call) {
    const [source, charset] = call.args(2);
    if (!/\butf[-_]?8\b/i.test(charset!.code ?? ""))
      unsupported("There are steps for URLEncoder with UTF-8 only");
    return text(build.call("urlEncode", stringOf(call.t, source!.value())));
  },
  "Integer.parseInt": (_, call) => call.send(call.value(), "toInt"),
});
