import { formatPath, isSlice } from "../../json/paths/path.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import { enclosures } from "../../engine/recipe/step-ids.ts";
import { isOneOf } from "../../engine/steps/index.ts";
import { wordOf } from "../traps/equality-traps.ts";
import { exchanging, expressionsOf, withText } from "../expressions/expression-edits.ts";
import { call, isBinary, isCall, literal, type PathNode } from "../expressions/expression-nodes.ts";
import { fixWith, type Advice, type Subject } from "../hint.ts";
import { isCaught, type LookupFinder } from "../paths/lookups.ts";

// Slips inside an expression.

/** One hint for each node that fell into a trap. */
export function trapHints(subject: Subject): { node: Expression; advice: Advice }[] {
  return expressionsOf(subject).flatMap((expression) =>
    expression.root.all().flatMap(({ node, traps, operands }) => {
      const { trap, shown } = traps.find((each) => each.shown) ?? {};
      // An operand that lacks its quotes has the wrong type only for that reason.
      const isSymptom = operands.some((operand) =>
        operand.traps.some((each) => each.shown && each.trap.kind === "unquoted-text"),
      );
      return trap && !(isSymptom && trap.kind === "other-type")
        ? {
            node,
            advice: exchanging(subject, expression, node, { kind: trap.kind, ...trap.explain(...shown!) }),
          }
        : [];
    }),
  );
}

/** Text in quotes, which is passed over, or names that hyphens join, with the dot before them. */
const HYPHENATED =
  /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|([=!]=\s*|\.?)([\p{L}_][\p{L}\p{N}_]*(?:-[\p{L}\p{N}_]+)+)/gu;

export const hyphenated: LookupFinder = (subject, { site, role, misses }) => {
  if (!site || (role !== "read" && !site.state.failed)) return undefined;
  const isKey = (name: string): boolean =>
    misses.some(({ parent }) => parent.kind === "object" && parent.get(name));
  let slip: { name: string; meant: string } | undefined;
  const quote = (whole: string, before: string, name?: string): string => {
    if (!name || (!isKey(name) && !before.includes("="))) return whole;
    const meant = isKey(name) ? formatPath([name]) : `'${name}'`;
    slip ??= { name, meant };
    return before === "." ? meant.slice(1) : before + meant;
  };
  const step = withText(subject.step, site.expression.place, (text) => text.replace(HYPHENATED, quote));
  if (!slip) return undefined;
  const what = isKey(slip.name) ? "key" : "text";
  return {
    kind: isKey(slip.name) ? "hyphenated-key" : "unquoted-text",
    message: `In an expression, ${slip.name} is a subtraction. For the ${what}, write ${slip.meant}.`,
    fix: fixWith(subject, `Quote the ${what}`, [step]),
  };
};

/** What other languages call true, false and null. */
const CONSTANTS: Readonly<Record<string, boolean | null>> = {
  true: true,
  false: false,
  null: null,
  none: null,
  nil: null,
  undefined: null,
};

/** Whether a constant text is as likely as a key in the node's place. */
function wantsText(
  { step }: Subject,
  node: Expression,
  parent: Expression | undefined,
  inSet: boolean,
): boolean {
  if (isBinary(parent, "==", "!=")) return parent.right === node && parent.left.type !== "literal";
  if (isBinary(parent, "??")) return parent.right === node;
  if (isCall(parent, "contains", "count", "startsWith", "endsWith", "replace"))
    return parent.args[0] !== node;
  if (parent?.type === "if") return parent.condition !== node;
  return parent?.type === "array" ? isOneOf(step, "filter", "when", "fail") : !parent && inSet;
}

/** A bare word that is no key anywhere in the run. */
export const unquotedText: LookupFinder = (subject, { site, misses }) => {
  const word = site && wordOf(site.node);
  if (!site || word === undefined || isCaught(subject) || misses.some(({ depth }) => depth > 0))
    return undefined;
  const { expression, state, node, parent } = site;
  const constant = Object.hasOwn(CONSTANTS, word.toLowerCase()) ? CONSTANTS[word.toLowerCase()] : undefined;
  if (constant !== undefined && word !== "none") {
    const cause = `${word} is read as a key.`;
    return exchanging(subject, expression, node, { kind: "unquoted-text", cause, mended: literal(constant) });
  }
  const inSet =
    subject.step.op === "set" ||
    (subject.step.op === "compute" && enclosures(subject.recipe, subject.id)[0]?.step.op === "set");
  if (!wantsText(subject, node, parent, inSet)) return undefined;
  // A record that has neither key of `a ?? b` is a bad record, unless others show that b is never a key.
  if (isBinary(parent, "??") && !state.parent!.operands[0]!.survey?.hit) return undefined;
  const cause = `Nothing in this input has the key ${word}. If the text is meant, it needs quotes.`;
  return exchanging(subject, expression, node, { kind: "unquoted-text", cause, mended: literal(word) });
};

/** `items.length` */
export const lengthProperty: LookupFinder = (subject, { site, path, misses }) => {
  const isSized = misses.some(
    ({ parent, depth }) => depth === path.length - 1 && (parent.kind === "array" || parent.kind === "string"),
  );
  if (!site || !isSized || !/^(?:length|size|count)$/.test(String(path.at(-1)))) return undefined;
  const { expression, node } = site;
  const cause = `${String(path.at(-1))} is read as a key.`;
  return exchanging(subject, expression, node, {
    kind: "other-syntax",
    cause,
    mended: call("length", withoutLast(node)),
  });
};

/** `name[0:3]` */
export const sliceOfText: LookupFinder = (subject, { site, path, misses }) => {
  const last = path.at(-1);
  const isText = misses.some(({ parent, depth }) => depth === path.length - 1 && parent.kind === "string");
  if (!site || !isText || !isSlice(last) || last.slice.step !== 1) return undefined;
  const { start = 0, end } = last.slice;
  const mended = call(
    "slice",
    withoutLast(site.node),
    ...(end === undefined ? [start] : [start, end]).map(literal),
  );
  const cause = "A slice in a path takes items of an array, and nothing of a text.";
  return exchanging(subject, site.expression, site.node, { kind: "other-syntax", cause, mended });
};

function withoutLast(node: PathNode): Expression {
  return node.from && node.path.length === 1 ? node.from : { ...node, path: node.path.slice(0, -1) };
}
