import type { Field, FieldValue } from "../../engine/declaration/fields.ts";
import { printExpression } from "../../engine/expression/print.ts";
import type { JsonText, Step } from "../../engine/recipe/recipe.ts";
import { definitionOf, isInPlace, isOp, makeStep, type Op } from "../../engine/steps/index.ts";
import { STEP_CALLS, type HelperCall } from "./released-calls.ts";
import { formatPath } from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
import * as build from "../lower/expressions.ts";
import { marked, marksOf } from "../lower/marks.ts";
import { unsupported } from "../lower/unsupported.ts";
import { given, type Argument, type Call } from "../symbolic/call.ts";
import {
  conditionOf,
  constantCount,
  constantText,
  itemsOf,
  jsonOf,
  mismatch,
  pathOf,
} from "../symbolic/convert.ts";
import { readsOf } from "../symbolic/functions.ts";
import type { Translation } from "../symbolic/translation.ts";
import { JS_VALUE } from "../symbolic/types.ts";
import { reads, type Value } from "../symbolic/values.ts";
import type { Parameter } from "../syntax/tree.ts";
import { exportedExpression, exprOf } from "./released-expressions.ts";

// The helpers of the first release's export, read back by the tables that wrote them.

function constantJson(t: Translation, value: Value): JsonText {
  return printJson(
    build.constantOf(jsonOf(t, value).expression) ?? unsupported("This step needs a constant value"),
  );
}

/** One argument as a field stores it, or as an entry of a list field. */
function stored(
  t: Translation,
  field: Field,
  arg: Argument,
  words: Readonly<Record<string, string>> = {},
): unknown {
  switch (field.kind) {
    case "path":
    case "paths":
      return formatPath(pathOf(arg.value()));
    case "value":
    case "values":
      return constantJson(t, arg.value());
    case "count":
      return constantCount(t, arg.value(), "a count");
    case "flag":
      return build.truthIn(conditionOf(t, arg.value())) ?? unsupported("This step needs true or false");
    case "choice": {
      const word = Object.keys(words).find(
        (each) => words[each] === arg.code && t.helpers.has(arg.code!.split(".")[0]!),
      );
      return word ?? unsupported(`Expected one of ${Object.values(words).join(", ")}, as Graft exports it`);
    }
    case "regex":
    case "expression": {
      const expression = exprOf(arg.value());
      return field.kind === "regex" ? build.textIn(expression) : printExpression(expression);
    }
    case "steps":
    case "branches":
      return arg.reads().steps;
    default:
      return constantText(t, arg.value(), "a text");
  }
}

const LISTS = ["paths", "values", "texts", "branches"];

function helperStep(op: Op, { args = [], named = [], words }: HelperCall, call: Call): Step {
  const { t } = call;
  const { fields } = definitionOf(op);
  const all = call.list();
  const positional = all.filter(({ name }) => name === undefined);
  if (all.some(({ name, spread }) => spread || (name !== undefined && ![...args, ...named].includes(name))))
    unsupported(`${call.name} does not take these arguments`);
  const entries = [...args, ...named].flatMap((name) => {
    const field = fields[name]!;
    const read = (arg: Argument): unknown => stored(t, field, arg, words?.[name]);
    const isList = LISTS.includes(field.kind);
    if (isList && args.includes(name)) return [[name, positional.splice(0).map(read)] as const];
    const arg = all.find((each) => each.name === name) ?? positional.shift();
    if (!arg) return args.includes(name) ? unsupported(`${call.name} lacks an argument`) : [];
    const items = isList ? (itemsOf(arg.value()) ?? mismatch("a literal list", arg.value())) : undefined;
    const value = items?.map((item) => read(given(t, item))) ?? read(arg);
    return JSON.stringify(value) === JSON.stringify(field.fallback) ? [] : [[name, value] as const];
  });
  // After its pattern, capture lists the names of the groups, which the pattern has too.
  if (positional.length > 0 && op !== "capture") unsupported(`${call.name} does not take these arguments`);
  return atItsPath(makeStep(op, Object.fromEntries(entries) as Record<string, FieldValue>));
}

/** The export writes the `path` of a step such as `sort` as a `replace` around it. */
function atItsPath(step: Step): Step {
  const [only, ...more] = step.op === "replace" ? step.steps : [];
  const fits =
    only && marksOf(only).verbatim && more.length === 0 && isInPlace(only) && only.path === undefined;
  return fits ? { ...only, path: step.path } : step;
}

function switchStep(call: Call): Step {
  const { t } = call;
  const path = formatPath(pathOf(call.value()));
  const cases = call
    .values()
    .map((pair) =>
      pair.is === "tuple" && pair.items.length === 2 ? pair.items : mismatch("tag -> steps", pair),
    );
  const branches = cases.map(([, steps]) => readsOf(t, steps!).steps);
  if (call.name === "dispatchOr") branches.push(call.arg().reads().steps);
  return { op: "switch", path, tags: cases.map(([tag]) => constantJson(t, tag!)), branches };
}

/** What a call of a helper gives, if it is one that the export writes. */
export function exportedCall(call: Call): Value | undefined {
  const { name } = call;
  if (name === "Every") return { is: "library", name };
  const form = Object.entries<HelperCall>(STEP_CALLS).find(([, each]) => each.name === name);
  const step =
    form && isOp(form[0])
      ? helperStep(form[0], form[1], call)
      : /^dispatch(?:Or)?$/.test(name)
        ? switchStep(call)
        : undefined;
  return step ? reads([marked(step, { verbatim: true })], JS_VALUE) : exportedExpression(call);
}

/** `Params()`, whose fields are the recipe's parameters. */
export function exportedParams({ t, scope }: Call, fields: readonly Parameter[]): Value | undefined {
  if (!fields.every(({ type, fallback }) => type?.name === "JsValue" && fallback)) return undefined;
  const values = fields.map(
    ({ name, fallback }) =>
      [name, t.declaredParam(name, constantJson(t, t.evaluate(fallback!, scope)))] as const,
  );
  return { is: "module", name: "Params", scope: scope.inner(values) };
}
