import { checkRecipe } from "../engine/compile.ts";
import type { Pipeline, Recipe } from "../engine/recipe/recipe.ts";
import { runsTransformer, type Candidate } from "./entries.ts";
import { useDefinition, valueOf } from "./evaluate/definitions.ts";
import { evaluate } from "./evaluate/evaluate.ts";
import { uses } from "./lower/steps.ts";
import { finish, tidy } from "./lower/tidy.ts";
import { unsupported } from "./lower/unsupported.ts";
import { scalarReads } from "./scala-library/implicits.ts";
import { Call, given } from "./symbolic/call.ts";
import { computing, mismatch } from "./symbolic/convert.ts";
import { lower, readsAfter } from "./symbolic/functions.ts";
import type { Translation } from "./symbolic/translation.ts";
import { holdsRecord, JS_VALUE, typeNamed, type Type } from "./symbolic/types.ts";
import { reads, type Lowered, type Value } from "./symbolic/values.ts";
import type { Definition, Node, Parameter } from "./syntax/tree.ts";

/** The parameter that stands for the document, in a function such as `def clean(json: JsValue)`. */
function inputOf(params: readonly Parameter[]): Parameter | undefined {
  return params.find(({ type }) => typeNamed(type)?.name === "json");
}

/** A def on `input` and, for its other parameters, their defaults or free values. */
function called(t: Translation, definition: Definition, { scope }: Candidate, input?: Value): Value {
  const document = input && inputOf(definition.params.flat());
  const lists = definition.params.map((params) =>
    params.flatMap((param) => {
      const free: Value = { is: "free", name: param.name, node: { ...definition, end: definition.start } };
      if (param !== document && param.fallback) return [];
      return { ...given(t, param === document ? input! : free), name: param.name };
    }),
  );
  return useDefinition({ definition, scope }, new Call(t, scope, definition.name, [], lists));
}

/** A function of JSON that gives a JsResult or JSON. */
function asFunction(t: Translation, param: Parameter | undefined, run: (input: Value) => Value): Lowered {
  const type = typeNamed(param?.type) ?? JS_VALUE;
  const lowered = lower(t, param?.name ?? "json", type, (input) => {
    const value = run(input);
    if (value.is === "result") return value;
    return value.is === "data" && value.type.name === "json"
      ? computing(t, value)
      : mismatch("a transformer", value);
  });
  return { ...lowered, steps: [...scalarReads(t, type).steps, ...lowered.steps] };
}

function firstParam(node: Node): Parameter | undefined {
  if (node.kind === "block" && node.statements.length === 1) return firstParam(node.statements[0]!);
  if (node.kind !== "definition") return node.kind === "lambda" ? node.params[0] : undefined;
  const type = node.type?.name === "Function" ? node.type.args[0] : undefined;
  return type ? { name: "json", type } : firstParam(node.body);
}

/** The steps of a candidate. @throws Unsupported also if it is no transformer */
export function lowerCandidate(t: Translation, candidate: Candidate): Lowered {
  const { node, scope } = candidate;
  const value = (): Value => {
    if (node.kind !== "definition") return evaluate(t, node, scope);
    return node.params.flat().length > 0
      ? called(t, node, candidate)
      : valueOf(t, { definition: node, scope });
  };
  const asReads = (): Lowered =>
    readsAfter(
      t.isolate(() => {
        const found = value();
        if (found.is === "reads") return found;
        const param = firstParam(node);
        if (found.is !== "function" || !param || !inputOf([param])) return mismatch("a transformer", found);
        const { steps, type } = asFunction(t, param, (input) => found.run([input]));
        return reads(steps, type);
      }),
    );
  const asRun = (): Lowered => {
    const param = node.kind === "definition" ? inputOf(node.params.flat()) : undefined;
    if (param) return asFunction(t, param, (input) => called(t, node as Definition, candidate, input));
    return asFunction(t, undefined, () => {
      t.document = { name: t.input! };
      const found = value();
      return t.document.code === undefined ? mismatch("a transformer", found) : found;
    });
  };
  const canRun = (node.kind === "definition" && inputOf(node.params.flat())) || runsTransformer(node);
  return t.visit(node.start, () =>
    t.attempt(asReads, (cause) => {
      if (!canRun || (node.kind === "definition" && node.type?.name === "Reads")) throw cause;
      return t.attempt(asRun, (later) => {
        throw cause.reason.startsWith("Expected a transformer") ? later : cause;
      });
    }),
  );
}

export function givesJson({ name }: Type): boolean {
  return name === "json" || name === "nothing";
}

/** @throws Unsupported if the steps do not make a recipe that runs */
export function recipeOf(t: Translation, { steps, type }: Lowered): Recipe {
  if (holdsRecord(type)) t.warn("This gives a case class. The recipe gives an object of its fields");
  const cards = (pipeline: Pipeline = [], endsPath = false): Pipeline => finish(tidy(pipeline), endsPath);
  const main = cards(steps, true);
  const rules = [...t.rules.values()].map(({ name, steps: inner }) => ({ name, steps: cards(inner) }));
  const all = [...main, ...rules.flatMap((rule) => rule.steps)];
  const params = [...t.params.values()]
    .filter(({ name, declared }) => declared || uses(all, name))
    .map(({ name, value }) => ({ name, value }));
  const recipe = { steps: main, ...(rules.length > 0 && { rules }), ...(params.length > 0 && { params }) };
  const [issue] = checkRecipe(recipe);
  return issue ? unsupported(`Its steps would not run: ${issue.message}`) : recipe;
}
