import { parseExpression } from "../../../engine/expression/parse.ts";
import { operandPath, operandsOf, type Expression } from "../../../engine/expression/tree.ts";
import type { Pipeline } from "../../../engine/recipe/recipe.ts";
import { fieldsOf, type StepOf } from "../../../engine/steps/index.ts";
import { totalsColumns } from "../../../engine/steps/totals.ts";
import type { Path } from "../../../json/paths/path.ts";
import { parsePath } from "../../../json/paths/parse-path.ts";
import { parseJson } from "../../../json/reading/parse.ts";
import { jsonEquals } from "../../../json/values/compare.ts";
import type { Json } from "../../../json/values/value.ts";
import { group, indent, NEWLINE, SPACE, type Code } from "../../layout.ts";
import { needsObject } from "../../needs-object.ts";
import { dateCalls, dateCallText } from "../date-calls.ts";
import { asJson, typed } from "../expressions/typed.ts";
import { scalaString } from "../literals.ts";
import { isPlayPlain, jsPath } from "../paths.ts";
import { NODES } from "../expressions/forms.ts";
import { branchingReads, expressionReads } from "../expressions/index.ts";
import { atom, called, LOOSE, loose, operand, textOf } from "../piece.ts";
import { alike, chain, givingObject, of, type Reads } from "../reads.ts";
import { IMPORTS, type Scope } from "../scope.ts";
import { jsValue, SCALA_TYPES } from "../values.ts";
import { binding } from "../variables.ts";
import type { ControlOp } from "./forms.ts";
import { ERRORS_ONLY, VALUE_AND_PATH, VALUE_ONLY, type Place } from "./place.ts";

/** How many operands Play's `and` takes. */
const MOST_OPERANDS = 22;

export const UNKNOWN_TAG = 'Reads[TYPE](_ => JsError($path, "error.unknown.type"))';

export const COLUMNS = {
  by: "keyColumn($name, $path)",
  count: "countColumn($name)",
  sum: "sumColumn($name, $path)",
  average: "averageColumn($name, $path)",
  least: "leastColumn($name, $path)",
  greatest: "greatestColumn($name, $path)",
} as const;

/** The variables that a rule takes from the step that runs it. It sees the recipe's parameters by itself. */
export function ruleParameters(rule: string, { analysis, params }: Scope): string[] {
  return analysis.readByRule(rule).filter((name) => !params.has(name));
}

/** Deep merging is not associative, so a longer list nests to the left. */
function reduced(operands: readonly Reads[], reduce: string): Reads {
  const merged = {
    ...atom([operand(chain("and", operands.slice(0, MOST_OPERANDS))), reduce]),
    type: "JsObject",
  };
  return operands.length > MOST_OPERANDS
    ? reduced([merged, ...operands.slice(MOST_OPERANDS)], reduce)
    : merged;
}

/** Only a read of a field leaves a path in its success. */
function readsField(node: Expression): boolean {
  return operandPath(node).length > 0 || operandsOf(node).some(readsField);
}

function tagPattern(tag: Json, name: string): Code {
  if (tag.kind === "boolean") return tag.value ? "JsTrue" : "JsFalse";
  const isLiteral = tag.kind === "null" || (tag.kind === "string" && scalaString(tag.value)[0] === '"');
  return isLiteral ? jsValue(tag) : [`${name} if ${name} == `, jsValue(tag)];
}

function inBranch({ pathMatters, inner }: Place, wish = "branch"): (steps: Pipeline) => Reads {
  return (steps) => inner(steps, { isUsed: true, pathMatters }, wish);
}

