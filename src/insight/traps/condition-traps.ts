import { KIND_NAMES } from "../../json/printing/preview.ts";
import { quotedText, type Expression } from "../../engine/expression/tree.ts";
import {
  binary,
  call,
  isBinary,
  isCall,
  literal,
  nodesOf,
  spelled,
} from "../expressions/expression-nodes.ts";
import { cheapPreview } from "../provenance.ts";
import { agrees, LONGEST_WORD, withSide } from "./comparison.ts";
import type { Trap, TrapMaker } from "./trap.ts";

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

/** `endsWith(file, '*.png')` */
const wildcardInPart: TrapMaker = (node) => {
  const text = isCall(node, "contains", "startsWith", "endsWith") ? quotedText(node.args[1]!) : undefined;
  const piece = text?.replace(/^[*%]|[*%]$/g, "");
  if (node.type !== "call" || !piece || piece === text || !/\p{L}/u.test(piece) || piece.endsWith("."))
    return undefined;
  return {
    kind: "other-syntax",
    operands: [node.args[0]!],
    judge(value, _, result) {
      if (agrees(node, result)) return "sound";
      return value?.kind === "string" && value.value.includes(piece) ? "suspect" : undefined;
    },
    explain: () => ({
      cause: `${node.name} knows no wildcards, and needs none.`,
      mended: withSide(node, node.args[1]!, literal(piece)),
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

/** `role == 'admin, owner'`, or `'admin|owner'`. */
const choicesInOneText: TrapMaker = (node) => {
  const choices =
    (isBinary(node, "==", "!=") ? quotedText(node.right) : undefined)?.split(/\s*[,|]\s*/) ?? [];
  if (!isBinary(node, "==", "!=") || choices.length < 2 || choices.includes("")) return undefined;
  const test = call("contains", { type: "array", items: choices.map(literal) }, node.left);
  return {
    kind: "other-syntax",
    operands: [node.left],
    judge(value) {
      if (value?.kind !== "string" || value.size > LONGEST_WORD) return undefined;
      return /[,|]/.test(value.value) ? "sound" : choices.includes(value.value) ? "suspect" : undefined;
    },
    explain: () => ({
      cause: `${spelled(node.right)} is one text, not a choice of several.`,
      mended: node.operator === "==" ? test : { type: "not", operand: test },
    }),
  };
};

/** `note == 'null'` */
const nullInQuotes: TrapMaker = (node, { root }) => {
  // Beside a test for null itself, the text is meant.
  if (nodesOf(root).some((each) => each.type === "literal" && each.json === "null")) return undefined;
  if (
    !isBinary(node, "==", "!=") ||
    !/^null$/i.test(quotedText(node.right) ?? "") ||
    node.left.type !== "path"
  )
    return undefined;
  return {
    kind: "other-type",
    operands: [node.left],
    judge: (value, _, result) =>
      agrees(node, result) ? "sound" : value?.kind === "null" ? "suspect" : undefined,
    explain: () => ({
      cause: `In quotes, ${spelled(node.right)} is a text, which never equals null.`,
      mended: withSide(node, node.right, literal(null)),
    }),
  };
};

/** A slip that the expression's text alone shows. */
function always(node: Expression, cause: string, mended?: Expression): Trap {
  return {
    kind: "constant-condition",
    operands: [node],
    judge: () => "slip",
    explain: () => ({ cause, mended }),
  };
}

/** `price > 10 and price < 5` */
const emptyRange: TrapMaker = (node) => {
  if (!isBinary(node, "and")) return undefined;
  const sides = [node.left, node.right];
  const above = sides.find((side) => isBinary(side, ">", ">="));
  const below = sides.find((side) => isBinary(side, "<", "<="));
  if (!above || !below || spelled(above.left) !== spelled(below.left)) return undefined;
  return Number(spelled(above.right)) > Number(spelled(below.right))
    ? always(node, "No number is in both ranges, so this is never true.", binary(node.left, "or", node.right))
    : undefined;
};

/** `exists(find(…))` and `filter(…) != null`: what these functions give is always there. */
const foundAlways: TrapMaker = (node) => {
  const isNullTest = isBinary(node, "!=") && spelled(node.right) === "null";
  const search = isCall(node, "exists") ? node.args[0] : isNullTest ? node.left : undefined;
  if (!isCall(search, "filter", "find") || (isNullTest && search.name === "find")) return undefined;
  const nothing = search.name === "find" ? "null, which exists" : "an empty list";
  return always(node, `Without a match, ${search.name} gives ${nothing}, so this is always true.`, {
    ...search,
    name: "any",
  });
};

/** `filter(books, id == id)`, where one of the two was to be the outer value's. */
const comparedWithItself: TrapMaker = (node) => {
  if (
    !isBinary(node, "==", "!=") ||
    node.right.type !== "path" ||
    node.right.from ||
    node.right.path.length === 0
  )
    return undefined;
  if (spelled(node.left) !== spelled(node.right)) return undefined;
  const outer = spelled({ ...node.right, from: { type: "variable", name: "parent" } });
  return always(node, `Both sides are the same value. Inside a loop, that of the value outside is ${outer}.`);
};

/** `deleted == false`, where the key is only there when it is true. */
const missingIsNotFalse: TrapMaker = (node) => {
  if (!isBinary(node, "==") || node.left.type !== "path" || spelled(node.right) !== "false") return undefined;
  let [isMissing, isTrue] = [false, false];
  return {
    kind: "missing-is-not-null",
    operands: [node.left],
    judge(value) {
      if (!value) isMissing = true;
      else if (value.kind === "boolean" && value.value) isTrue = true;
      else return "sound";
      return isMissing && isTrue ? "suspect" : undefined;
    },
    explain: () => ({
      cause: `${spelled(node.left)} is true or missing here, and missing is not false.`,
      mended: binary(node.left, "!=", literal(true)),
    }),
  };
};

export const CONDITION_TRAPS = [
  emptyRange,
  foundAlways,
  comparedWithItself,
  missingIsNotFalse,
  wildcardInPart,
  andForOr,
  unknownType,
  wildcardInText,
  matchesAsSearch,
  choicesInOneText,
  nullInQuotes,
];
