import { KIND_NAMES } from "../../json/printing/preview.ts";
import { quotedText, type Expression } from "../../engine/expression/tree.ts";
import { binary, call, isBinary, isCall, literal, spelled } from "../expressions/expression-nodes.ts";
import { cheapPreview } from "../provenance.ts";
import { agrees, LONGEST_WORD, withSide } from "./comparison.ts";
import type { TrapMaker } from "./trap.ts";

// Conditions that are written as another language has them, and so always give the same answer.

/** `role == 'a' and role == 'b'`, and `role != 'a' or role != 'b'`. */
const andForOr: TrapMaker = (node) => {
  if (!isBinary(node, "and", "or")) return undefined;
  const { left, right, operator } = node;
  const compared = operator === "and" ? "==" : "!=";
  if (!isBinary(left, compared) || !isBinary(right, compared) || spelled(left.left) !== spelled(right.left))
    return undefined;
  if (
    left.right.type !== "literal" ||
    right.right.type !== "literal" ||
    spelled(left.right) === spelled(right.right)
  )
    return undefined;
  return {
    kind: "constant-condition",
    operands: [left],
    judge: () => "slip",
    explain: () => ({
      cause: `${spelled(left.left)} cannot have both values at once, so this is ${operator === "and" ? "never" : "always"} true.`,
      mended: binary(left, operator === "and" ? "or" : "and", right),
    }),
  };
};

const TYPE_NAMES: Readonly<Record<string, string>> = {
  ...{ int: "number", integer: "number", long: "number", float: "number", double: "number" },
  ...{ text: "string", str: "string", bool: "boolean", list: "array", dict: "object", map: "object" },
};

/** `type(age) == 'int'` */
const unknownType: TrapMaker = (node) => {
  const name = isBinary(node, "==", "!=") && isCall(node.left, "type") ? quotedText(node.right) : undefined;
  if (name === undefined || !isBinary(node, "==", "!=") || Object.hasOwn(KIND_NAMES, name)) return undefined;
  const lower = name.toLowerCase();
  const meant = Object.hasOwn(TYPE_NAMES, lower)
    ? TYPE_NAMES[lower]
    : Object.keys(KIND_NAMES).find((kind) => kind === lower);
  return {
    kind: "constant-condition",
    operands: [node.left],
    judge: () => "slip",
    explain: () => ({
      cause: `type never gives ${spelled(node.right)}: it gives ${Object.keys(KIND_NAMES).join(", ")}.`,
      mended: meant === undefined ? undefined : withSide(node, node.right, literal(meant)),
    }),
  };
};

/** `name == 'adm*'`, or `'%adm%'` as in SQL. */
const wildcardInText: TrapMaker = (node) => {
  const text = isBinary(node, "==", "!=") ? quotedText(node.right) : undefined;
  const [, before, piece, after] = /^([*%]?)([^*%]+)([*%]?)$/.exec(text ?? "") ?? [];
  if (!isBinary(node, "==", "!=") || !piece || (!before && !after) || /^[\d.]+%$/.test(text!))
    return undefined;
  const test = call(
    before && after ? "contains" : after ? "startsWith" : "endsWith",
    node.left,
    literal(piece),
  );
  return {
    kind: "other-syntax",
    operands: [node.left],
    judge(value, _, result) {
      if (agrees(node, result)) return "sound";
      return value?.kind === "string" && value.size <= LONGEST_WORD && value.value.includes(piece)
        ? "suspect"
        : undefined;
    },
    explain: () => ({
      cause: `${node.operator} knows no wildcards.`,
      mended: node.operator === "==" ? test : { type: "not", operand: test },
    }),
  };
};

/** `matches(email, '@')`, which in other languages searches. Only a pattern of plain text is judged. */
const matchesAsSearch: TrapMaker = (node) => {
  const pattern = isCall(node, "matches") ? quotedText(node.args[1]!) : undefined;
  const [, start, piece, end] = /^(\^?)((?:[^\\^$.*+?()[\]{}|]|\\\W)+)(\$?)$/.exec(pattern ?? "") ?? [];
  if (!isCall(node, "matches") || !piece || (start && end)) return undefined;
  const plain = piece.replace(/\\(\W)/g, "$1");
  const subject: Expression = node.args[0]!;
  return {
    kind: "other-syntax",
    operands: [subject],
    judge(value, _, result) {
      if (agrees(node, result)) return "sound";
      return value?.kind === "string" && value.value.includes(plain) ? "suspect" : undefined;
    },
    explain: (value) => ({
      cause: `matches tests the whole text, so it is false for ${cheapPreview(value!)}.`,
      mended: call(start ? "startsWith" : end ? "endsWith" : "contains", subject, literal(plain)),
    }),
  };
};

export const CONDITION_TRAPS = [andForOr, unknownType, wildcardInText, matchesAsSearch];
