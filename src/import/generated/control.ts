import { parseExpression } from "../../engine/expression/parse.ts";
import { printExpression } from "../../engine/expression/print.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { makeStep } from "../../engine/steps/index.ts";
import { totalsColumns, type Column } from "../../engine/steps/totals.ts";
import { needsObject } from "../../export/needs-object.ts";
import { dateStepOf, isDateHelper, type DateCall } from "../../export/scala/date-calls.ts";
import { COLUMNS, UNKNOWN_TAG } from "../../export/scala/steps/control.ts";
import { formatPath } from "../../json/paths/path.ts";
import { namesIn, type Case, type Node } from "../syntax/tree.ts";
import { jsonAt, jsPathAt, textAt } from "./constants.ts";
import { expressionAt } from "./expressions.ts";
import { withoutObjectCheck, type PipelineAt } from "./fields.ts";
import { bare, functionOf } from "./match.ts";
import { mismatch, type Site } from "./site.ts";
import { verified } from "./verified.ts";

// The steps that the export writes in Scala's or Play's own syntax. Each reading throws if the code is not its own.

export type StepReading = (node: Node, site: Site, pipelineAt: PipelineAt) => Step;

/** The operands of `a operator b operator c`. */
export function operandsAt(operator: string, node: Node, site: Site): Node[] {
  const operands: Node[] = [];
  let rest = node;
  for (let match; (match = site.match(`$rest ${operator} $last`, rest)); rest = match.one("rest"))
    operands.push(match.one("last"));
  return [rest, ...operands.reverse()];
}

function chainAt(operator: string, node: Node, site: Site): Node[] {
  const operands = operandsAt(operator, node, site);
  return operands.length > 1 ? operands : mismatch();
}

const and: StepReading = (node, site, pipelineAt) => {
  const match = site.match("$parts.reduce", node) ?? site.demand("$parts.reduce[JsObject, JsObject]", node);
  const parts = chainAt("and", match.one("parts"), site);
  return { op: "and", branches: parts.map((part) => withoutObjectCheck(pipelineAt(part, site))) };
};

const orElse: StepReading = (node, site, pipelineAt) => ({
  op: "orElse",
  branches: chainAt("orElse", node, site).map((branch) => pipelineAt(branch, site)),
});

const or: StepReading = (node, site, pipelineAt) => ({
  op: "orElse",
  branches: chainAt("or", node, site).map((branch) => pipelineAt(branch, site)),
  errors: "all",
});

const all: StepReading = (node, site, pipelineAt) => {
  const [input, ...checks] = chainAt("keepAnd", node, site);
  site.demand("Reads.of[JsValue]", input!);
  return { op: "all", branches: checks.map((check) => pipelineAt(check, site, false)) };
};

const pure: StepReading = (node, site) => ({
  op: "pure",
  value: jsonAt(site.demand("Reads.pure($value)", node).one("value"), site),
});

function tagOf({ pattern, guard }: Case, site: Site): string {
  if (pattern.form === "bind" && guard)
    return jsonAt(site.demand(`${pattern.name} == $tag`, guard).one("tag"), site);
  const [inner] = pattern.form === "extract" && pattern.name === "JsString" ? pattern.args : [pattern];
  return inner?.form === "equal" && !guard ? jsonAt(inner.value, site) : mismatch();
}

const dispatch: StepReading = (node, site, pipelineAt) => {
  const match =
    site.match("$path.read[JsValue].flatMap($cases)", node) ??
    site.demand("pickFromEnd($path).flatMap($cases)", node);
  const found = match.one("cases");
  const last = found.kind === "cases" ? found.cases.at(-1)! : mismatch();
  if (last.pattern.form !== "any" || last.guard) mismatch();
  const path = formatPath(jsPathAt(match.one("path"), site));
  const tagged = (found as Node & { kind: "cases" }).cases.slice(0, -1);
  const tags = tagged.map((each) => tagOf(each, site));
  const type = /^Reads\[([\w.]+)\]/.exec(site.textOf(bare(last.body)))?.[1];
  const unknown = type && site.match(UNKNOWN_TAG.replace("TYPE", type), last.body);
  const fails = unknown && formatPath(jsPathAt(unknown.one("path"), site)) === path;
  return {
    op: "switch",
    path,
    tags,
    branches: [...tagged, ...(fails ? [] : [last])].map(({ body }) => pipelineAt(body, site)),
  };
};

