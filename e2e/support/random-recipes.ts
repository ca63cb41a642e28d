import { checkRecipe, compileRecipe } from "../../src/engine/compile.ts";
import type { Run } from "../../src/engine/context.ts";
import { exampleRecipe } from "../../src/engine/declaration/example.ts";
import type { Field, FieldValue } from "../../src/engine/declaration/fields.ts";
import { printExpression } from "../../src/engine/expression/print.ts";
import { Failure } from "../../src/engine/issues/failure.ts";
import type { Recipe, Step } from "../../src/engine/recipe/recipe.ts";
import {
  innerPipelines,
  insertSteps,
  MAIN,
  rulePipelineId,
  stepId,
} from "../../src/engine/recipe/step-ids.ts";
import { runProgram } from "../../src/engine/run.ts";
import { definitionOf, OPS, type Op } from "../../src/engine/steps/index.ts";
import { parsePath } from "../../src/json/paths/parse-path.ts";
import { formatPath } from "../../src/json/paths/path.ts";
import { select } from "../../src/json/paths/select.ts";
import { printJson } from "../../src/json/printing/print.ts";
import { parseJson } from "../../src/json/reading/parse.ts";
import { jsonObject } from "../../src/json/values/build.ts";
import type { Json } from "../../src/json/values/value.ts";
import { Dice } from "./dice.ts";
import { PATTERNS, randomExpression } from "./random-expressions.ts";
import { damaged, placesIn, randomKey, randomPath, randomValue, TEXTS, varied } from "./random-values.ts";
import type { Trial } from "./trial.ts";

/** Every step that the engine can run. Untranslated Scala is hidden, and only its export runs. */
export const RANDOM_OPS = OPS.filter((op) => !definitionOf(op).hidden);

/** Names that Scala, Play or a helper has a use for. */
const NAMES = [
  "it",
  "rate",
  "type",
  "min",
  "Params",
  "transformer",
  "copy",
  "of",
  "x_",
  "_",
  "json",
  "field",
];
const DATE_FORMATS = [
  "iso",
  "millis",
  "seconds",
  "dd.MM.yyyy",
  "d MMM yyyy HH:mm",
  "yyyy-MM-dd'T'HH:mm:ss.SSS",
];
const BUILT_IN_VALUES = Object.entries({ parent: "{}", index: "0", key: '"k"', total: "0" }).map(
  ([name, text]) => [name, parseJson(text)] as const,
);
const DEEPEST = 3;

/**
 * Valid recipes with eight inputs each, of which some succeed and some fail. Nothing here knows a step by its
 * name: fields are filled by their declared kind, and the steps take turns to be featured on their example's input.
 */
export function randomCases(seed: number, count: number): Trial[] {
  return Array.from({ length: count }, (_, index) => {
    const dice = new Dice(seed * 1_000_003 + index);
    const featured = RANDOM_OPS[index % RANDOM_OPS.length]!;
    const { recipe, input } = new Grower(dice, featured);
    const inputs = [
      input,
      ...dice.list(2, 2, () => varied(dice, input)),
      ...dice.list(3, 3, () => damaged(dice, input)),
      damaged(dice, damaged(dice, varied(dice, input))),
      randomValue(dice, 2),
    ];
    return {
      name: `random ${seed}/${index} (${featured})`,
      recipe,
      inputs: inputs.map((each) => printJson(each)),
    };
  });
}

/** A value on which the step's example passes, if one turns up. */
function passingValue(dice: Dice, op: Op): Json | undefined {
  const program = compileRecipe(exampleRecipe(op));
  return dice.list(300, 300, () => randomValue(dice, 1)).find((value) => runProgram(program, value).ok);
}

/** What a step or a pipeline was first given, and whether it passed. */
interface Visit {
  readonly value: Json;
  readonly variables: ReadonlyMap<string, Json>;
  readonly result: Json | Failure;
}

/** Grows a recipe step by step, and runs it on the way, so that each step fits the value that reaches it. */
class Grower {
  recipe: Recipe;
  readonly input: Json;

  constructor(
    private readonly dice: Dice,
    featured: Op,
  ) {
    const { example, exampleRules = [] } = definitionOf(featured);
    const members = dice.list(2, 4, () => [randomKey(dice), randomValue(dice, 2)] as const);
    const nested = dice.chance(0.6);
    const own =
      ("error" in example && dice.chance(0.6) && passingValue(dice, featured)) || parseJson(example.input);
    this.input = nested ? jsonObject(new Map([...members, ["sample", own]])) : own;
    const params = dice.chance(0.2)
      ? [{ name: dice.pick(NAMES), value: printJson(randomValue(dice, 1)) }]
      : [];
    const ownRules = dice.chance(0.15) ? [{ name: dice.pick(NAMES), steps: [] }] : [];
    const rules = [...exampleRules, ...ownRules];
    this.recipe = { steps: [], ...(params.length > 0 && { params }), ...(rules.length > 0 && { rules }) };

    if (nested) {
      this.recipe = { ...this.recipe, steps: [{ op: "replace", path: "$.sample", steps: [] }] };
      this.extend("1.", 0, 1, featured);
    } else this.extend(MAIN, 0, 0, featured);
    for (let i = 1, last = 1 + dice.below(3); i <= last && this.extend(MAIN, i, 0);) i++;
    for (const { name } of ownRules) this.fill(rulePipelineId(name), 2);
  }

  private visit(recipe: Recipe, watched: string): Visit | undefined {
    let visit: Visit | undefined;
    const watch =
      (run: Run): Run =>
      (value, context) => {
        const variables = new Map(context.variables);
        const result = run(value, context);
        visit ??= { value, variables, result };
        return result;
      };
    // The main pipeline cannot be watched, but a branch that holds it can.
    const [steps, id] =
      watched === MAIN ? [[{ op: "all", branches: [recipe.steps] }], "1a."] : [recipe.steps, watched];
    runProgram(
      compileRecipe({ ...recipe, steps }, (each, run) => (each === id ? watch(run) : run)),
      this.input,
    );
    return visit;
  }

