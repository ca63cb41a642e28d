import type { Json } from "../../json/values/value.ts";
import { operandsOf, quotedText, type Expression } from "../../engine/expression/tree.ts";
import { exchanging, expressionsOf } from "../expressions/expression-edits.ts";
import {
  binary,
  call,
  isBinary,
  isCall,
  isPresent,
  literal,
  replaceNodes,
  spelled,
} from "../expressions/expression-nodes.ts";
import type { Mismatch } from "../expressions/expression-watch.ts";
import { matchesOf, type Finder, type HintKind } from "../hint.ts";
import { asNumbers } from "../traps/list-traps.ts";
import { isCaught } from "../paths/lookups.ts";
import { typed } from "../provenance.ts";
import { asNumber } from "../traps/text-traps.ts";
import { isNumericText } from "../traps/trap.ts";
import { FLAGS } from "../traps/type-traps.ts";

// An expression failed on a value that is of the wrong type in a way that has one likely cause.

type Diagnose = (
  node: Expression,
  mismatch: Mismatch,
) => { kind: HintKind; cause: string; mended: Expression } | undefined;

/** `code + '!'` */
const joinedToNumber: Diagnose = (node, { operands }) => {
  const isText = (value: Json | undefined): boolean => value?.kind === "string" && !isNumericText(value);
  if (!isBinary(node, "+") || !operands.some(isText) || !operands.some((value) => value?.kind === "number"))
    return undefined;
  const partsOf = (each: Expression): (string | Expression)[] =>
    isBinary(each, "+") && (each === node || operandsOf(each).some((side) => quotedText(side) !== undefined))
      ? operandsOf(each).flatMap(partsOf)
      : [quotedText(each) ?? each];
  const parts = partsOf(node);
  if (parts.every((part) => typeof part !== "string")) return undefined;
  return {
    kind: "wrong-type",
    cause: "+ does not join a number to a text.",
    mended: { type: "template", parts },
  };
};

const numberInText: Diagnose = (node, { operands }) => {
  const computes =
    isBinary(node, "+", "-", "*", "/", "%", "<", "<=", ">", ">=") ||
    node.type === "negate" ||
    isCall(node, "abs", "round", "floor", "ceil", "fixed", "power", "sqrt");
  const at = operands.findIndex(isNumericText);
  if (!computes || at < 0) return undefined;
  const children = operandsOf(node);
  // An operand that was not reached is likely a text too, and number() passes a number on.
  const isText = (i: number): boolean =>
    isNumericText(operands[i]) || (!operands[i] && children[i]!.type === "path");
  return {
    kind: "number-as-text",
    cause: `${spelled(children[at]!)} is ${typed(operands[at]!)}, and no operator converts a text to a number.`,
    mended: replaceNodes(node, (each) =>
      children.includes(each) && isText(children.indexOf(each)) ? asNumber(each) : undefined,
    ),
  };
};

const sumOfTexts: Diagnose = (node, { issue, operands }) => {
  if (!isCall(node, "sum", "average") || operands[0]?.kind !== "array" || !isNumericText(issue.at))
    return undefined;
  const list = node.args[0]!;
  return {
    kind: "number-as-text",
    cause: `${spelled(list)} holds ${typed(issue.at)}, and only numbers add up.`,
    mended: call(node.name, asNumbers(list)),
  };
};

/** `role == 'a' or 'b'` */
const halfACondition: Diagnose = (node) => {
  if (!isBinary(node, "or") || !isBinary(node.left, "==") || quotedText(node.right) === undefined)
    return undefined;
  return {
    kind: "wrong-type",
    cause: `Each side of or is a whole condition, and ${spelled(node.right)} is none.`,
    mended: binary(node.left, "or", binary(node.left.left, "==", node.right)),
  };
};

/** `1 < a < 3` */
const chainedComparison: Diagnose = (node) => {
  if (!isBinary(node, "<", "<=", ">", ">=") || !isBinary(node.left, "<", "<=", ">", ">=")) return undefined;
  return {
    kind: "other-syntax",
    cause: "Comparisons cannot be chained.",
    mended: binary(node.left, "and", binary(node.left.right, node.operator, node.right)),
  };
};

/** `join(',', tags)` and `contains(role, ['a', 'b'])` */
const listLast: Diagnose = (node, { operands: [first] }) => {
  if (!isCall(node, "join", "contains") || first?.kind !== "string") return undefined;
  const [a, b] = node.args as [Expression, Expression];
  if (b.type !== "array" && (a.type !== "literal" || b.type === "literal")) return undefined;
  return {
    kind: "other-syntax",
    cause: `${node.name} takes the list first.`,
    mended: { ...node, args: [b, a] },
  };
};

const DIAGNOSES = [joinedToNumber, numberInText, sumOfTexts, halfACondition, chainedComparison, listLast];

export const wrongOperand: Finder = (subject) => {
  const { step, id, visits } = subject;
  const errors = visits.flatMap((visit) => visit.errors).filter((issue) => issue.step === id);
  for (const expression of isCaught(subject) ? [] : expressionsOf(subject)) {
    // In a condition for searching, the failure is not seen: it makes the condition false.
    if (!expression.lenient ? errors.length === 0 : step.op === "anywhere" && matchesOf(subject) > 0)
      continue;
    for (const { node, mismatch, parent } of expression.root.all()) {
      if (!mismatch?.issue.key.startsWith("error.expected.js") || isCall(parent?.node, "try")) continue;
      const found = DIAGNOSES.map((diagnose) => diagnose(node, mismatch)).find(Boolean);
      if (found) return exchanging(subject, expression, node, found);
    }
  }
  return undefined;
};

function asCondition(node: Expression, value: Json): Expression {
  const flag = FLAGS.find(
    (words) => value.kind === "string" && (words as readonly string[]).includes(value.value),
  );
  if (flag) return binary(node, "==", literal(flag[0]));
  if (value.kind === "number") return binary(node, "!=", literal(0));
  return value.kind === "array" ? binary(call("length", node), ">", literal(0)) : isPresent(node);
}

/** `filter active`, where the value is no boolean. */
export const notACondition: Finder = (subject) => {
  const issue = subject.visits.flatMap(({ errors }) => errors).find(({ step }) => step === subject.id);
  if (issue?.key !== "error.expected.jsboolean" || isCaught(subject)) return undefined;
  for (const expression of expressionsOf(subject)) {
    const state = expression.root.all().find(({ node, parent, survey }) => {
      const around = parent?.node;
      const isTested =
        around?.type === "not" ||
        isBinary(around, "and", "or") ||
        (isCall(around, "filter", "find", "any", "all") && around.args[1] === node);
      const isBlamed = parent ? isTested && parent.mismatch?.issue.key === issue.key : true;
      return node.type === "path" && survey?.hit && isBlamed && node.path.at(-1) === issue.trail.at(-1);
    });
    if (!state) continue;
    const cause = `${spelled(state.node)} is ${typed(issue.at)}, and only true and false are conditions.`;
    return exchanging(subject, expression, state.node, {
      kind: "wrong-type",
      cause,
      mended: asCondition(state.node, issue.at),
    });
  }
  return undefined;
};
