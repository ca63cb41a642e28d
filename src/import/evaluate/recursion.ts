import { MAX_RULE_DEPTH } from "../../engine/limits.ts";
import { isConstant, same, variable } from "../lower/expressions.ts";
import { marked } from "../lower/marks.ts";
import { compute, computedBy, remember, variablesFreeIn } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import { computing, pack, resultOf } from "../symbolic/convert.ts";
import { lower, readsAfter, readsFrom, readsOf } from "../symbolic/functions.ts";
import { memberOf } from "../symbolic/lookup.ts";
import { definedBy } from "../symbolic/members.ts";
import type { Defined, Scope } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import { isReadsType, typeNamed, UNKNOWN_RESULT } from "../symbolic/types.ts";
import { reads, result, tuple, unpack, type Value } from "../symbolic/values.ts";
import { descendantsOf, namesIn, type Node, type Parameter } from "../syntax/tree.ts";

export function ruleStep(t: Translation, defined: Defined): { op: "rule"; name: string } {
  if (!t.rules.has(defined))
    t.rules.set(defined, { name: t.fresh(defined.definition.name.replace(/(?<=.)Rule$/, "")) });
  return { op: "rule", name: t.rules.get(defined)!.name };
}

/** The name of an overloaded def in its body may mean another overload. */
function callsItself({ definition: { name, params, body }, scope }: Defined): boolean {
  const calls = (node: Node): boolean =>
    node.kind === "apply" &&
    node.target.kind === "name" &&
    node.target.name === name &&
    node.args.length === params[0]?.length;
  if (!namesIn(body).has(name)) return false;
  return definedBy(memberOf(scope, name)) !== undefined || descendantsOf(body).some(calls);
}

/** Whether another def has its name and as many parameters. */
function hasTwin({ definition, scope }: Defined): boolean {
  const all = (scope.definitions.get(definition.name) ?? []).map((each) => each.definition);
  return all.some(
    (other) => other !== definition && other.params[0]?.length === definition.params[0]?.length,
  );
}

/** A def that is being made a rule, with the arguments that JSON cannot hold. Those must stay the same. */
interface Recursion {
  readonly key: Defined;
  readonly fixed: readonly (Value | undefined)[];
}

/** For the rule of a def that gives a Reads, the variable that holds its arguments. */
const holders = new WeakMap<object, string>();
const running = new WeakMap<Defined, Recursion>();

/** Whether only the input tells where the calls of a def end. If its first test is on known arguments, those tell it. */
export function isRecursive(defined: Defined, args: readonly Value[]): boolean {
  if (running.has(defined)) return true;
  const { params, type, body } = defined.definition;
  const isKnown = (arg: Value): boolean => arg.is !== "data" || isConstant(arg.expression);
  if (args.every(isKnown) || !callsItself(defined)) return false;
  // `rename("a", "b")` mostly calls the `rename` that takes paths, and reads better without a rule.
  if (isReadsType(type) && hasTwin(defined)) return false;
  if (args.length === 1) return true;
  const steering = descendantsOf(body).flatMap((node) =>
    node.kind === "match" ? node.subject : node.kind === "if" ? node.condition : [],
  );
  const names = steering[0] && namesIn(steering[0]);
  const isSteered = names && params.flat().every((param, i) => !names.has(param.name) || isKnown(args[i]!));
  return !isSteered;
}

/** A call of a def that gives a Reads, while its body is being evaluated. */
interface OpenCall {
  readonly key: Defined;
  readonly args: readonly Value[];
}

const openCalls = new WeakMap<Defined, OpenCall[]>();

function isSameConstant(a: Value, b: Value): boolean {
  if (a.is === "list" && b.is === "list")
    return a.items.length === b.items.length && a.items.every((item, i) => isSameConstant(item, b.items[i]!));
  if (a.is !== "data" || b.is !== "data") return a === b || isSameReads(a, b);
  return isConstant(a.expression) && same(a.expression, b.expression);
}

/** The Reads of a call with known arguments. If its body makes the same call again, as `strip(key)` does for each child, it is a rule. */
export function readsOfCall(
  t: Translation,
  defined: Defined,
  args: readonly Value[],
  body: () => Value,
): Value {
  if (!callsItself(defined)) return body();
  const open = openCalls.get(defined) ?? openCalls.set(defined, []).get(defined)!;
  const outer = open.find((call) => call.args.every((arg, i) => isSameConstant(arg, args[i]!)));
  if (outer) return reads([ruleStep(t, outer.key)], UNKNOWN_RESULT);
  const key = { ...defined };
  open.push({ key, args });
  try {
    const { value, effects } = t.isolate(body);
    const rule = t.rules.get(key);
    if (!rule) {
      t.repeat(effects);
      return value;
    }
    const { steps, type } = readsAfter({ value: readsOf(t, value), effects });
    rule.steps = steps;
    return reads(
      [marked(ruleStep(t, key), { reads: variablesFreeIn(steps).map((each) => `$${each}`) })],
      type,
    );
  } finally {
    open.pop();
  }
}