export const CONTROL_FORMS: { readonly [O in ControlOp]: (step: StepOf<O>, place: Place) => Reads } = {
  and({ branches }, { scope, inner }) {
    const operands = branches.map((steps) => givingObject(inner(steps, VALUE_AND_PATH, "part")));
    if (operands.length < 2) return operands[0] ?? { ...atom("Reads.pure(Json.obj())"), type: "JsObject" };
    // All of Reads brings a reducer to arrays too, and Scala 3 cannot choose between the two.
    scope.imports.add(IMPORTS.syntax).add(scope.hasPastedCode ? IMPORTS.reads : IMPORTS.reducer);
    return reduced(operands, scope.hasPastedCode ? ".reduce[JsObject, JsObject]" : ".reduce");
  },
  orElse({ branches, errors }, place) {
    if (errors === "all" && branches.length > 1) place.scope.imports.add(IMPORTS.syntax);
    return chain(errors === "all" ? "or" : "orElse", alike(branches.map(inBranch(place))));
  },
  all({ branches }, { scope, inner }) {
    const checks = branches.map((steps) => inner(steps, ERRORS_ONLY, "checks"));
    if (checks.length > 0) scope.imports.add(IMPORTS.syntax);
    return { ...chain("keepAnd", [of("JsValue"), ...checks]), type: "JsValue" };
  },
  when: ({ condition, branches }, place) =>
    branchingReads(parseExpression(condition), place.scope, () => {
      const both = branches.map(inBranch(place));
      const onObject =
        needsObject(parseExpression(condition)) && both.some(({ type }) => type === "JsObject");
      return both.map((reads) => (onObject && reads.code === of("JsValue").code ? of("JsObject") : reads));
    }),
  switch({ path, tags, branches }, place) {
    const { scope } = place;
    const at = jsPath(parsePath(path));
    const values = tags.map((tag) => parseJson(tag));
    const isReached = (_: unknown, i: number): boolean =>
      i >= values.length || values.findIndex((other) => jsonEquals(other, values[i]!)) === i;
    return scope.locally(() => {
      const name = scope.local("tag");
      const bodies = alike(
        branches.flatMap((steps, i) =>
          isReached(steps, i) ? inBranch(place, `${tags[i] ?? "other"} reads`)(steps) : [],
        ),
      );
      const type = bodies[0]?.type ?? "JsValue";
      const patterns = [...values.filter(isReached).map((tag) => tagPattern(tag, name)), "_"];
      const unknown = scope.fill(UNKNOWN_TAG.replace("TYPE", type), { path: at });
      const cases = patterns.map((pattern, i) => [
        NEWLINE,
        group(["case ", pattern, " =>", indent(SPACE, (bodies[i] ?? unknown).code)]),
      ]);
      const tag = scope.fill(isPlayPlain(parsePath(path)) ? "$at.read[JsValue]" : "pickFromEnd($at)", { at });
      return { ...atom([tag.code, ".flatMap {", indent(cases), NEWLINE, "}"]), type };
    });
  },
  let({ name, branches: [bound, body] }, place) {
    const { scope, inner } = place;
    const value = inner(bound!, VALUE_ONLY, `${name} reads`);
    // The import knows a let by what it starts with: a pick, or this widen.
    const isPick = value.operator === undefined && textOf(value).endsWith(".json.pick");
    const reads = isPick ? value : { ...scope.fill(NODES.remembered, { reads: value }), type: "JsValue" };
    return binding(
      reads,
      scope,
      () => scope.declare(name),
      () => inBranch(place)(body!),
    );
  },
  rule({ name }, { scope }) {
    scope.rules.add(name);
    scope.pin();
    const args = ruleParameters(name, scope).map((each) => scope.find(each)!);
    const values = args.map((variable) => asJson(typed(variable.type, scope.use(variable))));
    const reads = values.length > 0 ? called(`${name}Rule`, ...values) : atom(`${name}Rule`);
    return { ...(scope.inRules ? called("__.lazyRead", reads) : reads), type: "JsValue" };
  },
  totals(step, { scope }) {
    const { count, by, sum, average, least, greatest } = fieldsOf(step);
    const paths = (texts: readonly string[]): Path[] => texts.map((text) => parsePath(text));
    const fields = {
      count,
      by: paths(by),
      sum: paths(sum),
      average: paths(average),
      least: paths(least),
      greatest: paths(greatest),
    };
    const columns = totalsColumns(fields).map(({ kind, name, path }) =>
      scope.fill(COLUMNS[kind], { name: atom(scalaString(name)), path: jsPath(path) }),
    );
    return { ...scope.fill("totalsOf($$columns)", { columns }), type: "JsValue" };
  },
  scala({ code }, { scope }) {
    scope.imports.add(IMPORTS.syntax).add(IMPORTS.reads);
    scope.pin();
    // A comment at its end must not swallow what follows.
    const closed = code.includes("//") ? `${code}\n` : code;
    return { ...(/^[\w.]+$/.test(code) ? atom(closed) : loose(closed)), type: undefined };
  },
  pure({ value }) {
    const json = parseJson(value);
    return { ...called("Reads.pure", atom(jsValue(json))), type: SCALA_TYPES[json.kind] };
  },
  compute({ expression }, { scope, pathMatters }) {
    const node = parseExpression(expression);
    const write = (): Reads => expressionReads(node, scope, "json");
    if (!pathMatters || !readsField(node)) return write();
    const reads = scope.named("computed", write, ({ binds }) => binds === LOOSE);
    return { ...scope.fill("forgetPath($reads)", { reads }), type: reads.type };
  },
  date(step, { scope }) {
    const calls = dateCalls(fieldsOf(step));
    for (const { helper } of calls) scope.words.add(helper);
    const [reader, ...functions] = calls.map(dateCallText);
    const code = functions.reduce(
      (target, each) => scope.fill("$target.map($each)", { target, each: atom(each) }),
      atom(reader!),
    );
    return scope.named(
      "date step",
      () => ({ ...code, type: "JsValue" }),
      () => scope.here.isInFunction,
    );
  },
};
