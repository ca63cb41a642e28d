import { printExpression } from "../../engine/expression/print.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { definitionOf, isOneOf, type Op, type StepOf } from "../../engine/steps/index.ts";
import { parsePath } from "../../json/paths/parse-path.ts";
import { formatPath, isPlain, type Path } from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
import type { Kind } from "../../json/values/value.ts";
import { at, constantOf, contains, CURRENT, isCurrent, not, textIn } from "./expressions.ts";
import { marksOf, unmarked } from "./marks.ts";
import { compute, expressionIn, mapInner, passesOn, substitute, THROWN, uses } from "./steps.ts";
import { asLookup, asSwitch, failsAlways } from "./tables.ts";

/** What is certain of the value that a step receives. */
interface Known {
  /** As `expect` names it. */
  readonly type?: string;
  /** Paths that were checked to exist. */
  readonly present: readonly string[];
}

const NOTHING_KNOWN: Known = { present: [] };

/** The steps that fail on any other kind just as `expect` does. */
const DEMANDS: Readonly<Record<string, readonly Op[]>> = {
  string: ["minLength", "maxLength", "pattern", "email", "replaceText", "split"],
  number: ["min", "max"],
  array: ["each", "itemCount", "filter", "sort", "distinct", "flatten"],
  object: ["eachValue", "entries"],
};

/** Takes off the marks that only the importer reads, and each `replace $` that hides a path from no later step. */
export function finish(steps: Pipeline, endsPath = true): Pipeline {
  return steps.flatMap((marked, i) => {
    const [step, { verbatim }] = [unmarked(marked), marksOf(marked)];
    const isLast = endsPath && i === steps.length - 1;
    if (step.op === "replace" && step.path === "$" && !verbatim && isLast) return finish(step.steps);
    const hides = !definitionOf(step.op).leavesPath;
    return mapInner(step, (inner) =>
      finish(inner, hides || (isLast && step.path !== "$" && step.op !== "and")),
    );
  });
}

/** The cards that a person would have built, with the same results and errors. */
export function tidy(steps: Pipeline, start = NOTHING_KNOWN): Pipeline {
  const done: Step[] = [];
  let known = start;
  for (const pending = steps.toReversed(); pending.length > 0;) {
    const next = pending.pop()!;
    const simpler = marksOf(next).verbatim ? undefined : simplify(next, known);
    if (simpler) {
      pending.push(...simpler.toReversed());
      continue;
    }
    const step = fuse(mapInner(next, (inner) => tidy(inner, next.branches ? known : NOTHING_KNOWN)));
    const last = done.at(-1);
    if (last?.op === "expect" && step.path === undefined && DEMANDS[last.type]?.includes(step.op)) done.pop();
    if (last?.op === "check" && !last.steps && step.op === "check" && step.path === last.path) done.pop();
    if (last?.op === "remove" && step.op === "remove" && isFlat(last) && isFlat(step))
      done.splice(-1, 1, { ...step, paths: [...last.paths, ...step.paths] });
    else if (!(
      step.op === "check" &&
      done.length > 0 &&
      JSON.stringify(done.at(-1)) === JSON.stringify(step)
    ))
      done.push(step);
    if (failsAlways([step]) && !marksOf(step).verbatim && !pending.some(({ op }) => op === "scala")) break;
    known = knownAfter(step, known);
  }
  return done;
}

function isFlat(remove: StepOf<"remove">): boolean {
  return remove.paths.map(parsePath).every((path) => path.length === 1 && typeof path[0] === "string");
}

function knownAfter(step: Step, known: Known): Known {
  if (step.op === "expect") return { ...known, type: step.type };
  if (step.op === "check") return { ...known, present: [...known.present, step.path] };
  if (passesOn(step)) return known;
  const staysObject =
    known.type === "object" && (step.op === "remove" || (step.op === "set" && step.path !== "$"));
  return staysObject ? { type: "object", present: [] } : NOTHING_KNOWN;
}

function simplify(step: Step, known: Known): Pipeline | undefined {
  switch (step.op) {
    case "pick":
      return step.path === "$" ? [] : undefined;
    case "expect":
      return step.type === known.type ? [] : undefined;
    case "all":
      return simplifyAll(step);
    case "let":
      return simplifyLet(step);
    case "when":
      return (known.type === "string" && asLookup(step)) || asSwitch(step, known.present) || asFailure(step);
    case "compute": {
      const expression = expressionIn(step, "expression");
      const constant = constantOf(expression);
      if (constant) return [{ op: "pure", value: printJson(constant) }];
      if (isCurrent(expression)) return [];
      if (known.type === "string") return asLookup(step);
      return known.type === "object" ? asEdits(expression, new Set()) : undefined;
    }
    default:
      return undefined;
  }
}

