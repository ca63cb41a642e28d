import { TextSyntaxError } from "../json/paths/parse-path.ts";
import { joinPaths, ROOT, type Path } from "../json/paths/path.ts";
import { KIND_NAMES, preview } from "../json/printing/preview.ts";
import { parseJson } from "../json/reading/parse.ts";
import { JsonSyntaxError } from "../json/reading/syntax-error.ts";
import { relabel } from "../json/values/build.ts";
import { madeBy, type Json } from "../json/values/value.ts";
import { guardDepth, guardSize, type Run } from "./context.ts";
import type { Site } from "./declaration/definition.ts";
import type { Compiled, Field, Fields, FieldValue } from "./declaration/fields.ts";
import type { StepWatch } from "./declaration/step-watch.ts";
import { compileExpression, type Evaluate } from "./expression/evaluate.ts";
import { lenient } from "./expression/lenient.ts";
import { parseExpression, parseSortKey, parseStepPath } from "./expression/parse.ts";
import type { Expression } from "./expression/tree.ts";
import { Failure } from "./issues/failure.ts";
import { OBSERVED_RULE_DEPTH } from "./limits.ts";
import type { Platform } from "./platform.ts";
import { NAME_PATTERN, NAME_RULE, RecipeError } from "./recipe/recipe.ts";
import type { Pipeline, Recipe, RecipeIssue, Step } from "./recipe/recipe.ts";
import { innerPipelineId, MAIN, rulePipelineId, stepId } from "./recipe/step-ids.ts";
import { definitionOf, fieldValue, isOp } from "./steps/index.ts";
import { compilePattern } from "./text/regex.ts";
import { asParent, withBuiltIns } from "./variables/bind.ts";
import { scopeInside, Variables } from "./variables/in-steps.ts";
import type { Scope } from "./variables/scope.ts";

/** A recipe as closures. It holds no state, so it can run any number of times. */
export interface Program {
  readonly run: Run;
  /** The main pipeline's steps one by one, each as a pipeline of its own. */
  readonly stages: readonly Run[];
  readonly params: ReadonlyMap<string, Json>;
}

/** Gives what runs in place of a step or a pipeline. A pipeline's id is empty or ends in `.` or `:`. */
export type Observer = (id: string, run: Run) => Run;

/** @throws RecipeError with every issue, if there is one. Steps that are switched off are not looked at. */
export function compileRecipe(
  recipe: Recipe,
  observe?: Observer,
  watch?: (id: string) => StepWatch,
  platform?: Platform,
): Program {
  const compiler = new Compiler(recipe, observe, watch, platform);
  const program = compiler.program();
  if (compiler.issues.length > 0) throw new RecipeError(compiler.issues);
  return program;
}

/** What keeps a recipe from running. */
export function checkRecipe(recipe: Recipe): RecipeIssue[] {
  const compiler = new Compiler(recipe);
  compiler.program();
  return compiler.issues;
}

interface Stage {
  readonly id: string;
  readonly run: Run;
  readonly leavesPath: boolean;
}

const passOn: Run = (input, context) => {
  context.left = ROOT;
  return input;
};

/** Play's `andThen`: the success path of each step goes before the errors of all later ones. */
function chain(stages: readonly Stage[]): Run {
  if (stages.length === 0) return passOn;
  return (input, context) => {
    let value = input;
    let left: Path = ROOT;
    for (let i = 0; i < stages.length; i++) {
      const stage = stages[i]!;
      const result = stage.run(value, context);
      if (result instanceof Failure) return result.repath(left);
      if (result !== value) {
        guardSize(result.size, stage.id, value, context);
        guardDepth(result.height, stage.id, value);
      }
      if (stage.leavesPath) left = joinPaths(left, context.left);
      value = result;
    }
    context.left = left;
    return value;
  };
}

/** Stands for a field whose issue has been noted. */
const INVALID = Symbol();

class Compiler {
  readonly issues: RecipeIssue[] = [];
  private readonly rules = new Map<string, Run>();
  private readonly paramNames: readonly string[];
  private readonly variables: Variables;
  private unobserved: Compiler | undefined;

