import type { Field, FieldValue } from "../../engine/declaration/fields.ts";
import { parseExpression } from "../../engine/expression/parse.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { definitionOf, fieldsOf, stepsOfSet, type FieldsOf, type Op } from "../../engine/steps/index.ts";
import { compilePattern } from "../../engine/text/regex.ts";
import { parsePath } from "../../json/paths/parse-path.ts";
import { isKeyPath, isWildcard } from "../../json/paths/path.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { call, group, indent, parenthesized, SPACE, type Code } from "../layout.ts";
import { STEP_CALLS, type HelperCall } from "./calls.ts";
import { expressionCode } from "./expressions.ts";
import { scalaNumber, scalaString } from "./literals.ts";
import { chain, givingObject, of, operand, widened, type Reads } from "./reads.ts";
import { IMPORTS, type Scope } from "./scope.ts";
import { jsPath, jsValue, regexLiteral, SCALA_TYPES } from "./values.ts";

type Form<O extends Op> = (fields: FieldsOf<O>, scope: Scope, op: O) => Reads;

/** How many operands Play's `and` takes. */
const MOST_OPERANDS = 22;

export function pipelineReads(steps: Pipeline, scope: Scope, onePerLine = false): Reads {
  const live = steps.filter((step) => !step.off).map((step) => stepReads(step, scope));
  return live.length === 0 ? of("JsValue") : chain("andThen", live, onePerLine);
}

function stepReads(step: Step, scope: Scope): Reads {
  const op = step.op;
  if (step.op === "set") step = { op: "set", path: step.path, steps: stepsOfSet(step) };
  if (!FORMS[op]) throw new Error(`PENDING: ${op}`);
  const reads = (FORMS[op] as Form<Op>)(fieldsOf(step), scope, op);
  const path = definitionOf(op).inPlace ? parsePath((step.path as string | undefined) ?? "$") : [];
  if (path.length === 0) return reads;
  return helperReads(scope, STEP_CALLS.replace.name, jsPath(path, scope), reads.code);
}

function helperReads(scope: Scope, name: string, ...args: Code[]): Reads {
  return { code: call(scope.helper(name), ...args), type: "JsValue" };
}

/** A field as arguments: one, or one for each entry of a list. */
function fieldCodes(
  field: Field,
  stored: FieldValue,
  scope: Scope,
  words?: Readonly<Record<string, string>>,
): Code[] {
  const texts = [stored].flat() as string[];
  switch (field.kind) {
    case "path":
    case "paths":
      return texts.map((text) => jsPath(parsePath(text), scope));
    case "value":
    case "values":
      return texts.map((text) => jsValue(parseJson(text)));
    case "text":
    case "texts":
      return texts.map(scalaString);
    case "count":
    case "flag":
      return [String(stored)];
    case "choice":
      return [scope.helper(words![stored as string]!)];
    case "regex":
      return texts.map(regexLiteral);
    case "expression":
      return [expressionCode(parseExpression(stored as string), scope)];
    case "rule":
      return [scope.rule(stored as string)];
    case "steps":
      return [pipelineReads(stored as Pipeline, scope).code];
    case "branches":
      return (stored as readonly Pipeline[]).map((steps) => pipelineReads(steps, scope).code);
    default:
      throw new Error("PENDING");
  }
}

/** The call that STEP_CALLS describes. */
function byHelper(fields: object, scope: Scope, op: keyof typeof STEP_CALLS, ...more: Code[]): Reads {
  const { name, args = [], named = [], words }: HelperCall = STEP_CALLS[op];
  const declared = definitionOf(op).fields;
  const stored = fields as Readonly<Record<string, FieldValue | undefined>>;
  const codes = (field: string): Code[] =>
    fieldCodes(declared[field]!, stored[field]!, scope, words?.[field]);
  const given = named
    .filter((field) => JSON.stringify(stored[field]) !== JSON.stringify(declared[field]!.fallback))
    .map((field) => [
      `${field} = `,
      declared[field]!.kind === "texts" ? call("Seq", ...codes(field)) : codes(field),
    ]);
  return helperReads(scope, name, ...args.flatMap(codes), ...given, ...more);
}

