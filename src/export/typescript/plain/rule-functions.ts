import { MAX_RULE_DEPTH } from "../../../engine/limits.ts";
import type { Rule } from "../../../engine/recipe/recipe.ts";
import { piecesOf, type Code } from "../../layout.ts";
import { binary, declaredFunction, guardedStatement } from "./code.ts";
import type { Module } from "./module.ts";
import { placeIn } from "./place.ts";
import { Scope } from "./scope.ts";
import { DEPTH } from "./steps/flow.ts";
import { writeSteps } from "./steps/index.ts";
import { present, variable } from "./value.ts";

/** The functions of the rules that `code` runs, directly or not. */
export function ruleFunctions(module: Module, code: Code): Code[] {
  const used = piecesOf(code);
  const written = new Map<Rule, Code>();
  const isDue = (rule: Rule): boolean => used.has(module.ruleFunction(rule.name)) && !written.has(rule);
  for (let rule = module.recipe.rules?.find(isDue); rule; rule = module.recipe.rules?.find(isDue)) {
    written.set(rule, ruleFunction(module, rule));
    piecesOf(written.get(rule)!, used);
  }
  return [...written.values()];
}

function ruleFunction(module: Module, { name, steps }: Rule): Code {
  const outer = new Scope(module);
  const [value, path, depth] = [outer.newName("value"), outer.newName("path"), outer.newName("depth")];
  const place = placeIn(path);
  const variables = module
    .variablesOf(name)
    .map((each) => [each, variable(outer.newName(each), place)] as const);
  const inherited = outer.variables.setting([...variables, [DEPTH, variable(depth, place)]]);
  const params = module.recipe.params ?? [];
  const scope = outer.with(
    params.reduce((all, param) => all.declaring(param.name, all.get(param.name)!), inherited),
  );
  const body = [
    guardedStatement(binary(depth, ">", String(MAX_RULE_DEPTH)), 'throw new RangeError("Too deep");'),
    ...scope.close(present(writeSteps(scope, steps, variable(value, place))).code),
  ];
  const used = piecesOf(body);
  const declared = [
    [value, "unknown"],
    [path, "string"],
    [depth, "number"],
    ...variables.map(([, { code }]) => [code as string, "unknown"]),
  ];
  const list = declared.map(([each, type]) => `${used.has(each!) ? "" : "_"}${each}: ${type}`);
  return declaredFunction(`function ${module.ruleFunction(name)}`, list, "unknown", body);
}