  constructor(
    private readonly recipe: Recipe,
    private readonly observer?: Observer,
    private readonly watchOf?: (id: string) => StepWatch,
    private readonly platform?: Platform,
  ) {
    this.paramNames = recipe.params?.map((param) => param.name) ?? [];
    this.variables = new Variables(recipe);
  }

  program(): Program {
    const { steps, rules = [], params = [] } = this.recipe;
    this.checkNames("rules", rules);
    this.checkNames("params", params);
    const values = new Map<string, Json>();
    params.forEach(({ name, value }, item) =>
      this.noting({ field: "params", item }, () =>
        values.set(name, relabel(parseJson(value), madeBy(`$${name}`))),
      ),
    );
    const stages = steps.map((step, index) => this.stages([step], MAIN, this.variables.mainScope, index));
    for (const rule of rules)
      this.rules.set(
        rule.name,
        this.pipeline(rule.steps, rulePipelineId(rule.name), this.variables.ruleScope),
      );
    return { run: chain(stages.flat()), stages: stages.map(chain), params: values };
  }

  private observe(id: string, run: Run): Run {
    return this.observer ? this.observer(id, run) : run;
  }

  private ruleAt(name: string, depth: number): Run {
    if (!this.observer || depth <= OBSERVED_RULE_DEPTH) return this.rules.get(name)!;
    if (!this.unobserved) (this.unobserved = new Compiler(this.recipe)).program();
    return this.unobserved.ruleAt(name, depth);
  }

  private checkNames(field: string, named: readonly { name: string }[]): void {
    named.forEach(({ name }, item) => {
      if (!NAME_PATTERN.test(name))
        this.issues.push({ field, item, message: `"${name}" is no name: use ${NAME_RULE}` });
      else if (named.findIndex((other) => other.name === name) < item) {
        this.issues.push({ field, item, message: `The name ${name} is used twice` });
      }
    });
  }

  private pipeline(steps: Pipeline, pipelineId: string, scope: Scope): Run {
    return this.observe(pipelineId, chain(this.stages(steps, pipelineId, scope)));
  }

  private stages(steps: Pipeline, pipelineId: string, scope: Scope, first = 0): Stage[] {
    return steps.flatMap((step, index) =>
      step.off ? [] : this.stage(step, stepId(pipelineId, first + index), scope),
    );
  }

  private stage(step: Step, id: string, scope: Scope): Stage[] {
    if (!isOp(step.op)) {
      this.issues.push({ step: id, field: "op", message: `There is no step "${step.op}"` });
      return [];
    }
    const definition = definitionOf(step.op);
    const site: Site = {
      id,
      made: madeBy(id),
      scope,
      platform: this.platform,
      watch: this.watchOf?.(id),
      refuse(field, message) {
        throw new RecipeError([{ step: id, field, message }]);
      },
    };
    const fields = Object.entries(definition.fields).map(([name, field]) => {
      const stored = fieldValue(step, name) ?? field.fallback;
      const compiled = this.noting({ step: id, field: name }, () => {
        if (stored === undefined)
          return field.optional ? undefined : site.refuse(name, "This field is required");
        return this.field(step, name, field, stored, site);
      });
      return [name, compiled] as const;
    });
    if (fields.some(([, compiled]) => compiled === INVALID)) return [];
    const run = this.noting({ step: id }, () =>
      definition.compile(Object.fromEntries(fields) as Compiled<Fields>, site),
    );
    if (run === INVALID) return [];
    const whole = this.isParent(step, scope) ? asParent(run) : run;
    return [{ id, run: this.observe(id, whole), leavesPath: definition.leavesPath ?? false }];
  }

  /** Whether something in the step may read its input as `$parent`. */
  private isParent(step: Step, scope: Scope): boolean {
    return Object.entries(definitionOf(step.op).fields).some(([name, { kind }]) =>
      kind === "path" || kind === "paths"
        ? String(fieldValue(step, name)).includes("?")
        : this.variables.builtInsRead(step, name, scope).includes("parent"),
    );
  }