/** Simplifies a step whose inner steps are tidy. */
function fuse(step: Step): Step {
  const [first, ...others] = step.steps ?? [];
  if (
    step.op === "copyFrom" &&
    first?.op === "pure" &&
    (step.path !== "$" || first.value[0] === "{") &&
    others.length === 0
  )
    return { op: "put", path: step.path, value: first.value };
  if ((step.op === "pickBranch" || step.op === "check") && !first) return { op: step.op, path: step.path };
  if (step.op === "each" && !first && step.path === undefined) return { op: "expect", type: "array" };
  if (step.op === "and") return { ...step, branches: step.branches.map(withoutObjectCheck) };
  if (step.path === "$" && isOneOf(step, "update", "copyFrom", "pickBranch") && first)
    return { ...step, steps: withoutObjectCheck([first, ...others]) };
  if (step.op !== "let") return step;
  const [value, [only, ...more]] = step.branches as [Pipeline, Pipeline];
  const [stored, ...later] = only?.steps ?? [];
  const stores =
    only?.op === "set" &&
    later.length === 0 &&
    stored?.op === "compute" &&
    stored.expression === `$${step.name}`;
  return stores && more.length === 0 ? { ...only, steps: value } : step;
}

/** For the steps of a step that itself demands an object of them. */
function withoutObjectCheck(steps: Pipeline): Pipeline {
  const last = steps.at(-1);
  return last?.op === "expect" && last.type === "object" ? steps.slice(0, -1) : steps;
}

function pathIn(node: Expression): Path | undefined {
  return node.type === "path" && !node.from && isPlain(node.path) ? node.path : undefined;
}

function checkAt(path: Path, steps: Pipeline): Pipeline {
  if (path.length > 0) return [{ op: "check", path: formatPath(path), steps }];
  return steps.every(passesOn) ? steps : [{ op: "all", branches: [steps] }];
}

function simplifyAll(step: StepOf<"all">): Pipeline | undefined {
  const { branches } = step;
  if (marksOf(step).probe) {
    const [value, ...steps] = branches[0]!;
    const path = pathIn(expressionIn(value!, "expression"));
    return path ? checkAt(path, steps) : [{ op: "all", branches }];
  }
  if (branches.length < 2 && branches.flat().every(passesOn)) return branches.flat();
  const isNested = (branch: Pipeline): boolean =>
    branch.length === 1 && branch[0]!.op === "all" && !marksOf(branch[0]!).probe;
  if (!branches.some((branch) => branch.length === 0 || isNested(branch))) return undefined;
  const flat = branches.flatMap((branch) => (isNested(branch) ? branch[0]!.branches! : [branch]));
  return [{ op: "all", branches: flat.filter((branch) => branch.length > 0) }];
}

/** A name for a checked part of the input needs no `let` as long as the input is at hand. */
function simplifyLet(step: StepOf<"let">): Pipeline | undefined {
  const [value, body] = step.branches as [Pipeline, Pipeline];
  const [first] = value;
  const picks = first?.op === "pick";
  const path = picks ? parsePath(first.path) : [];
  const checks = picks ? value.slice(1) : value;
  if (!isPlain(path) || !checks.every(passesOn)) return undefined;
  const direct = substitute(body, step.name, at(CURRENT, ...path));
  return uses(direct, step.name) ? undefined : [...checkAt(path, checks), ...direct];
}

/** A `when` of which one branch only fails. */
function asFailure(step: StepOf<"when">): Pipeline | undefined {
  const failing = step.branches.findIndex(failsAlways);
  if (failing < 0) return undefined;
  const failure = step.branches[failing]![0] as StepOf<"fail">;
  const rest = step.branches[1 - failing]!;
  const condition = expressionIn(step, "condition");
  const fails = printExpression(failing === 0 ? condition : not(condition));
  const type =
    failure.key === THROWN ? (/^type\(\$\) != "(\w+)"$/.exec(fails)?.[1] as Kind | undefined) : undefined;
  return [type ? { op: "expect", type } : { ...failure, when: fails }, ...rest];
}

/** `$ + {a: 1}` and `without($, "b")` as `set` and `remove`, unless a value reads what an earlier edit `touched`. */
function asEdits(node: Expression, touched: Set<string>): Pipeline | undefined {
  if (isCurrent(node)) return [];
  if (node.type === "call" && node.name === "without") {
    const key = textIn(node.args[1]!);
    const before = key === undefined ? undefined : asEdits(node.args[0]!, touched);
    touched.add(key!);
    return before && [...before, { op: "remove", paths: [formatPath([key!])] }];
  }
  if (node.type !== "binary" || node.operator !== "+" || node.right.type !== "object") return undefined;
  const edits = asEdits(node.left, touched)?.slice();
  const isStale = (part: Expression): boolean =>
    part.type === "path" &&
    !part.from &&
    touched.size > 0 &&
    (typeof part.path[0] !== "string" || touched.has(part.path[0]));
  for (const [key, value] of node.right.members) {
    if (typeof key !== "string" || contains(value, isStale)) return undefined;
    touched.add(key);
    edits?.push({ op: "set", path: formatPath([key]), steps: [compute(value)] });
  }
  return edits;
}
