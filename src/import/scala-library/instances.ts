import type { Expression } from "../../engine/expression/tree.ts";
import * as build from "../lower/expressions.ts";
import { bindArguments, type Argument, type Call } from "../symbolic/call.ts";
import { fieldOf, isCaseObject } from "../symbolic/classes.ts";
import { mismatch, pack } from "../symbolic/convert.ts";
import { choose } from "../symbolic/functions.ts";
import { instanceOf, instantiate, memberOf } from "../symbolic/lookup.ts";
import { isCaseClass, moduleOf, overrides } from "../symbolic/members.ts";
import { overloadFor } from "../symbolic/overloads.ts";
import type { Declared } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import type { RecordType } from "../symbolic/types.ts";
import {
  closure,
  data,
  some,
  text,
  tuple,
  withEach,
  type Data,
  type Value,
  type ValueOf,
} from "../symbolic/values.ts";
import { impliedVal, isDeclaration } from "../syntax/tree.ts";
import { memberWithName } from "./enumerations.ts";
import { exportedParams } from "./released-steps.ts";

// The objects and classes of the source.

export function record(
  t: Translation,
  label: string,
  fields: readonly (readonly [string, Value])[],
  declared?: Declared,
): Data {
  const packed = fields.map(([name, value]) => [name, pack(t, value)] as const);
  const members = packed.map(([name, { expression }]) => [build.literal(name), expression] as const);
  const types = new Map(packed.map(([name, { type }]) => [name, type]));
  return data(build.object(members), { name: "record", label, fields: types, declared });
}

/** An instance of a case class that is not at hand. @param keys the keys that its values are read from */
export function unknownRecord(
  t: Translation,
  label: string,
  keys: readonly (string | undefined)[],
  values: readonly Value[],
): Data {
  t.warn(
    `${label} is not defined here, so the recipe takes it for a case class, and names its fields after the keys`,
  );
  const names = keys.map((key, i) => (key !== undefined && keys.indexOf(key) === i ? key : `field${i + 1}`));
  return record(
    t,
    label,
    values.map((value, i) => [names[i]!, value]),
  );
}

/** Whether the body of the class does more than define members, as `require(…)` does. */
function hasInitializer({ template }: Declared): boolean {
  return template.statements.some((node) => node.kind !== "definition" && !isDeclaration(node));
}

/** An instance as an object of its fields, or as itself if JSON cannot hold them. */
export function instanceWith(t: Translation, declared: Declared, values: readonly Value[]): Value {
  const { name, params } = declared.template;
  if (hasInitializer(declared)) t.warn(`The recipe leaves out the statements in the body of ${name}`);
  const whole = (): Value => moduleOf(instantiate(declared, (param) => values[params.indexOf(param)]!));
  if (!isCaseClass(declared)) return whole();
  return t.attempt<Value>(
    () =>
      record(
        t,
        name,
        params.map((param, i) => [param.name, values[i]!]),
        declared,
      ),
    whole,
  );
}

function construct(declared: Declared, call: Call): Value {
  const { name, params } = declared.template;
  const args = call.list();
  const exported =
    name === "Params" && args.length === 0 && call.t.helpers.isExport && exportedParams(call, params);
  return (
    exported || instanceWith(call.t, declared, bindArguments(call, params, args, declared.scope.inner()))
  );
}

export function moduleMethod(self: ValueOf<"module">, call: Call): Value | undefined {
  const { t, name, lists } = call;
  const { scope, companion } = self;
  const binding = memberOf(scope, name);
  if (name === "apply" && companion && (isCaseClass(companion) || !binding)) {
    // A companion's own apply stands beside that of its case class.
    const { params } = companion.template;
    const own = binding && "overloads" in binding ? binding.overloads : [];
    const implied = {
      definition: { ...impliedVal(name, undefined, companion.template), params: [params] },
      scope,
    };
    const isReplaced = own.some(({ definition }) => overrides(definition, implied.definition));
    const chosen =
      lists.length === 0 && !isReplaced ? implied : overloadFor(isReplaced ? own : [...own, implied], call);
    return chosen === implied ? construct(companion, call) : t.evaluator.use({ overloads: [chosen] }, call);
  }
  if (binding) return t.evaluator.use(binding, call);
  if (name === "withName") return memberWithName(self, call);
  if (name === "unapply" && companion) return closure(([value]) => fieldsOfRecord(call, value!));
  const declared = scope.layer?.declared;
  return name === "toString" && declared && isCaseObject(declared)
    ? text(build.literal(declared.template.name))
    : undefined;
}

function fieldsOfRecord(call: Call, value: Value): Value {
  const { expression, type } = pack(call.t, value);
  if (type.name !== "record") return mismatch("a case class", value);
  const fields = [...type.fields.keys()].map((name) => fieldOf(expression, type, name)!);
  return some(fields.length === 1 ? fields[0]! : tuple(...fields));
}

export function recordMethod(self: Expression, type: RecordType, call: Call): Value | undefined {
  const { t, name } = call;
  const { declared, fields } = type;
  if (name === "copy") {
    const args = call.list();
    const changed = (key: string, i: number): Argument | undefined =>
      args.find((arg) => arg.name === key) ?? (args[i]?.name === undefined ? args[i] : undefined);
    return record(
      t,
      type.label,
      [...fields.keys()].map((key, i) => [key, changed(key, i)?.value() ?? fieldOf(self, type, key)!]),
      declared,
    );
  }
  if (fields.has(name) || !declared)
    return /^(?:\W+|toString)$/.test(name) ? undefined : fieldOf(self, type, name);
  const binding = memberOf(
    instantiate(declared, (param) => fieldOf(self, type, param.name)!),
    name,
  );
  return binding && t.evaluator.use(binding, call);
}

/** A method of whichever case object the value names. */
export function enumMethod(self: Expression, members: readonly Declared[], call: Call): Value | undefined {
  const { t, name } = call;
  if (!members.some((member) => memberOf(instanceOf(member), name)))
    return name === "toString" ? text(self) : undefined;
  const from = (index: number): Value => {
    const member = (): Value => moduleOf(instanceOf(members[index]!));
    if (index === members.length - 1) return member();
    const isIt = build.binary("==", self, build.literal(members[index]!.template.name));
    return {
      is: "choice",
      split: (use) =>
        choose(
          t,
          isIt,
          () => use(member()),
          () => withEach(from(index + 1), use),
        ),
    };
  };
  return call.on(from(0));
}
