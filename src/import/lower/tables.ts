import { printExpression } from "../../engine/expression/print.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { jsonObject } from "../../json/values/build.ts";
import { formatPath } from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
import type { Json } from "../../json/values/value.ts";
import { constantOf, isCurrent, same, textIn } from "./expressions.ts";
import { compute, computedBy, expressionIn } from "./steps.ts";

/** A chain of conditions that each compare one value with literals: what a `match` on a tag becomes. */
interface Table {
  readonly subject: Expression;
  readonly rows: readonly (readonly [tag: Expression, steps: Pipeline])[];
  readonly otherwise: Pipeline;
}

export function failsAlways([first]: Pipeline): boolean {
  return first?.op === "fail" && first.when === undefined;
}

function forkOf([step, ...more]: Pipeline): [Expression, Pipeline, Pipeline] | undefined {
  if (!step || more.length > 0) return undefined;
  if (step.op === "when") return [expressionIn(step, "condition"), step.branches[0]!, step.branches[1]!];
  const node = step.op === "compute" ? expressionIn(step, "expression") : undefined;
  return node?.type === "if" ? [node.condition, [compute(node.yes)], [compute(node.no)]] : undefined;
}

function alternativesOf(node: Expression): Expression[] {
  return node.type === "binary" && node.operator === "or"
    ? [node.left, node.right].flatMap(alternativesOf)
    : [node];
}

function tableOf(step: Step): Table | undefined {
  let subject: Expression | undefined;
  const rows: [Expression, Pipeline][] = [];
  const tagIn = (test: Expression): Expression | undefined =>
    test.type === "binary" &&
    test.operator === "==" &&
    test.right.type === "literal" &&
    same((subject ??= test.left), test.left)
      ? test.right
      : undefined;
  let otherwise: Pipeline = [step];
  for (let fork; (fork = forkOf(otherwise));) {
    const tags = alternativesOf(fork[0]).map(tagIn);
    if (tags.includes(undefined)) break;
    for (const tag of tags) rows.push([tag!, fork[1]]);
    otherwise = fork[2];
  }
  return rows.length >= 2 ? { subject: subject!, rows, otherwise } : undefined;
}

/** For a step that is sure to receive a string. */
export function asLookup(step: Step): Pipeline | undefined {
  const table = tableOf(step);
  if (!table || !isCurrent(table.subject)) return undefined;
  const entries = new Map<string, Json>();
  for (const [tag, steps] of table.rows) {
    const [key, result] = [textIn(tag), computedBy(steps)];
    const value = result && constantOf(result);
    if (key === undefined || !value) return undefined;
    if (!entries.has(key)) entries.set(key, value);
  }
  const lookup = { op: "lookup", table: printJson(jsonObject(entries)) } as const;
  const { otherwise } = table;
  const [failure] = otherwise;
  if (failure?.op === "fail" && failsAlways(otherwise) && failure.path === undefined)
    return [{ ...lookup, key: failure.key ?? "error.invalid" }];
  const result = computedBy(otherwise);
  if (result && isCurrent(result)) return [{ ...lookup, onMissing: "keep" }];
  return [{ op: "orElse", branches: [[lookup], otherwise] }];
}

/** @param present the paths that are sure to exist */
export function asSwitch(step: Step, present: readonly string[]): Pipeline | undefined {
  const table = tableOf(step);
  if (table?.subject.type !== "path" || table.subject.from) return undefined;
  const path = formatPath(table.subject.path);
  if (!present.includes(path)) return undefined;
  const tags = table.rows.map(([tag]) => printExpression(tag));
  return [{ op: "switch", path, tags, branches: [...table.rows.map(([, steps]) => steps), table.otherwise] }];
}
