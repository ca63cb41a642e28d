import { parsePath, TextSyntaxError, tryParsePath } from "../../json/paths/parse-path.ts";
import { isPlain } from "../../json/paths/path.ts";
import type { Field } from "../declaration/fields.ts";
import { parseExpression, parseSortKey } from "../expression/parse.ts";
import type { Pipeline, Recipe, Step } from "../recipe/recipe.ts";
import { allSteps, enclosures } from "../recipe/step-ids.ts";
import { definitionOf, fieldValue } from "../steps/index.ts";
import { outsideLoop, variablesInPath, variablesRead } from "./in-expressions.ts";
import { BUILT_INS, ITEM_LOOP, Scope, type BuiltIn, type Loop } from "./scope.ts";

/** Steps on the hits of a path such as `items[*]` or `..id` have a parent, but no one position. */
const PATH_LOOP: Loop = { sets: ["parent"], hides: ["index", "key"] };

/** The loop that one of a step's fields runs in, if it does. Its `$parent` is what the step receives. */
export function loopOf(step: Step, field: Field): Loop | undefined {
  if (field.loop) return field.loop;
  if (field.perItem && field.kind !== "paths") return ITEM_LOOP;
  return field.onHits && !isPlain(tryParsePath(step.path!) ?? []) ? PATH_LOOP : undefined;
}

/** The scope inside one of a step's fields, or inside one of its branches. */
export function scopeInside(scope: Scope, step: Step, field: Field, branch?: number): Scope {
  if (step.op === "let" && branch === 1) return scope.declare(step.name);
  const loop = loopOf(step, field);
  return loop ? scope.enter(loop) : scope;
}

/** Which variables are known where in a recipe, and which of them its steps read. Half-typed fields read none. */
export class Variables {
  readonly mainScope: Scope;
  /** A rule may read whatever a step that runs it can; that is checked at each such step. */
  readonly ruleScope: Scope;
  private readonly ofRules = new Map<string, readonly string[]>();

  constructor(private readonly recipe: Recipe) {
    this.mainScope = Scope.of(recipe.params?.map((param) => param.name));
    const lets = allSteps(recipe).flatMap(([, step]) => (step.op === "let" ? step.name : []));
    this.ruleScope = this.mainScope.inherit([...Object.keys(BUILT_INS), ...lets]);
    // Rules run each other, so what they read is gathered until it grows no more.
    for (let grew = true; grew;) {
      grew = false;
      for (const { name, steps } of recipe.rules ?? []) {
        const known = this.readByRule(name);
        const read = [...new Set([...known, ...this.readBy(steps, this.ruleScope)])];
        grew ||= read.length > known.length;
        this.ofRules.set(name, read);
      }
    }
  }

  /** The scope that the step `id` stands in. */
  scopeAt(id: string): Scope {
    return enclosures(this.recipe, id).reduceRight(
      (scope, { step, branch }) => {
        const { fields } = definitionOf(step.op);
        return scopeInside(scope, step, (fields.steps ?? fields.branches)!, branch);
      },
      id.includes(":") ? this.ruleScope : this.mainScope,
    );
  }

  /** The variables that a rule takes from the step that runs it, parameters and `$root` included. */
  readByRule(name: string): readonly string[] {
    return this.ofRules.get(name) ?? [];
  }

  /** The variables that the steps read and do not set themselves. */
  readBy(steps: Pipeline, scope: Scope): string[] {
    const read = steps.flatMap((step) =>
      Object.entries(step.off ? {} : definitionOf(step.op).fields).flatMap(([name, field]) => {
        const inside = this.readInside(step, name, field, scope);
        const loop = loopOf(step, field);
        return loop ? outsideLoop(inside, loop, scope) : inside;
      }),
    );
    return [...new Set(read)];
  }

  /** The built-in variables that a step must set for one of its fields, because they are read there. */
  builtInsRead(step: Step, name: string, scope: Scope): BuiltIn[] {
    const field = definitionOf(step.op).fields[name]!;
    const loop = loopOf(step, field);
    const read = loop ? this.readInside(step, name, field, scope) : [];
    return loop ? scope.setBy(loop).filter((variable) => read.includes(variable)) : [];
  }

  private readInside(step: Step, name: string, field: Field, scope: Scope): readonly string[] {
    const stored = fieldValue(step, name);
    if (stored === undefined) return [];
    const inTexts = (read: (text: string) => readonly string[]): string[] =>
      ([stored].flat() as string[]).flatMap((text) => {
        try {
          return /\$\w|\?/.test(text) ? read(text) : [];
        } catch (error) {
          if (error instanceof TextSyntaxError) return [];
          throw error;
        }
      });
    switch (field.kind) {
      case "expression":
        return inTexts((text) => variablesRead(parseExpression(text), scope));
      case "sortKeys":
        return inTexts((text) => variablesRead(parseSortKey(text).by, scope));
      case "path":
      case "paths":
        return inTexts((text) => variablesInPath(parsePath(text), scope));
      case "rule":
        return this.readByRule(stored as string);
      case "steps":
        return this.readBy(stored as Pipeline, scope);
      case "branches":
        return (stored as readonly Pipeline[]).flatMap((steps, branch) =>
          step.op === "let" && branch === 1
            ? this.readBy(steps, scope.declare(step.name)).filter((variable) => variable !== step.name)
            : this.readBy(steps, scope),
        );
      default:
        return [];
    }
  }
}