  private field(step: Step, name: string, field: Field, stored: FieldValue, site: Site): unknown {
    const text = stored as string;
    const constant = (json: string): Json => {
      const value = relabel(parseJson(json), site.made);
      if (!field.only || value.kind === field.only) return this.platform?.hold(value) ?? value;
      return site.refuse(name, `Expected ${KIND_NAMES[field.only]}, found ${preview(value)}`);
    };
    const list = (compile: (entry: string, item: number) => unknown): unknown => {
      const items = (stored as readonly string[]).map((entry, item) =>
        this.noting({ step: site.id, field: name, item }, () => compile(entry, item)),
      );
      return items.includes(INVALID) ? INVALID : items;
    };
    const path = (typed: string): Path => parseStepPath(typed, site.scope);
    const scope = scopeInside(site.scope, step, field);
    const builtIns = this.variables.builtInsRead(step, name, site.scope);
    const expression = (tree: Expression, item?: number): Evaluate => {
      site.watch?.add(tree, { field: name, item });
      return compileExpression(field.lenient ? lenient(tree) : tree, { ...site, scope }, (compute) =>
        withBuiltIns(builtIns, site.id, compute),
      );
    };
    switch (field.kind) {
      case "path":
        return path(text);
      case "paths":
        return list(path);
      case "value":
        return constant(text);
      case "values":
        return list(constant);
      case "regex":
        return compilePattern(text);
      case "expression":
        return expression(parseExpression(text, scope));
      case "sortKeys":
        return list((key, item) => {
          const { by, descending } = parseSortKey(key, scope);
          return { by: expression(by, item), descending };
        });
      case "rule":
        if (!this.recipe.rules?.some((rule) => rule.name === text)) {
          site.refuse(name, text === "" ? "Choose a rule" : `There is no rule "${text}"`);
        }
        for (const variable of this.variables.readByRule(text)) {
          if (!scope.names.includes(variable))
            site.refuse(name, `The rule ${text} reads $${variable}, which is not set here`);
        }
        return (depth: number) => this.ruleAt(text, depth);
      case "steps":
        return withBuiltIns(
          builtIns,
          site.id,
          this.pipeline(stored as Pipeline, innerPipelineId(site.id), scope),
        );
      case "branches":
        return this.branches(step, field, site);
      case "count":
        if (typeof stored !== "number" || stored < 0 || stored !== (stored | 0)) {
          site.refuse(name, "Expected a whole number from 0 to 2147483647");
        }
        return stored;
      case "choice":
        if (!Object.hasOwn(field.options!, text)) {
          site.refuse(name, `Expected one of ${Object.keys(field.options!).join(", ")}, found "${text}"`);
        }
        return stored;
      case "text":
      case "texts":
      case "flag":
        return stored;
    }
  }

  private branches(step: Step, field: Field, site: Site): Run[] {
    const branches = step.branches!;
    if (field.named && branches.length !== field.named.length) {
      site.refuse(
        "branches",
        `${step.op} takes ${field.named.length} branches: ${field.named.join(" and ")}`,
      );
    }
    const bound = step.op === "let" ? step.name : undefined;
    if (bound !== undefined && !NAME_PATTERN.test(bound)) site.refuse("name", `Use ${NAME_RULE}`);
    if (bound !== undefined && this.paramNames.includes(bound))
      site.refuse("name", `A parameter is named ${bound} too`);
    return branches.map((steps, branch) =>
      this.pipeline(steps, innerPipelineId(site.id, branch), scopeInside(site.scope, step, field, branch)),
    );
  }

  /** Runs `work`, and notes what it refuses as an issue at `place`. */
  private noting<Result>(place: Omit<RecipeIssue, "message">, work: () => Result): Result | typeof INVALID {
    try {
      return work();
    } catch (error) {
      if (error instanceof RecipeError) this.issues.push(...error.issues);
      else if (error instanceof TextSyntaxError)
        this.issues.push({ ...place, message: error.message, offset: error.offset });
      else if (error instanceof JsonSyntaxError)
        this.issues.push({ ...place, message: error.reason, offset: error.column - 1 });
      else throw error;
      return INVALID;
    }
  }
}
