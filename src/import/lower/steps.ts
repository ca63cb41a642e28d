import { parseExpression } from "../../engine/expression/parse.ts";
import { printExpression } from "../../engine/expression/print.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { definitionOf, fieldValue, type Op } from "../../engine/steps/index.ts";
import { compilePattern } from "../../engine/text/regex.ts";
import { TextSyntaxError } from "../../json/paths/parse-path.ts";
import { formatPath, type Path } from "../../json/paths/path.ts";
import { CURRENT, mapAtCurrent, mentions, truthIn } from "./expressions.ts";
import { marked, marksOf } from "./marks.ts";
import { unsupported } from "./unsupported.ts";

function refusing<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof TextSyntaxError) unsupported(error.message);
    throw error;
  }
}

export function expressionIn(step: Step, field: string): Expression {
  return refusing(() =>
    parseExpression((fieldValue(step, field) ?? definitionOf(step.op).fields[field]!.fallback) as string),
  );
}

/** `regex`, which must be in the part of Java's dialect that the engine has. */
export function runnable(regex: string): string {
  return refusing(() => compilePattern(regex)).typed;
}

export function compute(expression: Expression): Step {
  return { op: "compute", expression: printExpression(expression) };
}

/** The expression, if computing it is all that the steps do. */
export function computedBy([step, ...more]: Pipeline): Expression | undefined {
  return step?.op === "compute" && more.length === 0 ? expressionIn(step, "expression") : undefined;
}

export function when(condition: Expression, yes: Pipeline, no: Pipeline): Step {
  return { op: "when", condition: printExpression(condition), branches: [yes, no] };
}

export function remember(name: string, value: Pipeline, body: Pipeline): Step {
  return { op: "let", name, branches: [value, body] };
}

/** An error as Scala code raises it. */
export interface Issue {
  readonly key: string;
  readonly path?: Path;
  readonly message?: string;
  readonly args?: readonly Expression[];
}

export function failWhen(condition: Expression, { key, path = [], message }: Issue): Pipeline {
  if (truthIn(condition) === false) return [];
  const words = message ?? (key.includes(" ") ? `is not valid: ${key}` : undefined);
  return [
    {
      op: "fail",
      ...(truthIn(condition) === undefined && { when: printExpression(condition) }),
      ...(path.length > 0 && { path: formatPath(path) }),
      key,
      ...(words && { message: words }),
    },
  ];
}

/** The key of the errors that stand for an exception. */
export const THROWN = "error.thrown";

/** Runs `steps` on a value only for their errors, which stand for an exception. `tidy` makes it a plain check. */
export function probe(value: Expression, steps: Pipeline): Step {
  return marked({ op: "all", branches: [[compute(value), ...steps]] }, { probe: true });
}

const CHECKS: readonly Op[] = [
  "check",
  "expect",
  "min",
  "max",
  "minLength",
  "maxLength",
  "pattern",
  "email",
  "itemCount",
  "all",
  "fail",
];

/** Whether the step gives what it receives, if it gives anything. */
export function passesOn(step: Step): boolean {
  if (step.op === "each" && step.onError === undefined) return step.steps.every(passesOn);
  return CHECKS.includes(step.op) || (step.op === "compute" && step.expression === "$");
}

function leavesPath(step: Step): boolean {
  const { op, path, steps, branches } = step;
  if (!definitionOf(op).leavesPath || (op === "and" && branches.length > 1)) return false;
  if (op === "let") return branches[1]!.some(leavesPath);
  if (branches) return branches.some((branch) => branch.some(leavesPath));
  return (op !== "copyFrom" && path !== "$") || (steps ?? []).some(leavesPath);
}

/** Runs `steps` without leaving a path that Play would put before later errors. */
export function withoutPath(steps: Pipeline): Pipeline {
  return steps.some(leavesPath) ? [{ op: "replace", path: "$", steps }] : steps;
}

