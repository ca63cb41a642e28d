import { compileRecipe } from "../../engine/compile.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { scalaIdentifier } from "./literals.ts";
import { helperObject, HELPERS } from "./helpers/index.ts";
import { DEFAULT_OBJECT_NAME, packageClause, SHARED_HELPERS_NAME, type ScalaOptions } from "./options.ts";
import { call, group, indent, render, SPACE, type Code } from "../layout.ts";
import { widened, type Reads } from "./reads.ts";
import { IMPORTS, Scope } from "./scope.ts";
import { pipelineReads } from "./steps.ts";
import { jsValue } from "./values.ts";

/**
 * A Scala file: an object with `val transformer`, and after it the helpers that it calls.
 * @throws RecipeError if the recipe cannot run
 */
export function exportScala(recipe: Recipe, options: ScalaOptions = {}): string {
  const { objectName = DEFAULT_OBJECT_NAME, sharedHelpers } = options;
  const helpersName = sharedHelpers ? SHARED_HELPERS_NAME : scalaIdentifier(`${objectName}Helpers`);
  const { source, helpers } = transformerObject(recipe, scalaIdentifier(objectName), helpersName);
  const own = helpers.size === 0 || sharedHelpers ? "" : `\n${helperObject(helpersName, helpers)}`;
  return packageClause(options) + source + own;
}

/** A Scala file with every helper, for the exports that were made with `sharedHelpers` in the same package. */
export function exportScalaHelpers(options: Pick<ScalaOptions, "packageName"> = {}): string {
  const object = helperObject(SHARED_HELPERS_NAME, HELPERS.keys()).replace("private object", "object");
  return `${packageClause(options)}import ${IMPORTS.json}\n\n${object}`;
}

/** The imports and the transformer's object, with the helpers that it expects in the object `helpersName`. */
export function transformerObject(
  recipe: Recipe,
  name: string,
  helpersName: string,
): { source: string; helpers: ReadonlySet<string> } {
  compileRecipe(recipe);
  const scope = new Scope(recipe);
  const pipeline = pipelineReads(recipe.steps, scope, true);
  const main = pipeline.type ? pipeline : widened(pipeline);
  const rules = ruleDefinitions(recipe, scope);
  const members = recipe.params?.length
    ? withParams(recipe, scope, rules, main)
    : [definition("val transformer", main), ...rules].map((member) => render(member, 2));
  const imports = Object.values(IMPORTS).filter((path) => scope.imports.has(path));
  const source = [
    ...imports.map((path) => `import ${path}`),
    "",
    `// Usage: Json.parse(text).transform(${name}.transformer)`,
    `object ${name} {`,
    ...(scope.helpers.size > 0 ? [`  import ${helpersName}._`, ""] : []),
    members.join("\n\n"),
    "}\n",
  ].join("\n");
  return { source, helpers: scope.helpers };
}

function definition(start: string, { code, type }: Reads): Code {
  return group([`${start}: Reads[${type}] =`, indent(SPACE, code)]);
}

/** The rules that can be reached. Writing one may add others to the set that is being walked. */
function ruleDefinitions(recipe: Recipe, scope: Scope): Code[] {
  scope.inRules = true;
  const definitions: Code[] = [];
  for (const name of scope.rules) {
    const { steps } = recipe.rules!.find((rule) => rule.name === name)!;
    definitions.push(definition(`lazy val ${scope.rule(name)}`, widened(pipelineReads(steps, scope, true))));
  }
  return definitions;
}

function withParams({ params = [] }: Recipe, scope: Scope, rules: readonly Code[], main: Reads): string[] {
  const fields = params.map(({ name, value }) => [
    `${scope.param(name)}: JsValue = `,
    jsValue(parseJson(value)),
  ]);
  const start = "def transformerWith(params: Params)";
  const body = [...rules, main.code].map((code) => render(code, 4)).join("\n\n");
  return [
    render(call("final case class Params", ...fields), 2),
    `  val transformer: Reads[${main.type}] = transformerWith(Params())`,
    rules.length === 0
      ? render(definition(start, main), 2)
      : `  ${start}: Reads[${main.type}] = {\n${body}\n  }`,
  ];
}
