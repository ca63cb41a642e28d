import { isPlain } from "../../json/paths/path.ts";
import { type Json } from "../../json/values/value.ts";
import { quotedText, type Expression } from "../../engine/expression/tree.ts";
import { isOneOf } from "../../engine/steps/index.ts";
import { agrees, LONGEST_WORD, sidesOf, withSide } from "./comparison.ts";
import {
  binary,
  call,
  isBinary,
  isCall,
  isPresent,
  literal,
  nodesOf,
  spelled,
} from "../expressions/expression-nodes.ts";
import { type TrapMaker } from "./trap.ts";
import { twinOf } from "../paths/twins.ts";

// Comparisons that never fail, and so can be false for the wrong reason.

/** The text that someone who forgot the quotes meant by the node. */
export function wordOf(node: Expression): string | undefined {
  const isWord = node.type === "path" && !node.from && node.path.length > 0 && isPlain(node.path);
  return isWord && !/[$[]/.test(spelled(node)) ? spelled(node) : undefined;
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
      seen ||= is(a, words[1]) || is(b, words[0]);
      return seen ? "suspect" : undefined;
    },
    explain(a) {
      const [side, word] = is(a, words[1]) ? [node.right, words[1]!] : [node.left, words[0]!];
      return {
        cause: `Without quotes, ${word} is a key, not the text '${word}'.`,
        mended: withSide(node, side, literal(word)),
      };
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

/** `filter phone != ''` keeps the records without a phone. */
const missingIsNotEmpty: TrapMaker = (node, { step, root }) => {
  if (step.op !== "filter" || node !== root || !isBinary(node, "!=") || node.left.type !== "path")
    return undefined;
  if (quotedText(node.right) !== "") return undefined;
  return {
    kind: "missing-is-not-null",
    operands: [node.left],
    judge: (value) => (!value || value.kind === "null" ? "slip" : undefined),
    explain: () => ({
      cause: `Where ${spelled(node.left)} is missing or null, ${spelled(node)} is true.`,
      mended: binary(binary(node.left, "??", node.right), "!=", node.right),
    }),
  };
};

export const EQUALITY_TRAPS = [unquoted, quotedKey, otherSpelling, missingIsNotNull, missingIsNotEmpty];
