import { unsupported } from "../lower/unsupported.ts";
import { implicitReads } from "../scala-library/implicits.ts";
import { bindArguments, type Call } from "../symbolic/call.ts";
import { conform } from "../symbolic/conform.ts";
import { readsAfter } from "../symbolic/functions.ts";
import { implicitsFor } from "../symbolic/implicit-scope.ts";
import { overloadFor } from "../symbolic/overloads.ts";
import type { Binding, Defined, Scope } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import { isReadsType, isWritesType, nameOf, typeNamed, UNKNOWN_RESULT } from "../symbolic/types.ts";
import { reads, type Value } from "../symbolic/values.ts";
import { buildsReads } from "../syntax/looks.ts";
import type { Definition, Parameter, TypeName } from "../syntax/tree.ts";
import { evaluateAs } from "./cards.ts";
import { fromOutside } from "./outside.ts";
import { isRecursive, readsOfCall, ruleStep, runAsRule } from "./recursion.ts";

export function use(binding: Binding, call: Call): Value {
  if ("overloads" in binding) return useDefinition(overloadFor(binding.overloads, call), call);
  return binding.value.is === "free" ? fromOutside(call.t, binding.value) : binding.value;
}

/** The value of a val, or of a def on the arguments of `call`. */
export function useDefinition(defined: Defined, call: Call): Value {
  const { definition } = defined;
  const { name, params, implicitParams, body } = definition;
  const { t } = call;
  t.used.add(definition);
  if (definition.keyword === "var") unsupported(`${name} is a var, and may change`);
  if (params.flat().length + call.types.length + implicitParams.length === 0) return valueOrFree(t, defined);
  const lists = params.map(() => call.list());
  const scope = defined.scope.inner();
  call.types.forEach((given, i) => scope.setType(definition.typeParams[i] ?? "", given));
  const args = params.flatMap((each, i) => bindArguments(call, each, lists[i]!, scope));
  if (call.types.length === 0) inferTypes(definition, args, scope);
  bindImplicits(call, implicitParams, scope);
  const type = definition.type && scope.resolve(definition.type);
  const inline = (): Value => t.expecting(type?.args[0], () => evaluateAs(t, body, scope, type));
  const called = (): Value =>
    isReadsType(type) ? conform(t, readsOfCall(t, defined, args, inline), type) : inline();
  const value = isRecursive(defined, args) ? runAsRule(t, defined, args, scope) : called();
  if (value.is === "reads") t.namedSteps.push({ name, steps: value.steps, isCall: args.length > 0 });
  return value;
}

/** Gives each type parameter the type of an argument that is declared as it, or as a Reads of it. */
function inferTypes({ typeParams, params }: Definition, args: readonly Value[], scope: Scope): void {
  params.flat().forEach(({ type }, i) => {
    const arg = args[i]!;
    const name =
      arg.is === "reads" && isReadsType(type) ? type!.args[0]?.name : arg.is === "data" && type?.name;
    const found = "type" in arg && nameOf(arg.type);
    if (name && found && typeParams.includes(name)) scope.setType(name, found);
  });
}

/** The Reads or the JSON that the caller has in scope for an implicit parameter. */
function implicitValue(call: Call, type: TypeName): Value | undefined {
  if (type.name === "Reads") return implicitReads(call, type.args[0]);
  if (typeNamed(type)?.name !== "json") return undefined;
  const isJson = ({ definition }: Defined): boolean =>
    definition.params.length === 0 && typeNamed(definition.type)?.name === "json";
  const found = implicitsFor(call.scope).find(isJson);
  return found ? valueOf(call.t, found) : unsupported(`There is no implicit ${type.name} here`);
}

/** Gives the implicit parameters the arguments that are written, or else those that the caller has in scope. */
function bindImplicits(call: Call, params: readonly Parameter[], scope: Scope): void {
  if (params.length === 0) return;
  const args = call.lists[0]?.length === params.length ? call.list() : [];
  params.forEach(({ name, type: written }, i) => {
    const type = scope.resolve(written!);
    const found = (): Value | undefined => args[i]?.value() ?? implicitValue(call, type);
    // Without its JSON the def would take the name for a value from outside.
    const isNeeded = args[i] !== undefined || typeNamed(type)?.name === "json";
    const value = isNeeded ? found() : call.t.attempt(found, () => undefined);
    if (value) scope.defineImplicit(name, type, value, call.node);
  });
}

/** A plain value of another file that has no steps, such as a setting, is a parameter, as it is without that file. */
function valueOrFree(t: Translation, defined: Defined): Value {
  const { definition, scope } = defined;
  const { name, type } = definition;
  if (scope.file === t.source.main || scope.local || isReadsType(type) || buildsReads(definition))
    return valueOf(t, defined);
  return t.attempt(
    () => valueOf(t, defined),
    (cause) => {
      if (type?.name === "Function") throw cause;
      const free = scope.free({ name, type }, definition);
      const owner = scope.layer?.all[0]!.layer!.declared.template.name;
      return fromOutside(t, { ...free, name: owner ? `${owner}.${name}` : name });
    },
  );
}

/** A definition without parameters. A transformer that uses itself becomes a rule. */
export function valueOf(t: Translation, defined: Defined): Value {
  const { definition, scope } = defined;
  const { name, body } = definition;
  const type = definition.type && scope.resolve(definition.type);
  if (t.isWriting && isWritesType(type) && t.active.has(defined))
    unsupported(`There are no steps for ${name}, a Writes that uses itself`);
  const asRule = (): Value => conform(t, reads([ruleStep(t, defined)], UNKNOWN_RESULT), type);
  if (t.active.has(defined) || (t.rules.has(defined) && !t.isWriting)) return asRule();
  const { expected } = t;
  t.active.add(defined);
  t.expected = type?.args[0];
  try {
    const { value: found, effects } = t.isolate(() => evaluateAs(t, body, scope, type));
    if (found.is !== "reads" || !isReadsType(type)) {
      if (t.rules.has(defined) && !t.isWriting)
        unsupported(`${name} uses itself, and is not declared as a Reads`);
      t.repeat(effects);
      if (found.is === "reads") t.namedSteps.push({ name, steps: found.steps });
      return found;
    }
    const value = readsAfter({ value: found, effects });
    // The export writes every rule so, recursive or not.
    if (definition.keyword === "lazy val" && /.Rule$/.test(name) && t.helpers.isExport) ruleStep(t, defined);
    const rule = t.rules.get(defined);
    if (rule) rule.steps = value.steps;
    else t.namedSteps.push({ name, steps: value.steps });
    return rule ? asRule() : value;
  } finally {
    t.active.delete(defined);
    t.expected = expected;
  }
}