export function mapInner(step: Step, change: (steps: Pipeline) => Pipeline): Step {
  if (step.branches) return { ...step, branches: step.branches.map((branch) => change(branch)) };
  return step.steps ? { ...step, steps: change(step.steps) } : step;
}

function expressionFields(step: Step, perItem: boolean): string[] {
  return Object.entries(definitionOf(step.op).fields).flatMap(([name, field]) =>
    field.kind === "expression" && fieldValue(step, name) !== undefined && (perItem || !field.perItem)
      ? name
      : [],
  );
}

export function uses(steps: Pipeline, name: string): boolean {
  const reads = (step: Step, field: string): boolean =>
    (fieldValue(step, field) as string).includes(`$${name}`) && mentions(expressionIn(step, field), name);
  return steps.some(
    (step) =>
      marksOf(step).reads?.includes(`$${name}`) ||
      expressionFields(step, true).some((field) => reads(step, field)) ||
      (step.branches ?? [step.steps ?? []]).some((inner) => uses(inner, name)),
  );
}

/** Puts `value`, an expression on the pipeline's input, for `$name` wherever `$` still is that input. */
export function substitute(steps: Pipeline, name: string, value: Expression): Pipeline {
  const swap = (node: Expression): Expression =>
    node.type === "variable" && node.name === name ? value : mapAtCurrent(node, swap);
  let atInput = true;
  return steps.map((step) => {
    // What the export wrote stays as it is: a type error at `$name` has another path than one at `a.b`.
    atInput &&= !marksOf(step).verbatim;
    if (!atInput) return step;
    // A step that stays the same object can still be told as a part of a named transformer.
    if (!uses([step], name)) {
      atInput = passesOn(step);
      return step;
    }
    const fields =
      step.path !== undefined && definitionOf(step.op).inPlace ? [] : expressionFields(step, false);
    let result = step;
    for (const field of fields)
      result = { ...result, [field]: printExpression(swap(expressionIn(step, field))) };
    if (
      step.branches ||
      step.op === "set" ||
      step.op === "copyFrom" ||
      (step.op === "replace" && step.path === "$")
    )
      result = mapInner(result, (inner) => substitute(inner, name, value));
    atInput = passesOn(result);
    return result;
  });
}

/** `steps`, in which `$name` is their input. */
export function withInput(name: string, steps: Pipeline): Pipeline {
  const direct = substitute(steps, name, CURRENT);
  return uses(direct, name) ? [remember(name, [], direct)] : direct;
}

/** Work that an expression needs done first: steps whose result gets a name, or checks. Neither reads `$`. */
export interface Effect {
  readonly name?: string;
  readonly steps: Pipeline;
}

/**
 * `body` after `effects`.
 * @param keepsInput whether a rest of the pipeline needs the input, so that steps cannot simply follow each other
 */
export function afterEffects(
  effects: readonly Effect[],
  body: Pipeline,
  keepsInput: (rest: Pipeline) => boolean,
): Pipeline {
  return effects.reduceRight((rest, { name, steps }): Pipeline => {
    if (name === undefined) return [...steps, ...rest];
    return keepsInput(rest) ? [remember(name, steps, rest)] : [...steps, ...withInput(name, rest)];
  }, body);
}

/** The variables that `steps` read and do not name themselves. */
export function variablesFreeIn(steps: Pipeline): string[] {
  const text = JSON.stringify(steps);
  const mentioned = new Set(text.match(/(?<=\$)\w+/g));
  return [...mentioned].filter((name) => !text.includes(`"op":"let","name":"${name}"`) && uses(steps, name));
}

/** A name like `wish` that is not yet `taken`, and that is taken from now on. */
export function freshName(wish: string, taken: Set<string>): string {
  const base = /^_\d*$/.test(wish) ? "it" : wish.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
  let name = base;
  for (let n = 2; taken.has(name); n++) name = base + n;
  taken.add(name);
  return name;
}