const remember: StepReading = (node, site, pipelineAt) => {
  const match = site.demand("$bound.flatMap($next)", node);
  const bound = match.one("bound");
  if (!site.match("$steps.widen[JsValue]", bound)) site.demand("$path.json.pick", bound);
  const {
    names: [name = mismatch()],
    body,
  } = functionOf(match.one("next")) ?? mismatch();
  const inner = site.with(name, { variable: name, type: "JsValue", isOwn: true }).inside(body);
  return { op: "let", name, branches: [pipelineAt(bound, site), pipelineAt(...inner)] };
};

function dateCallAt(node: Node, site: Site): DateCall {
  const callee = node.kind === "apply" ? node.target : node;
  if (callee.kind !== "name" || !isDateHelper(callee.name) || !site.isAsExported(callee.name)) mismatch();
  return {
    helper: callee.name,
    ...(node.kind === "apply" && { args: node.args.map((arg) => textAt(arg, site)) }),
  };
}

const date: StepReading = (node, site) =>
  dateStepOf(chainAt("map", node, site).map((each) => dateCallAt(each, site))) ?? mismatch();

function columnAt(node: Node, site: Site): Column {
  const kinds = Object.keys(COLUMNS) as Column["kind"][];
  const kind = kinds.find((each) => site.match(COLUMNS[each], node)) ?? mismatch();
  const match = site.demand(COLUMNS[kind], node);
  return {
    kind,
    path: kind === "count" ? [] : jsPathAt(match.one("path"), site),
    name: textAt(match.one("name"), site),
  };
}

const totals: StepReading = (node, site) => {
  const columns = site
    .demand("totalsOf($$columns)", node)
    .all("columns")
    .map((each) => columnAt(each, site));
  const of = (kind: Column["kind"]): Column["path"][] =>
    columns.filter((each) => each.kind === kind).map(({ path }) => path);
  const paths = {
    by: of("by"),
    sum: of("sum"),
    average: of("average"),
    least: of("least"),
    greatest: of("greatest"),
  };
  const count = columns.find(({ kind }) => kind === "count")?.name ?? "";
  const names = (all: readonly Column[]): string => JSON.stringify(all.map(({ kind, name }) => [kind, name]));
  if (names(totalsColumns({ ...paths, count })) !== names(columns)) mismatch();
  const given = Object.entries(paths).filter(([, list]) => list.length > 0);
  const fields = given.map(([kind, list]) => [kind, list.map((path) => formatPath(path))] as const);
  return makeStep("totals", { ...Object.fromEntries(fields), ...(count !== "" && { count }) });
};

export const CONTROL_READINGS: readonly StepReading[] = [
  and,
  orElse,
  or,
  all,
  pure,
  dispatch,
  remember,
  date,
  totals,
];

/** `if (condition) a else b`, perhaps after one generator. */
export const when: StepReading = (node, site, pipelineAt) => {
  const match = site.match("$reads.flatMap($next)", node);
  const reads = match && site.resolved(match.one("reads"));
  const {
    names: [name = ""],
    body,
  } = match ? (functionOf(match.one("next")) ?? mismatch()) : { names: [], body: node };
  const choice = bare(body);
  if (choice.kind !== "if" || !choice.no || [choice.yes, choice.no].some((each) => namesIn(each).has(name)))
    mismatch();
  const inner = reads ? site.with(name, { value: expressionAt(reads, site) }) : site;
  const nodes = reads ? [reads, choice.condition] : [choice.condition];
  const condition = printExpression(verified(expressionAt(choice.condition, inner), nodes, "truth", site));
  const branch = (steps: Pipeline): Pipeline =>
    steps.length === 1 && needsObject(parseExpression(condition)) ? withoutObjectCheck(steps) : steps;
  return {
    op: "when",
    condition,
    branches: [choice.yes, choice.no].map((each) => branch(pipelineAt(each, site))),
  };
};
