import type { Expression } from "../../engine/expression/tree.ts";
import type { JsonText } from "../../engine/recipe/recipe.ts";
import { variable } from "../lower/expressions.ts";
import { failWhen } from "../lower/steps.ts";
import { blankOf } from "./classes.ts";
import type { Translation } from "./translation.ts";
import type { Type } from "./types.ts";
import { data, type Data, type Free } from "./values.ts";

/** A free value as a parameter of the recipe. @param fallback its default in the source */
export function parameterFor(t: Translation, { name, node }: Free, type: Type, fallback?: JsonText): Data {
  if (!t.params.has(name)) t.params.set(name, { name: t.paramName(name), value: fallback ?? blankOf(type) });
  const param = t.params.get(name)!;
  const value = param.value.length > 40 ? "blank" : param.value;
  const message = `${name} has no value here, so it is the parameter $${param.name}. It is ${value} until you set it`;
  t.findings.push({ what: "warning", at: node.start, message, param: param.name });
  return data(variable(param.name), type);
}

/** Makes the recipe start with a check of a parameter. */
export function checkParam(t: Translation, name: string, isWrong: Expression, demand: string): void {
  const param = t.params.get(name)!;
  param.checks = failWhen(isWrong, {
    key: "error.parameter",
    message: `needs $${param.name} to be ${demand}`,
  });
}
