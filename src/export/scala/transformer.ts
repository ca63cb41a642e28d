import { compileRecipe } from "../../engine/compile.ts";
import type { Pipeline, Recipe } from "../../engine/recipe/recipe.ts";
import { isBuiltIn, ROOT_VARIABLE } from "../../engine/variables/scope.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { call, indent, indented, NEWLINE, render, type Code } from "../layout.ts";
import { commentLines } from "./comments.ts";
import { HELPERS, helperSources, importsFor, isHelper, withNeeds } from "./helpers/index.ts";
import { scalaIdentifier } from "./literals.ts";
import { variableName } from "./names.ts";
import {
  DEFAULT_OBJECT_NAME,
  GENERATED,
  packageClause,
  SHARED_HELPERS_NAME,
  type ScalaOptions,
} from "./options.ts";
import { LINE_WIDTH } from "./piece.ts";
import { givingObject, of, widened, type Reads } from "./reads.ts";
import { definition, IMPORTS, Scope } from "./scope.ts";
import { ruleParameters } from "./steps/control.ts";
import { givesObject } from "./steps/gives-object.ts";
import { pipelineReads } from "./steps/pipeline.ts";
import { VALUE_AND_PATH, VALUE_ONLY } from "./steps/place.ts";
import { jsValue } from "./values.ts";
import { binding, derivedFrom } from "./variables.ts";

const HELPERS_HEADING = "// Helpers";

/**
 * A Scala file: an object with `val transformer`, and in it the helpers that this calls.
 * @throws RecipeError if the recipe cannot run
 */
export function exportScala(recipe: Recipe, options: ScalaOptions = {}): string {
  const { objectName = DEFAULT_OBJECT_NAME, sharedHelpers = false } = options;
  compileRecipe(recipe);
  const scope = new Scope(recipe);
  const members = transformerMembers(recipe, scope);
  const words = sharedHelpers ? scope.words : withNeeds(scope.words);
  const helpers = sharedHelpers ? [] : helperSources(words, true);
  const sections = [
    ...(sharedHelpers && [...words].some(isHelper) ? [`  import ${SHARED_HELPERS_NAME}._`] : []),
    ...scope.constants.map((code) => laidOut(code)),
    ...members,
    ...helpers.map((source, index) => indented(index === 0 ? `${HELPERS_HEADING}\n${source}` : source)),
  ];
  const header = [
    `${GENERATED} from a recipe. Import this file into Graft to edit it as steps again.`,
    ...commentLines(`${recipe.name ?? ""}\n${recipe.description ?? ""}`),
  ].join("\n");
  return file(header, options, [...importsFor(words), ...scope.imports], objectName, sections);
}

/** A Scala file with every helper, for the exports that were made with `sharedHelpers` in the same package. */
export function exportScalaHelpers(options: Pick<ScalaOptions, "packageName"> = {}): string {
  const words = withNeeds(HELPERS.keys());
  const header = `${GENERATED}: what Play lacks, for the exported transformers of this package.`;
  const sections = helperSources(words, false).map(indented);
  return file(header, options, [...importsFor(words), IMPORTS.json], SHARED_HELPERS_NAME, sections);
}

function file(
  header: string,
  options: ScalaOptions,
  imports: readonly string[],
  name: string,
  sections: readonly string[],
): string {
  const order = (path: string): string => path.replace(/[_{].*/, "");
  const lines = imports.toSorted((a, b) => (order(a) < order(b) ? -1 : 1)).map((path) => `import ${path}\n`);
  const body = sections.join("\n\n");
  return `${header}\n${packageClause(options)}${lines.join("")}\nobject ${scalaIdentifier(name)} {\n${body}\n}\n`;
}

function laidOut(code: Code): string {
  return render(code, 2, LINE_WIDTH);
}

function mainReads({ steps }: Recipe, scope: Scope): Reads {
  const write = (): Reads => {
    const isObject = givesObject(steps);
    const reads = scope.named(
      "checks",
      () => pipelineReads(steps, scope, VALUE_ONLY, true),
      ({ operator }) => isObject && operator === "keepAnd",
    );
    if (!reads.type) return widened(reads);
    return isObject ? givingObject(reads, reads.operator === "andThen") : reads;
  };
  const { analysis, params } = scope;
  const readsRoot =
    !params.has(ROOT_VARIABLE) && analysis.readBy(steps, analysis.mainScope).includes(ROOT_VARIABLE);
  return readsRoot ? binding(of("JsValue"), scope, () => scope.bind(ROOT_VARIABLE), write) : write();
}

/** The rules that can be reached. Writing one may add others to the set that is being walked. */
function ruleDefinitions({ rules = [] }: Recipe, scope: Scope, modifier: string): Code[] {
  scope.inRules = true;
  const definitions: Code[] = [];
  for (const name of scope.rules) {
    const { steps } = rules.find((rule) => rule.name === name)!;
    definitions.push([modifier, scope.locally(() => ruleDefinition(name, steps, scope))]);
  }
  return definitions;
}

function ruleDefinition(name: string, steps: Pipeline, scope: Scope): Code {
  const variables = ruleParameters(name, scope).map((each) =>
    scope.bind(
      each,
      each === ROOT_VARIABLE || isBuiltIn(each) ? each : variableName(each, [...scope.params.keys()]),
    ),
  );
  const reads = widened(pipelineReads(steps, scope, VALUE_AND_PATH, true));
  if (variables.length === 0) return definition(`lazy val ${name}Rule: Reads[JsValue]`, reads);
  const list = variables.map(({ code }) => `${code}: JsValue`).join(", ");
  return withLocals(`def ${name}Rule(${list}): Reads[JsValue]`, derivedFrom(variables), reads);
}

function withLocals(start: string, locals: readonly Code[], result: Reads): Code {
  if (locals.length === 0) return definition(start, result);
  return [`${start} = {`, indent([...locals, result.code].map((code) => [NEWLINE, code])), NEWLINE, "}"];
}

function transformerMembers(recipe: Recipe, scope: Scope): string[] {
  const { params = [] } = recipe;
  const main = mainReads(recipe, scope);
  const type = `Reads[${main.type}]`;
  const rules = ruleDefinitions(recipe, scope, params.length === 0 ? "private " : "");
  if (params.length === 0)
    return [definition(`val transformer: ${type}`, main), ...rules].map((code) => laidOut(code));

  const fields = params.map(({ name, value }) => [
    `${scope.params.get(name)!.code.slice("params.".length)}: JsValue = `,
    jsValue(parseJson(value)),
  ]);
  const locals = [...derivedFrom(scope.params.values()), ...rules];
  return [
    laidOut(call("final case class Params", ...fields)),
    `  val transformer: ${type} = transformerWith(Params())`,
    laidOut(withLocals(`def transformerWith(params: Params): ${type}`, locals, main)),
  ];
}
