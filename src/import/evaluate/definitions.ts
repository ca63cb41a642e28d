import { isConstant } from "../lower/expressions.ts";
import { compute } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import { namesIn, type Definition, type Parameter, type TypeName } from "../syntax/tree.ts";
import { evaluateReads } from "./apply.ts";
import { given, type Argument, type Call } from "./call.ts";
import { computing, conform, resultOf } from "./convert.ts";
import { evaluate } from "./evaluate.ts";
import { lower, readsAfter } from "./functions.ts";
import type { Defined, Scope } from "./scope.ts";
import type { Translation } from "./translation.ts";
import { typeNamed, UNKNOWN_RESULT } from "./types.ts";
import { list, reads, result, type Data, type Value } from "./values.ts";

export function isReadsType(type: TypeName | undefined): boolean {
  return type !== undefined && /^(?:Reads|O?Format)$/.test(type.name);
}

/** Of several definitions of one name, the only one that takes as many arguments as the call has. */
export function overloadFor({ definition, scope }: Defined, { lists }: Call): Defined {
  const all = scope.overloads(definition);
  const count = lists[0]?.length ?? 0;
  const takes = ({ params: [first = []] }: Definition): boolean =>
    count >= first.filter(({ fallback, repeated }) => !fallback && !repeated).length &&
    (count <= first.length || first.some(({ repeated }) => repeated));
  const [only, other] = all.length === 1 ? all : all.filter(takes);
  return only && !other
    ? { definition: only, scope }
    : unsupported(`${definition.name} is overloaded by type`);
}

/** The value of a val, or of a def on the arguments of `call`. */
export function useDefinition(defined: Defined, call: Call): Value {
  const { definition } = defined;
  const { name, params, type, body } = definition;
  const { t } = call;
  if (definition.keyword === "var") unsupported(`${name} is a var, and may change`);
  if (params.flat().length + call.types.length === 0) return valueOf(t, defined);
  const lists = params.map(() => call.list());
  const scope = defined.scope.inner();
  call.types.forEach((given, i) => scope.setType(definition.typeParams[i] ?? "", given));
  const args = params.flatMap((each, i) => bindArguments(call, each, lists[i]!, scope));
  const [only] = args;
  const recurses =
    args.length === 1 && only!.is === "data" && !isConstant(only!.expression) && namesIn(body).has(name);
  if (recurses) return runRule(t, defined, only);
  const value = t.expecting(type?.args[0], () =>
    (isReadsType(type) ? evaluateReads : evaluate)(t, body, scope),
  );
  return conform(t, value, type);
}

/** Sets each parameter in `scope`, and gives their values. */
export function bindArguments(
  call: Call,
  params: readonly Parameter[],
  args: readonly Argument[],
  scope: Scope,
): Value[] {
  const { t, name: callee } = call;
  const known = args.every(({ name }) => name === undefined || params.some((param) => param.name === name));
  if (!known || (args.length > params.length && !params.at(-1)?.repeated))
    unsupported(`${callee} does not take these arguments`);
  return params.map(({ name, type, repeated, fallback }, i) => {
    const take = (arg: Argument): Value => conform(t, isReadsType(type) ? arg.reads() : arg.value(), type);
    let value: Value;
    if (repeated) value = args[i]?.spread ? args[i].value() : list(args.slice(i).map(take));
    else {
      const arg =
        args.find((each) => each.name === name) ?? (args[i]?.name === undefined ? args[i] : undefined);
      value = take(
        arg ?? given(t, evaluate(t, fallback ?? unsupported(`${callee} lacks its ${name}`), scope)),
      );
    }
    scope.set(name, value);
    return value;
  });
}

function ruleStep(t: Translation, { definition, scope }: Defined): { op: "rule"; name: string } {
  const { name } = definition;
  if (!t.rules.has(definition))
    t.rules.set(definition, { name: t.fresh(name.replace(/(?<=.)Rule$/, "")), scope });
  const rule = t.rules.get(definition)!;
  return rule.scope === scope
    ? { op: "rule", name: rule.name }
    : unsupported(`${name} uses itself inside a function`);
}

/** A definition without parameters. A transformer that uses itself becomes a rule. */
export function valueOf(t: Translation, defined: Defined): Value {
  const { definition, scope } = defined;
  const { type, body } = definition;
  const asRule = (): Value => conform(t, reads([ruleStep(t, defined)], UNKNOWN_RESULT), type);
  if (t.active.has(definition) || t.rules.has(definition)) return asRule();
  const { expected } = t;
  t.active.add(definition);
  t.expected = type?.args[0];
  try {
    if (!isReadsType(type)) {
      const value = conform(t, evaluate(t, body, scope), type);
      return t.rules.has(definition)
        ? unsupported(`${definition.name} uses itself, and is not declared as a Reads`)
        : value;
    }
    const value = readsAfter(t.isolate(() => evaluateReads(t, body, scope)));
    // The export writes every rule so, recursive or not.
    if (definition.keyword === "lazy val" && /.Rule$/.test(definition.name) && t.helpers.isExport)
      ruleStep(t, defined);
    const rule = t.rules.get(definition);
    if (!rule) return conform(t, value, type);
    rule.steps = value.steps;
    return asRule();
  } finally {
    t.active.delete(definition);
    t.expected = expected;
  }
}

/** A function of one value that calls itself. */
function runRule(t: Translation, defined: Defined, arg: Data): Value {
  const { definition, scope } = defined;
  const { name, type, body } = definition;
  const validates = type?.name === "JsResult";
  const gives =
    typeNamed(validates ? type.args[0] : type) ??
    unsupported(`${name} calls itself, and gives no JSON value`);
  const isNew = !t.rules.has(definition);
  const steps = [compute(arg.expression), ruleStep(t, defined)];
  if (isNew) {
    const param = definition.params.flat()[0]!;
    t.rules.get(definition)!.steps = lower(t, param.name, arg.type, (input) => {
      const value = evaluate(t, body, scope.inner([[param.name, input]]));
      return validates ? resultOf(value) : computing(t, value);
    }).steps;
  }
  return validates ? result(steps, gives) : t.bind(steps, gives);
}
