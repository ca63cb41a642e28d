import type { Json } from "../../json/values/value.ts";
import { tryParsePath } from "../../json/paths/parse-path.ts";
import { quotedText, type Expression } from "../../engine/expression/tree.ts";
import { definitionOf } from "../../engine/steps/index.ts";
import { binary, call, isBinary, isCall, literal, spelled } from "../expressions/expression-nodes.ts";
import { cheapPreview } from "../provenance.ts";
import { probe } from "../paths/survey.ts";
import { isNumericText, type Setting, type Trap, type TrapMaker, type Verdict } from "./trap.ts";

// Texts that are taken for numbers or keys, and nulls that turn into text.

/** The node, read as a number. */
export function asNumber(node: Expression): Expression {
  const text = quotedText(node);
  return text === undefined ? call("number", node) : { type: "literal", json: text };
}

/** As texts, two numbers stand in their numeric order only if they are positive and have equally many whole digits. */
function width({ value }: Json & { kind: "string" }): number {
  const point = value.indexOf(".");
  return value[0] === "-" ? NaN : point < 0 ? value.length : point;
}

export function judgeOrder(a: Json | undefined, b: Json | undefined): Verdict {
  if (!isNumericText(a) || !isNumericText(b)) return "sound";
  return width(a) === width(b) ? undefined : "suspect";
}

export const ORDER = 'Texts are ordered letter by letter, so "10" comes before "9".';

/** `age > '9'` */
const comparedAsText: TrapMaker = (node) => {
  const sides = isBinary(node, "<", "<=", ">", ">=")
    ? [node.left, node.right]
    : isCall(node, "min", "max")
      ? node.args
      : [];
  if (sides.length !== 2) return undefined;
  const [left, right] = sides.map(asNumber) as [Expression, Expression];
  return {
    kind: "number-as-text",
    operands: sides,
    judge: judgeOrder,
    explain: (a, b) => ({
      cause: `${spelled(node)} compares the texts ${cheapPreview(a!)} and ${cheapPreview(b!)}. ${ORDER}`,
      mended:
        node.type === "binary"
          ? binary(left, node.operator, right)
          : ({ ...node, args: [left, right] } as Expression),
    }),
  };
};

/** Judges the values that `key` gives for one item after another. */
function sortKeyTrap(key: Expression): Trap {
  let last: Json | undefined;
  let example: Json | undefined;
  return {
    kind: "number-as-text",
    operands: [key],
    judge(value) {
      if (!value || value.kind === "null" || (value.kind === "string" && value.size === 2)) return undefined;
      const previous = last ?? value;
      last = value;
      if (value.kind === "number" && previous.kind === "number") return undefined;
      if (value.kind !== "number" && !isNumericText(value)) return "sound";
      example = value.kind === "string" ? value : previous;
      return value.kind !== previous.kind || width(value as never) !== width(previous as never)
        ? "suspect"
        : undefined;
    },
    explain: () => ({
      cause: `${spelled(key)} gives texts such as ${cheapPreview(example!)}. ${ORDER}`,
      mended: asNumber(key),
    }),
  };
}

export function isSortKey(node: Expression, { step, root, parent, lenient }: Setting): boolean {
  if (isCall(parent, "sortBy")) return parent.args[1] === node;
  return step.op === "sort" && !lenient && (root.type === "array" ? root.items : [root]).includes(node);
}

const sortedAsText: TrapMaker = (node, setting) => {
  return isSortKey(node, setting) && !isCall(node, "text") ? sortKeyTrap(node) : undefined;
};

/** `qty + extra` gives "23" for "2" and "3". */
const addedAsText: TrapMaker = (node) => {
  if (!isBinary(node, "+") || node.left.type !== "path" || node.right.type !== "path") return undefined;
  return {
    kind: "number-as-text",
    operands: [node.left, node.right],
    judge: (a, b) => (isNumericText(a) && isNumericText(b) ? "suspect" : "sound"),
    explain: (a, b) => ({
      cause: `${spelled(node)} joins the texts ${cheapPreview(a!)} and ${cheapPreview(b!)}, and does not add them.`,
      mended: binary(asNumber(node.left), "+", asNumber(node.right)),
    }),
  };
};