  private fill(pipelineId: string, depth: number): void {
    const length = this.dice.pick([0, 1, 1, 1, 1, 2, 2, 3]);
    for (let i = 0; i < length && this.extend(pipelineId, i, depth);) i++;
  }

  /** Adds a step to the end of a pipeline. Mostly it is one that passes. False if the pipeline already fails. */
  private extend(pipelineId: string, index: number, depth: number, featured?: Op): boolean {
    const { dice } = this;
    const reached = this.visit(this.recipe, pipelineId);
    const value = reached?.result ?? this.input;
    if (value instanceof Failure) return false;
    const id = stepId(pipelineId, index);
    const mustPass = reached && dice.chance(depth === 0 ? 0.95 : 0.85);
    let op = featured ?? dice.pick(RANDOM_OPS);
    for (let attempt = 1; ; attempt++) {
      if (!featured && attempt % 12 === 0) op = dice.pick(RANDOM_OPS);
      const lastResort = featured && attempt > 100;
      const step = lastResort
        ? { op, ...definitionOf(op).example.fields }
        : this.shell(op, value, reached?.variables ?? new Map());
      // A rule that runs rules at random would not end.
      if (
        pipelineId.includes(":") &&
        Object.values(definitionOf(op).fields).some(({ kind }) => kind === "rule")
      )
        continue;
      const recipe = insertSteps(this.recipe, id, [step]);
      if (checkRecipe(recipe).length > 0) continue;
      const inner = lastResort ? [] : innerPipelines(step, id);
      // Empty branches may well fail where filled ones pass.
      const excused = lastResort || (step.branches && attempt % 12 > 8);
      if (mustPass && !excused && this.visit(recipe, id)?.result instanceof Failure) continue;
      this.recipe = recipe;
      if (depth < DEEPEST) for (const [innerId] of inner) this.fill(innerId, depth + 1);
      return true;
    }
  }

  /** A step whose pipelines are still empty. It may be faulty. */
  private shell(op: Op, value: Json, variables: ReadonlyMap<string, Json>): Step {
    const { dice } = this;
    const { fields, example, inPlace } = definitionOf(op);
    const step: Record<string, FieldValue> = {};
    let focus = value;
    // A step with many fields seldom passes unless most of them fit each other.
    const borrowing = Object.keys(example.fields).length > 2 && dice.chance(0.5) ? 0.9 : 0.2;
    for (const [name, field] of Object.entries(fields)) {
      const shown = example.fields[name];
      const leaving = borrowing > 0.5 ? (shown === undefined ? 0.7 : 0.1) : 0.35;
      if ((field.optional || field.fallback !== undefined) && dice.chance(leaving)) continue;
      const borrowed =
        shown !== undefined && field.kind !== "steps" && field.kind !== "branches" && dice.chance(borrowing);
      step[name] = borrowed ? shown : this.field(field, focus, variables);
      if (inPlace && name === "path") {
        // A search that finds nothing always passes, and would crowd out the steps that do something.
        const [hit] = select(value, parsePath(step[name] as string));
        if (hit) focus = hit;
        else if (dice.chance(0.97)) delete step[name];
      }
    }
    return { op, ...step, ...(dice.chance(0.002) && { off: true }) };
  }

  private field(field: Field, value: Json, variables: ReadonlyMap<string, Json>): FieldValue {
    const { dice } = this;
    const item = (field.perItem && value.kind === "array" && value.at(0)) || value;
    const path = (): string => formatPath(randomPath(dice, item));
    // A built-in variable that is not known at the step makes it invalid, and it is then drawn again.
    const builtIns =
      field.perItem || field.loop || dice.chance(0.3) ? BUILT_IN_VALUES.filter(() => dice.chance(0.3)) : [];
    const expression = (): string =>
      printExpression(randomExpression(dice, item, new Map([...builtIns, ...variables])));
    const found = (): Json => select(value, dice.pick(placesIn(value)))[0]!;
    const constant = (): string => {
      if (field.only === "object") return printJson(jsonObject(new Map(dice.list(1, 4, entry))));
      const near = found();
      return printJson(dice.chance(0.4) && near.size < 60 ? near : randomValue(dice, 1, field.only));
    };
    const entry = (): [string, Json] => {
      const near = found();
      return [near.kind === "string" ? near.value : printJson(near).slice(0, 12), randomValue(dice, 1)];
    };
    switch (field.kind) {
      case "path":
        return path();
      case "paths":
        return dice.list(1, 3, path);
      case "value":
        return constant();
      case "values":
        return dice.list(0, 3, constant);
      case "count":
        return dice.below(6);
      case "text":
        return dice.pick(dice.pick([TEXTS, NAMES, DATE_FORMATS, [randomKey(dice)]]));
      case "texts":
        return dice.list(0, 3, () => randomKey(dice));
      case "choice":
        return dice.pick(Object.keys(field.options!));
      case "flag":
        return dice.chance(0.5);
      case "regex":
        return dice.pick(PATTERNS);
      case "expression":
        return expression();
      case "sortKeys":
        return dice.list(0, 2, () => expression() + dice.pick(["", " ascending", " descending"]));
      case "rule":
        return this.recipe.rules ? dice.pick(this.recipe.rules).name : "";
      case "steps":
        return [];
      case "branches":
        return (field.named ?? dice.list(dice.chance(0.1) ? 0 : 2, 3, () => "")).map(() => []);
    }
  }
}
