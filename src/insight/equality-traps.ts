import { isPlain } from "../json/paths/path.ts";
import { isContainer, type Json } from "../json/values/value.ts";
import { quotedText, type Expression } from "../engine/expression/tree.ts";
import { isOneOf } from "../engine/steps/index.ts";
import { binary, call, isBinary, isCall, isPresent, literal, nodesOf, spelled } from "./expression-nodes.ts";
import { typed } from "./provenance.ts";
import { isNumericText, type TrapMaker } from "./trap.ts";
import { twinOf } from "./twins.ts";

// Comparisons that never fail, and so can be false for the wrong reason.

const LONGEST_WORD = 100;

/** The two sides of `==` or `!=`, or the arguments of a function that compares. */
function sidesOf(node: Expression): readonly [Expression, Expression] | undefined {
  if (isBinary(node, "==", "!=")) return [node.left, node.right];
  return isCall(node, "contains", "count", "startsWith", "endsWith")
    ? [node.args[0]!, node.args[1]!]
    : undefined;
}

function withSide(node: Expression, side: Expression, mended: Expression): Expression {
  const [a, b] = sidesOf(node)!.map((each) => (each === side ? mended : each)) as [Expression, Expression];
  return node.type === "binary" ? binary(a, node.operator, b) : ({ ...node, args: [a, b] } as Expression);
}

/** Whether the node's result says that its sides are equal, or that one is in the other. */
function agrees(node: Expression, result: Json | undefined): boolean {
  if (result?.kind === "number") return result.text !== "0";
  return result?.kind === "boolean" && result.value !== isBinary(node, "!=");
}