function isResult({ type }: Parameter): boolean {
  return type?.name === "JsResult" && type.args.length === 1;
}

/** The value of a JsResult that is sure to succeed. */
function withoutSuccess(arg: Value): Value {
  const value = arg.is === "result" ? computedBy(arg.steps) : undefined;
  return arg.is === "result" && value ? unpack(value, arg.type) : arg;
}

function isHeld({ is }: Value): boolean {
  return is === "data" || is === "list" || is === "option" || is === "tuple";
}

/**
 * The call of a def that calls itself on values of the input, as a rule on those values.
 * @param scope holds the arguments
 */
export function runAsRule(t: Translation, defined: Defined, given: readonly Value[], scope: Scope): Value {
  const args = given.map(withoutSuccess);
  const { name, params, body } = defined.definition;
  const outer = running.get(defined);
  const type = defined.definition.type && scope.resolve(defined.definition.type);
  const validates = type?.name === "JsResult";
  const isReads = isReadsType(type);
  const gives =
    typeNamed(validates || isReads ? type!.args[0] : type) ??
    unsupported(`${name} calls itself, and gives no JSON value`);
  const fixed = args.map((arg) => (isHeld(arg) && t.trial(() => pack(t, arg)) ? undefined : arg));
  const varying = params.flat().filter((_, i) => !fixed[i]);
  const values = args.filter((_, i) => !fixed[i]);
  const argument = pack(t, values.length === 1 ? values[0]! : tuple(...values));
  if (outer && !outer.fixed.every((each, i) => each === fixed[i] || isSameReads(each, fixed[i])))
    unsupported(`${name} calls itself with another value that JSON cannot hold`);
  // A def whose arguments all vary is the same rule wherever it is called.
  const key = outer?.key ?? (varying.length === args.length ? defined : { ...defined });
  const isNew = !t.rules.has(key);
  const run = ruleStep(t, key);
  // The input of a Reads is the document, so its arguments are in a variable.
  const holder = isReads
    ? (holders.get(t.rules.get(key)!) ?? t.fresh(varying.length === 1 ? varying[0]!.name : "arguments"))
    : "";
  holders.set(t.rules.get(key)!, holder);
  if (isNew) {
    if (args.length > 1)
      t.warn(`${name} becomes a rule, and rules may run each other up to ${MAX_RULE_DEPTH} deep`);
    const types = varying.map(
      (param, i) =>
        typeNamed(param.type && scope.resolve(isResult(param) ? param.type.args[0]! : param.type)) ??
        pack(t, values[i]!).type,
    );
    const success = (value: Value): Value => {
      const { steps, type: held } = computing(t, value);
      return result(steps, held);
    };
    running.set(defined, { key, fixed });
    try {
      const [wish, takes] =
        types.length === 1
          ? [varying[0]!.name, types[0]!]
          : ["arguments", { name: "tuple", items: types } as const];
      const valueFor = (input: Value): Value => {
        const inputs = types.length > 1 && input.is === "tuple" ? input.items : [input];
        return t.evaluate(
          body,
          scope.inner(
            varying.map((param, i) => [param.name, isResult(param) ? success(inputs[i]!) : inputs[i]!]),
          ),
        );
      };
      const { steps } = isReads
        ? readsFrom(t, () => readsOf(t, valueFor(unpack(variable(holder), takes))))
        : lower(t, wish, takes, (input) =>
            validates ? resultOf(valueFor(input)) : computing(t, valueFor(input)),
          );
      t.rules.get(key)!.steps = steps;
    } finally {
      running.delete(defined);
    }
  }
  const free = variablesFreeIn(t.rules.get(key)!.steps ?? []).map((each) => `$${each}`);
  if (isReads) {
    const call = marked(run, { reads: [...new Set([`$${holder}`, ...free])] });
    return reads([remember(holder, [compute(argument.expression)], [call])], gives);
  }
  const steps = [compute(argument.expression), marked(run, { reads: free })];
  return validates ? result(steps, gives) : t.bind(steps, gives);
}

function isSameReads(a: Value | undefined, b: Value | undefined): boolean {
  return a?.is === "reads" && b?.is === "reads" && a.steps === b.steps;
}
