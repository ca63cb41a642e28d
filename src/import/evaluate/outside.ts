import { printJson } from "../../json/printing/print.ts";
import * as build from "../lower/expressions.ts";
import { pathParameter } from "../scala-library/computed-paths.ts";
import { typeIn } from "../symbolic/classes.ts";
import { pack } from "../symbolic/convert.ts";
import { classesNamed, classNamed, instantiate } from "../symbolic/lookup.ts";
import { checkParam, parameterFor } from "../symbolic/parameters.ts";
import type { Declared } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import { unpack, type Data, type Free, type Value } from "../symbolic/values.ts";
import type { Parameter } from "../syntax/tree.ts";

// Values that come from outside the code: parameters of the entry and of its class, and members without a body.

/** The class of an injected value, or the only class that implements its trait. */
function injected(t: Translation, free: Free, declared: Declared): Value {
  const { name, sort, modifiers } = declared.template;
  const heirs = t.source.extending(name);
  const isAbstract = sort === "trait" || modifiers.includes("abstract");
  const [heir] = isAbstract && heirs.length === 1 ? classesNamed(declared.scope, heirs[0]!) : [];
  const { template, scope } = heir ?? declared;
  if (heirs.length > 0)
    t.warn(`The recipe takes ${free.name} for a ${template.name}. Another class would give other members`);
  const fieldOf = (param: Parameter): Value => ({
    ...scope.free(param, free.node),
    name: `${free.name}.${param.name}`,
  });
  return { is: "module", name: free.name, scope: instantiate(heir ?? declared, fieldOf) };
}

function checkedEnum(t: Translation, free: Free, { expression, type }: Data): void {
  if (type.name !== "enum") return;
  const names = type.members.map(({ template }) => template.name);
  const isListed = build.call("contains", build.array(...names.map(build.literal)), expression);
  checkParam(t, free.name, build.not(isListed), `one of ${names.join(", ")}`);
}

/** What a free value is by its declared type: a parameter of the recipe, or an instance of a class. */
export function fromOutside(t: Translation, free: Free): Value {
  if (!free.declared) return free;
  const { type, fallback, scope } = free.declared;
  const standard = fallback && t.trial(() => t.evaluate(fallback, scope));
  if (type.name === "JsPath") return pathParameter(t, free, standard);
  const held = typeIn(scope, type);
  if (held) {
    const constant = standard && t.trial(() => build.constantOf(pack(t, standard, held).expression));
    const param = parameterFor(t, free, held, constant && printJson(constant));
    checkedEnum(t, free, param);
    return unpack(param.expression, held);
  }
  if (fallback) {
    t.warn(`${free.name} has its default here, as a parameter of a recipe cannot be a ${type.name}`);
    return t.evaluate(fallback, scope);
  }
  const declared = classNamed(scope, type);
  return declared ? injected(t, free, declared) : free;
}