/** `(__ \ "a").json.method(argument)` */
function onPath(path: string, scope: Scope, method: string, argument?: Code): Reads {
  const receiver = jsPath(parsePath(path), scope);
  const callee = `${receiver === "__" ? receiver : `(${receiver})`}.json.${method}`;
  return {
    code: argument ? call(callee, argument) : callee,
    type: method === "pick" ? "JsValue" : "JsObject",
  };
}

/** At the root Play throws on a result that is no object, so that is checked first. */
function withSteps({ path, steps }: FieldsOf<"update">, scope: Scope, method: string): Reads {
  const inner = pipelineReads(steps, scope);
  return onPath(path, scope, method, (parsePath(path).length === 0 ? givingObject(inner) : inner).code);
}

function onKeys(path: string): boolean {
  return isKeyPath(parsePath(path));
}

/** Deep merging is not associative, so a longer list nests to the left. */
function reduced(operands: readonly Reads[], reduce: string): Reads {
  const first = chain("and", operands.slice(0, MOST_OPERANDS));
  const merged = { code: [parenthesized(first.code), reduce], type: "JsObject" };
  return operands.length > MOST_OPERANDS
    ? reduced([merged, ...operands.slice(MOST_OPERANDS)], reduce)
    : merged;
}

function passing(checks: readonly Reads[], scope: Scope): Reads {
  if (checks.length > 0) scope.imports.add(IMPORTS.syntax);
  return { ...chain("keepAnd", [of("JsValue"), ...checks]), type: "JsValue" };
}

/** `Reads.min[BigDecimal]` would let strings of digits pass, and report its bound as a string. */
function bound({ value }: FieldsOf<"min">, _: Scope, side: "min" | "max"): Reads {
  const limit = scalaNumber(value.trim());
  const arg = limit.startsWith("BigDecimal") ? `JsNumber(${limit})` : limit;
  const error = call("Reads.of[JsNumber].filter", `JsonValidationError("error.${side}", ${arg})`);
  return { code: [error, `(_.value ${side === "min" ? ">=" : "<="} ${limit})`], type: "JsNumber" };
}

function onString(constraint: Code): Reads {
  return { code: [constraint, ".map(JsString(_))"], type: "JsString" };
}

