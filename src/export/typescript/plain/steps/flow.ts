import type { Pipeline } from "../../../../engine/recipe/recipe.ts";
import { fieldsOf } from "../../../../engine/steps/index.ts";
import { isPlain, type PlainPath } from "../../../../json/paths/path.ts";
import { amongChoices } from "../../../../engine/issues/failure.ts";
import type { Code } from "../../../layout.ts";
import { call, stringLiteral } from "../../syntax.ts";
import { binary, cast } from "../code.ts";
import { helper } from "../helpers/index.ts";
import { equality } from "../operators.ts";
import { pathCode } from "../place.ts";
import type { Scope } from "../scope.ts";
import { either, type Shape } from "../shape.ts";
import { afterReading, made, present, valueAt, type Value } from "../value.ts";
import type { Site, Writers } from "./table.ts";

/** Among the variables of a rule's function: how many rules are running. No variable of a recipe has such a name. */
export const DEPTH = "#depth";

function ruleCall(scope: Scope, rule: string, input: Value): Code {
  const { module } = scope;
  const variables = module.variablesOf(rule).map((name) => scope.variables.get(name)!.code);
  const depth = scope.variables.get(DEPTH);
  return call(module.ruleFunction(rule), [
    input.code,
    pathCode(input.place),
    depth ? [depth.code, " + 1"] : "1",
    ...variables,
  ]);
}

/** Such a branch fails only where nothing is, which needs no error to be thrown. */
function isPlainPick(steps: Pipeline, site: Site): boolean {
  const [step, more] = steps;
  return !more && step?.op === "pick" && !step.off && isPlain(site.path(step.path));
}

function branch(site: Site, steps: Pipeline): (scope: Scope) => Value {
  return (scope) => site.within(scope).run(steps);
}

export const FLOW_STEPS: Writers<"orElse" | "when" | "switch" | "let" | "rule" | "pure" | "scala"> = {
  orElse(step, site) {
    const { branches, errors } = fieldsOf(step);
    const [first, ...others] = branches;
    if (others.length === 0) return site.run(first!);
    if (errors === "last" && isPlainPick(first!, site)) {
      const found = site.scope.bind({ ...site.run(first!), repeatable: false, mayBeMissing: false });
      const rest = branch(site, [{ op: "orElse", branches: others }]);
      return site.scope.choose(site.input, "chosen", [
        [binary(found.code, "!==", "undefined"), () => found],
        [undefined, rest],
      ]);
    }
    const shapes: Shape[] = [];
    const tries = branches.map((steps) =>
      site.scope.lambda([], (scope) => {
        const result = present(site.within(scope).run(steps));
        shapes.push(result.shape);
        return result.code;
      }),
    );
    const code = errors === "all" ? helper("firstThatWorks", ...tries) : helper("orElse", ...tries);
    return { ...made(code, site.input), shape: shapes.reduce(either) };
  },
  when({ condition, branches: [yes, no] }, site) {
    const expression = site.parse(condition);
    const known = site.on(afterReading(site.input, expression));
    return site.scope.choose(site.input, "chosen", [
      [site.expressions.truth(expression), branch(known, yes!)],
      [undefined, branch(known, no!)],
    ]);
  },
  switch({ path, tags, branches }, site) {
    const found = valueAt(site.input, site.path(path) as PlainPath);
    const tag = site.scope.hold(found, found.name ?? "tag");
    const demand = stringLiteral(amongChoices(tags.map((text) => text.replace(/\s*\n\s*/g, " "))));
    const unknownTag = (): Value =>
      made(helper("fail", pathCode(tag.place), '"error.unknown.type"', demand), site.input);
    const otherwise = branches.length > tags.length ? branch(site, branches.at(-1)!) : unknownTag;
    if (tags.length === 0) return otherwise(site.scope);
    const cases = tags.map(
      (text, i) => [equality(tag, site.constant(text)), branch(site, branches[i]!)] as const,
    );
    return site.scope.choose(site.input, "chosen", [...cases, [undefined, otherwise]]);
  },
  let({ name, branches: [be, body] }, site) {
    const bound = site.scope.hold(site.run(be!), name);
    return site.within(site.scope.with(site.scope.variables.declaring(name, bound))).run(body!);
  },
  rule: ({ name }, site) => made(ruleCall(site.scope, name, site.input), site.input),
  pure: ({ value }, site) => site.constant(value),
  scala({ line }, { input }) {
    const message = `reached Scala that was not translated${line ? ` (its line ${line})` : ""}`;
    return made(
      cast(helper("fail", pathCode(input.place), '"error.untranslated"', stringLiteral(message)), "unknown"),
      input,
    );
  },
};
