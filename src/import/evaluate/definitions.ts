import { isConstant } from "../lower/expressions.ts";
import { compute } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import { bindArguments, type Call } from "../symbolic/call.ts";
import { computing, conform, resultOf } from "../symbolic/convert.ts";
import { lower, readsAfter } from "../symbolic/functions.ts";
import type { Binding, Defined } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import { isReadsType, typeNamed, UNKNOWN_RESULT } from "../symbolic/types.ts";
import { reads, result, type Data, type Value } from "../symbolic/values.ts";
import { namesIn, type Definition } from "../syntax/tree.ts";
import { evaluateReads } from "./cards.ts";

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
    isReadsType(type) ? evaluateReads(t, body, scope) : t.evaluate(body, scope),
  );
  return conform(t, value, type);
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
      const value = conform(t, t.evaluate(body, scope), type);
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
      const value = t.evaluate(body, scope.inner([[param.name, input]]));
      return validates ? resultOf(value) : computing(t, value);
    }).steps;
  }
  return validates ? result(steps, gives) : t.bind(steps, gives);
}

export function use(binding: Binding, call: Call): Value {
  return "value" in binding ? binding.value : useDefinition(overloadFor(binding, call), call);
}
