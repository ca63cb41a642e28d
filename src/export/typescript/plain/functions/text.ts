import type { Expression } from "../../../../engine/expression/tree.ts";
import { quotedText } from "../../../../engine/expression/tree.ts";
import { compilePattern, type Pattern } from "../../../../engine/text/regex.ts";
import type { Code } from "../../../layout.ts";
import { stringLiteral } from "../../syntax.ts";
import { method, regexLiteral } from "../code.ts";
import { helper } from "../helpers/index.ts";
import { pathCode } from "../place.ts";
import { applied, made } from "../value.ts";
import { string, STRINGS, wholeWithin, type FunctionWriter } from "./arguments.ts";

function onText(
  write: (text: Code, ...others: Code[]) => Code,
  type: Parameters<typeof made>[2],
): FunctionWriter {
  return (writer, node, ...others) => {
    const text = writer.typed(node, "string");
    return made(write(text.code, ...others.map((other) => string(writer, other))), text, type);
  };
}

function patternOf(regex: Expression): Pattern {
  return compilePattern(quotedText(regex)!);
}

function padding(side: "start" | "end"): FunctionWriter {
  return (writer, node, ...rest) => {
    const value = writer.oneOf(node, "string", "number");
    const options = rest.map((each, i) => writer.typed(each, i === 0 ? "number" : "string"));
    const args = options.flatMap(({ code, place }) => [code, pathCode(place)]);
    return made(helper("pad", stringLiteral(side), value.code, ...args), value, "string");
  };
}

/** JavaScript's own `split` tears surrogate pairs apart if the separator is empty. */
export function splitCode(text: Code, separator: Code): Code {
  const isFixed = typeof separator === "string" && /^["'].+["']$/.test(separator);
  return isFixed ? method(text, "split", separator) : helper("split", text, separator);
}

export const TEXT_FUNCTIONS = {
  upper: onText((text) => method(text, "toUpperCase"), "string"),
  lower: onText((text) => method(text, "toLowerCase"), "string"),
  trim: onText((text) => helper("trim", text), "string"),
  startsWith: onText((text, start) => method(text, "startsWith", start), "boolean"),
  endsWith: onText((text, end) => method(text, "endsWith", end), "boolean"),
  matches: (writer, text, regex) =>
    writer.made(method(regexLiteral(patternOf(regex).whole), "test", string(writer, text)), "boolean"),
  replace: onText((...args) => helper("replaceAll", ...args), "string"),
  substitute(writer, node, table) {
    const [text, entries] = [writer.typed(node, "string"), writer.typed(table, "object")];
    return made(helper("substitute", text.code, entries.code, pathCode(entries.place)), text, "string");
  },
  split: onText((text, separator) => splitCode(text, separator), STRINGS),
  join(writer, node, separator) {
    const items = writer.typed(node, "array");
    return made(applied("join", items, string(writer, separator)), items, "string");
  },
  padStart: padding("start"),
  padEnd: padding("end"),
  urlEncode: onText((text) => helper("urlEncode", text), "string"),
  matchAll(writer, node, regex, group?: Expression) {
    const [text, { global, groups }] = [writer.typed(node, "string"), patternOf(regex)];
    const number = group ? [wholeWithin(writer, group, groups.length)] : [];
    return made(
      helper("matchAll", text.code, regexLiteral(global), ...number),
      text,
      group ? "array" : STRINGS,
    );
  },
  splitBy: (writer, text, regex) =>
    writer.made(helper("splitBy", string(writer, text), regexLiteral(patternOf(regex).global)), STRINGS),
} satisfies Record<string, FunctionWriter>;