/** The text that someone who forgot the quotes meant by the node. */
export function wordOf(node: Expression): string | undefined {
  const isWord = node.type === "path" && !node.from && node.path.length > 0 && isPlain(node.path);
  return isWord && !/[$[]/.test(spelled(node)) ? spelled(node) : undefined;
}

export function unquotedCause(word: string): string {
  return `Without quotes, ${word} is a key, not the text '${word}'.`;
}

/** `role == admin`, where some role is "admin". */
const unquoted: TrapMaker = (node) => {
  if (!isBinary(node, "==", "!=")) return undefined;
  const words = [wordOf(node.left), wordOf(node.right)];
  if (
    words.every((word) => word === undefined) ||
    node.left.type === "literal" ||
    node.right.type === "literal"
  )
    return undefined;
  const is = (value: Json | undefined, word: string | undefined): boolean =>
    value?.kind === "string" && value.size === (word?.length ?? 0) + 2 && value.value === word;
  let seen = false;
  return {
    kind: "unquoted-text",
    operands: [node.left, node.right],
    judge(a, b) {
      if (a && a.kind === b?.kind) return "sound";
      return (seen ||= is(a, words[1]) || is(b, words[0])) ? "suspect" : undefined;
    },
    explain(a) {
      const [side, word] = is(a, words[1]) ? [node.right, words[1]!] : [node.left, words[0]!];
      return { cause: unquotedCause(word), mended: withSide(node, side, literal(word)) };
    },
  };
};

/** `'role' == 'admin'`, as SQL would allow with double quotes. */
const quotedKey: TrapMaker = (node) => {
  const compares = isBinary(node, "==", "!=", "<", "<=", ">", ">=");
  const sides = compares ? [node.left, node.right] : sidesOf(node);
  const key = sides?.[1]?.type === "literal" ? quotedText(sides[0]!) : undefined;
  if (key === undefined) return undefined;
  const path: Expression = { type: "path", path: [key] };
  return {
    kind: "quoted-key",
    operands: [sides![0]!],
    judge: (_a, _b, _result, current) => (current.kind === "object" && current.get(key) ? "slip" : undefined),
    explain: () => ({
      cause: `In quotes, ${spelled(sides![0]!)} is a text, not the value of that key.`,
      mended: compares ? { ...node, left: path } : withSide(node, sides![0]!, path),
    }),
  };
};

/** The number, boolean or null as a text, if a text could be mistaken for it. */
function scalarText(value: Json): string | undefined {
  if (value.kind === "number") return value.text;
  return value.kind === "boolean" ? String(value.value) : undefined;
}

function isTextOf(text: Json, other: Json): boolean {
  return text.kind === "string" && text.size <= LONGEST_WORD && text.value === scalarText(other);
}

/** The constant with the type of `like`, if it can be written so. */
function retyped(constant: Json, like: Json): Expression | undefined {
  if (like.kind === "string")
    return scalarText(constant) === undefined ? undefined : literal(scalarText(constant)!);
  const fits =
    like.kind === "number" ? isNumericText(constant) : like.kind === "boolean" && isBooleanText(constant);
  return fits && constant.kind === "string"
    ? { type: "literal", json: constant.value.toLowerCase() }
    : undefined;
}

function isBooleanText(value: Json): boolean {
  return value.kind === "string" && value.size <= 7 && /^(?:true|false)$/i.test(value.value);
}

function mendTypes(
  node: Expression & { type: "binary" },
  a: Json,
  b: Json,
  mixed: boolean,
): Expression | undefined {
  const { left, right, operator } = node;
  if (isContainer(a) || isContainer(b)) {
    if (a.kind !== "array" && b.kind !== "array") return undefined;
    const test = a.kind === "array" ? call("contains", left, right) : call("contains", right, left);
    return operator === "==" ? test : { type: "not", operand: test };
  }
  const [newLeft, newRight] = [
    left.type === "literal" && retyped(a, b),
    right.type === "literal" && retyped(b, a),
  ];
  if (!mixed && (newLeft || newRight)) return binary(newLeft || left, operator, newRight || right);
  const asText = (side: Expression, value: Json): Expression => {
    if (side.type === "literal") return literal(value.kind === "string" ? value.value : scalarText(value)!);
    return value.kind === "string" && !mixed ? side : call("text", binary(side, "??", literal("")));
  };
  return binary(asText(left, a), operator, asText(right, b));
}

/** `age == 30`, where ages are texts, as they are in CSV. */
const otherType: TrapMaker = (node, { step }) => {
  if (!isBinary(node, "==", "!=") || (node.left.type === "literal" && node.right.type === "literal"))
    return undefined;
  let mixed = false;
  return {
    kind: "other-type",
    operands: [node.left, node.right],
    judge(a, b) {
      if (!a || !b || a.kind === "null" || b.kind === "null") return undefined;
      if (a.kind === b.kind) mixed = true;
      else if (isTextOf(a, b) || isTextOf(b, a)) return "slip";
      // A value that may have several types is rightly compared with one of them.
      if (mixed) return "cleared";
      return step.op === "anywhere" ? undefined : "suspect";
    },
    explain(a, b) {
      const [side, value, other] = node.left.type === "literal" ? [node.right, b!, a!] : [node.left, a!, b!];
      return {
        cause: `${spelled(side)} is ${typed(value)}, which never equals ${typed(other)}.`,
        mended: mendTypes(node, a!, b!, mixed),
      };
    },
  };
};

/** `contains($ids, id)`, where the list has numbers and the ids are texts. */
const otherItemType: TrapMaker = (node) => {
  if (!isCall(node, "contains", "count")) return undefined;
  const [list, item] = node.args as [Expression, Expression];
  return {
    kind: "other-type",
    operands: [list, item],
    judge(a, b, result) {
      if (a?.kind !== "array" || agrees(node, result) || a.at(0)?.kind === b?.kind) return "sound";
      const first = a.at(0);
      if (!first || !b) return undefined;
      const differs = (text: Json, number: Json): boolean => isNumericText(text) && number.kind === "number";
      return differs(first, b) || differs(b, first) ? "suspect" : undefined;
    },
    explain(a, b) {
      const first = (a as Json & { kind: "array" }).at(0)!;
      const converted = item.type === "literal" ? retyped(b!, first) : undefined;
      return {
        cause: `${spelled(list)} holds ${typed(first)}, and ${typed(b!)} never equals a value of that type.`,
        mended: withSide(node, item, converted ?? call(first.kind === "number" ? "number" : "text", item)),
      };
    },
  };
};

const MOST_TEXTS = 200;

/** `status == 'Active'`, where statuses are in small letters. */
const otherSpelling: TrapMaker = (node) => {
  const sides = sidesOf(node);
  const at = sides?.findLastIndex((side) => quotedText(side) !== undefined) ?? -1;
  if (at < 0 || (at === 0 && node.type !== "binary")) return undefined;
  const [constant, other] = [sides![at]!, sides![1 - at]!];
  const wanted = quotedText(constant)!;
  const lower = wanted.toLowerCase();
  const seen = new Set<string>();
  let twin: string | undefined;
  const whole = (text: string): string | undefined => {
    if (text.length === wanted.length && text.toLowerCase() === lower) return text;
    if (seen.size >= MOST_TEXTS || seen.size === seen.add(text).size) return undefined;
    return /\p{L}/u.test(wanted) ? twinOf(wanted, [text], wanted.length < 6 ? "style" : "close") : undefined;
  };
  const piece = (text: string): string | undefined => {
    const start = isCall(node, "startsWith")
      ? 0
      : isCall(node, "endsWith")
        ? text.length - wanted.length
        : text.toLowerCase().indexOf(lower);
    const found = start < 0 ? "" : text.slice(start, start + wanted.length);
    return found.toLowerCase() === lower ? found : undefined;
  };
  const twinIn = (value: Json | undefined): string | undefined => {
    if (value?.kind === "string" && value.size <= LONGEST_WORD)
      return node.type === "binary" ? whole(value.value) : piece(value.value);
    if (value?.kind !== "array" || node.type === "binary") return undefined;
    for (let i = 0; i < Math.min(value.length, MOST_TEXTS); i++) {
      const item = value.at(i)!;
      const found = item.kind === "string" && item.size <= LONGEST_WORD ? whole(item.value) : undefined;
      if (found !== undefined) return found;
    }
    return undefined;
  };
  return {
    kind: "other-spelling",
    operands: [other],
    judge(value, _, result) {
      if (agrees(node, result)) return "sound";
      return (twin ??= twinIn(value)) === undefined ? undefined : "suspect";
    },
    explain: () => ({
      cause: `${spelled(other)} never has ${spelled(constant)}, but it has ${spelled(literal(twin!))}, and texts are compared exactly.`,
      mended: withSide(node, constant, literal(twin!)),
    }),
  };
};

/** `email != null` holds where there is no email at all. */
const missingIsNotNull: TrapMaker = (node, { step, root, lenient }) => {
  // Elsewhere, `== null` asks for null alone, and leaves what is missing alone.
  if (isBinary(node, "==") && !lenient && !isOneOf(step, "filter", "fail")) return undefined;
  if (!isBinary(node, "==", "!=")) return undefined;
  const isNull = (side: Expression): boolean => side.type === "literal" && side.json === "null";
  const side = isNull(node.right) ? node.left : isNull(node.left) ? node.right : undefined;
  if (
    side?.type !== "path" ||
    (step.op === "anywhere" && node.operator === "==") ||
    nodesOf(root).some((each) => isCall(each, "exists"))
  )
    return undefined;
  return {
    kind: "missing-is-not-null",
    operands: [side],
    judge: (value) => (value ? undefined : "slip"),
    explain: () => ({
      cause: `Where ${spelled(side)} is missing, ${spelled(node)} is ${node.operator === "!="}: missing is not null.`,
      mended:
        node.operator === "!="
          ? isPresent(side)
          : binary({ type: "not", operand: call("exists", side) }, "or", node),
    }),
  };
};

export const EQUALITY_TRAPS = [
  unquoted,
  quotedKey,
  otherType,
  otherItemType,
  otherSpelling,
  missingIsNotNull,
];