/** A part of a template, or the argument of `text`, that is null. */
const nullAsText: TrapMaker = (node, { parent }) => {
  if (node.type !== "path" || (parent?.type !== "template" && !isCall(parent, "text"))) return undefined;
  return {
    kind: "null-as-text",
    operands: [node],
    judge: (value) => (value?.kind === "null" ? "slip" : undefined),
    explain: () => ({
      cause: `Where ${spelled(node)} is null, the text gets the word "null".`,
      mended: binary(node, "??", literal("")),
    }),
  };
};

/** `sort by 'name'` gives every item the same key, and `exists('name')` is always true. */
const constantKey: TrapMaker = (node, setting) => {
  const { step, place, root, parent } = setting;
  const text = quotedText(node);
  const isPerItem = node === root && "field" in place && definitionOf(step.op).fields[place.field]!.perItem;
  const isKey =
    isPerItem || isSortKey(node, setting) || (isCall(parent, "map", "groupBy") && parent.args[1] === node);
  // A function of one constant is a constant too.
  const isOnlyArgument = parent?.type === "call" && parent.args.length === 1;
  if (text === undefined || (!isKey && !isOnlyArgument)) return undefined;
  return {
    kind: "quoted-key",
    operands: [node],
    judge: (_a, _b, _result, item) => (item.kind === "object" && item.get(text) ? "slip" : undefined),
    explain: () => ({
      cause: `In quotes, ${spelled(node)} is always the same text, not the value of that key.`,
      mended: { type: "path", path: [text] },
    }),
  };
};

const NAMED = String.raw`\s*([\p{L}_.$][\p{L}\p{N}_.$]*)\s*`;
const PLACEHOLDER = new RegExp(String.raw`(?:[$#]\{|\{\{|\\\()${NAMED}(?:\}\}?|\))`, "u");
/** Between backticks, `{name}` and `$name` are placeholders of other languages too. */
const LOOSE_PLACEHOLDER = new RegExp(
  String.raw`(?:#?\{\{?|\\\(|\$(?=\p{L}))${NAMED.slice(3, -3)}(?:\}\}?|\))?`,
  "u",
);

/** The text as a template, if it has placeholders and they all name something in `current`. */
export function asTemplate(text: string, current: Json, placeholder = PLACEHOLDER): Expression | undefined {
  const pieces = text.split(placeholder);
  const parts = pieces.map((piece, i): string | Expression | undefined => {
    if (i % 2 === 0) return piece;
    const path = tryParsePath(piece);
    return path && probe([current], path).hit ? { type: "path", path } : undefined;
  });
  if (parts.length < 2 || !parts.every((part) => part !== undefined)) return undefined;
  return { type: "template", parts: parts.filter((part) => part !== "") };
}

/** `'Hello ${name}'`, or a placeholder of another language. */
const notATemplate: TrapMaker = (node, { parent }) => {
  const inBackticks =
    node.type === "template" && node.parts.length === 1 && typeof node.parts[0] === "string";
  const text = inBackticks ? (node.parts[0] as string) : quotedText(node);
  const placeholder = inBackticks ? LOOSE_PLACEHOLDER : PLACEHOLDER;
  // A template that has `${` as text has escaped it on purpose.
  if (!text || !placeholder.test(text) || parent?.type === "call" || (inBackticks && text.includes("${")))
    return undefined;
  let mended: Expression | undefined;
  return {
    kind: "not-a-template",
    operands: [node],
    judge(_a, _b, _result, current) {
      mended = asTemplate(text, current, placeholder);
      return mended ? "slip" : "sound";
    },
    explain: () => ({ cause: "Values are filled in only between backticks, as ${…}.", mended }),
  };
};

/** `{name: '$.user.name'}`, as the templates of JSONPath tools have it. */
const pathInQuotes: TrapMaker = (node, { parent }) => {
  const text = quotedText(node) ?? "";
  const path = /^\$[.[]/.test(text) && parent?.type !== "call" ? tryParsePath(text) : undefined;
  if (!path) return undefined;
  return {
    kind: "quoted-key",
    operands: [node],
    judge: (_a, _b, _result, current) => (probe([current], path).hit ? "slip" : "sound"),
    explain: () => ({
      cause: `In quotes, ${spelled(node)} is a text, not the value at that path.`,
      mended: { type: "path", path },
    }),
  };
};

export const TEXT_TRAPS = [
  comparedAsText,
  sortedAsText,
  addedAsText,
  nullAsText,
  constantKey,
  notATemplate,
  pathInQuotes,
];