/** The Scala form of every step. */
const FORMS: { readonly [O in Op]?: Form<O> } = {
  pick: (fields, scope, op) =>
    parsePath(fields.path).some(isWildcard) ? byHelper(fields, scope, op) : onPath(fields.path, scope, op),
  pickBranch(fields, scope, op) {
    if (!onKeys(fields.path)) return byHelper(fields, scope, op);
    const bare = fields.steps.length === 0 && parsePath(fields.path).length > 0;
    return bare ? onPath(fields.path, scope, op) : withSteps(fields, scope, op);
  },
  put: ({ path, value }, scope, op) => onPath(path, scope, op, jsValue(parseJson(value))),
  copyFrom: withSteps,
  update: (fields, scope, op) => (onKeys(fields.path) ? withSteps : byHelper)(fields, scope, op),
  prune: (fields, scope, op) =>
    onKeys(fields.path) ? onPath(fields.path, scope, op) : byHelper(fields, scope, op),
  and({ branches }, scope) {
    const operands = branches.map((steps) => givingObject(pipelineReads(steps, scope)));
    if (operands.length < 2) return operands[0] ?? { code: "Reads.pure(Json.obj())", type: "JsObject" };
    // All of Reads brings a reducer to arrays too, and Scala 3 cannot choose between the two.
    scope.imports.add(IMPORTS.syntax).add(scope.hasPastedCode ? IMPORTS.reads : IMPORTS.reducer);
    return reduced(operands, scope.hasPastedCode ? ".reduce[JsObject, JsObject]" : ".reduce");
  },
  orElse({ branches, errors }, scope) {
    const operands = branches.map((steps) => pipelineReads(steps, scope));
    const alike = operands.every(({ type }) => type && type === operands[0]!.type);
    if (errors === "all" && operands.length > 1) scope.imports.add(IMPORTS.syntax);
    return chain(errors === "all" ? "or" : "orElse", alike ? operands : operands.map(widened));
  },
  pure({ value }) {
    const json = parseJson(value);
    return { code: call("Reads.pure", jsValue(json)), type: SCALA_TYPES[json.kind] };
  },
  each(fields, scope, op) {
    if (fields.onError !== "fail") return byHelper(fields, scope, op);
    return {
      code: [call("Reads.seq", pipelineReads(fields.steps, scope).code), ".map(JsArray(_))"],
      type: "JsArray",
    };
  },
  all: ({ branches }, scope) =>
    passing(
      branches.map((steps) => pipelineReads(steps, scope)),
      scope,
    ),
  expect: ({ type }, scope) =>
    type === "int" || type === "long"
      ? passing([of(type === "int" ? "Int" : "Long")], scope)
      : of(SCALA_TYPES[type]),
  min: bound,
  max: bound,
  minLength: ({ value }) => onString(`Reads.minLength[String](${value})`),
  maxLength: ({ value }) => onString(`Reads.maxLength[String](${value})`),
  pattern: ({ regex }) => onString(call("Reads.pattern", regexLiteral(regex))),
  email: () => onString("Reads.email"),

  let({ name, branches }, scope) {
    const [bound, body] = branches.map((steps) => pipelineReads(steps, scope)) as [Reads, Reads];
    const lambda = group([`.flatMap { ${scope.variable(name)} =>`, indent(SPACE, body.code), SPACE, "}"]);
    return { code: [operand(bound), lambda], type: body.type };
  },
  rule: ({ name }, scope) => ({
    code: scope.inRules ? `__.lazyRead(${scope.rule(name)})` : scope.rule(name),
    type: "JsValue",
  }),
  scala({ code }, scope) {
    scope.imports.add(IMPORTS.syntax).add(IMPORTS.reads);
    // A comment at its end must not swallow what follows.
    const closed = code.includes("//") ? `${code}\n` : code;
    return { code: closed, type: undefined, ...(!/^[\w.]+$/.test(code) && { operator: "unknown" }) };
  },
  switch({ path, tags, branches }, scope) {
    const reads = branches.map((steps) => pipelineReads(steps, scope));
    const cases = tags.map((tag, index) => [jsValue(parseJson(tag)), " -> ", operand(reads[index]!)]);
    const otherwise = reads[tags.length];
    const name = scope.helper(otherwise ? "dispatchOr" : "dispatch");
    const code = call(`${name}(${jsPath(parsePath(path), scope)})`, ...cases);
    return { code: otherwise ? call(code, otherwise.code) : code, type: "JsValue" };
  },
  capture(fields, scope, op) {
    const names = compilePattern(fields.regex).groups.flatMap((name) => (name ? scalaString(name) : []));
    return byHelper(fields, scope, op, ...names);
  },

  ...{ keep: byHelper, remove: byHelper, rename: byHelper, default: byHelper, set: byHelper },
  ...{ replace: byHelper, optional: byHelper, compute: byHelper, check: byHelper, itemCount: byHelper },
  ...{ fail: byHelper, when: byHelper, filter: byHelper, sort: byHelper, distinct: byHelper },
  ...{ flatten: byHelper, group: byHelper, keyBy: byHelper, fromTuple: byHelper, eachValue: byHelper },
  ...{ renameKeys: byHelper, dropEmpty: byHelper, merge: byHelper, entries: byHelper, flattenKeys: byHelper },
  ...{ nestKeys: byHelper, transpose: byHelper, convert: byHelper, lookup: byHelper, date: byHelper },
  ...{ split: byHelper, join: byHelper, replaceText: byHelper },
};
