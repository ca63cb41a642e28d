import { checkRecipe, compileRecipe } from "../engine/compile.ts";
import type { Pipeline, Step } from "../engine/recipe/recipe.ts";
import { runProgram } from "../engine/run.ts";
import { EVERY, formatPath, type Path } from "../json/paths/path.ts";
import { jsonEquals } from "../json/values/compare.ts";
import { isContainer, type Json } from "../json/values/value.ts";
import { editsOf, isSmallEdit } from "./edits.ts";
import { computeStep, pluckSteps, textAt, unnestSteps } from "./list-steps.ts";
import {
  allRules,
  expressionOf,
  innerRules,
  replaced,
  selectedItems,
  valueRule,
  type Doubt,
  type Rule,
} from "./rule.ts";
import { CURRENT, inItems, itemAt, pathFrom, reads, type Place } from "./syntax.ts";

/** A part of the result that the user should look at. */
export interface Note {
  /** Where it is in the result, with `[*]` for every item. */
  readonly path: string;
  readonly kind: Doubt;
  /** What gives it, as an expression. Empty if the note is about the result as a whole. */
  readonly chosen: string;
  /** Other expressions for it, each with the whole recipe that uses it. */
  readonly alternatives: readonly { readonly label: string; readonly steps: Pipeline }[];
}

export interface Suggestion {
  readonly steps: Pipeline;
  /** The steps turn each input into its output, key order aside. */
  readonly matches: boolean;
  /** They match, and no value in them is merely copied from the one place where the examples have it. */
  readonly complete: boolean;
  readonly notes: readonly Note[];
}

/** What the steps give for each input, unless they fail on one. */
export function resultsOf(steps: Pipeline, inputs: readonly Json[]): Json[] | undefined {
  if (checkRecipe({ steps }).length > 0) return undefined;
  const program = compileRecipe({ steps });
  const results: Json[] = [];
  for (const input of inputs) {
    const outcome = runProgram(program, input);
    if (!outcome.ok) return undefined;
    results.push(outcome.value);
  }
  return results;
}

export function sameAll(results: readonly Json[] | undefined, wanted: readonly Json[] | undefined): boolean {
  return !!results && !!wanted && results.every((result, i) => jsonEquals(result, wanted[i]!));
}

export function isRemembered(rule: Rule): boolean {
  return (
    rule.doubt === "unexplained" || (rule.kind === "value" && rule.doubt === "constant" && rule.seen === 1)
  );
}

/** Turns a rule for the inputs, as they are after the `lead` steps, into steps and notes. */
export class Proposal {
  private readonly place: Place;

  constructor(
    private readonly lead: Pipeline,
    private readonly inputs: readonly Json[],
    private readonly rule: Rule,
    private readonly asShape: boolean,
  ) {
    this.place = { levels: [0], hasRoot: lead.length === 0 };
  }

  suggestion(outputs: readonly Json[]): Suggestion {
    const steps = this.stepsOf(this.rule);
    const matches = sameAll(resultsOf(steps, this.inputs), outputs);
    const notes = this.notes(this.rule, [], this.place);
    const complete =
      matches && !allRules(this.rule).some((rule) => isRemembered(rule) || rule.doubt === "by-name");
    if (!matches && notes.every(({ kind }) => kind === "toss-up" || kind === "constant"))
      notes.push({ path: "$", kind: "unexplained", chosen: "", alternatives: [] });
    return { steps: [...this.lead, ...steps], matches, complete, notes };
  }

  /** Everyday steps where the rule is a small edit or is about one list, and otherwise a shape. */
  private stepsOf(rule: Rule): Pipeline {
    const shape = [computeStep(rule, this.place)];
    if (this.asShape) return shape;
    const results = resultsOf(shape, this.inputs);
    const [pick, inner] = withinPart(rule);
    const edits = editsOf(inner, resultsOf(pick, this.inputs) ?? [], this.place);
    const isEdit = isSmallEdit(edits) || inner.kind !== "object";
    const forms = [
      pluckSteps(rule),
      unnestSteps(rule).length > 0 && [...pick, ...unnestSteps(rule)],
      isEdit && [...pick, ...edits.steps],
    ];
    // An edit puts a new key last. That is only worth another order than the wanted one if it spares many rows.
    const mayReorder = edits.untouched >= 3 * edits.steps.length;
    const isRight = (steps: Pipeline): boolean => {
      const own = resultsOf(steps, this.inputs);
      return (
        sameAll(own, results) &&
        (mayReorder || own!.every((result, i) => hasKeyOrderOf(results![i]!, result)))
      );
    };
    return forms.find((steps) => steps && isRight(steps)) || shape;
  }

  private notes(rule: Rule, path: Path, place: Place): Note[] {
    const label = (each: Rule): string =>
      textAt(rule.kind === "list" && each.kind === "list" ? selectedItems(each) : expressionOf(each), place);
    const own = rule.doubt && {
      path: formatPath(path),
      kind: rule.doubt,
      chosen: label(rule),
      alternatives: (rule.alternatives ?? []).map((other) => ({
        label: label(other),
        steps: [...this.lead, ...this.stepsOf(replaced(this.rule, rule, other))],
      })),
    };
    return [...(own ? [own] : []), ...this.innerNotes(rule, path, place)];
  }

  private innerNotes(rule: Rule, path: Path, place: Place): Note[] {
    switch (rule.kind) {
      case "value":
        return [];
      case "object":
        return rule.members.flatMap((member) => this.notes(member.rule, [...path, member.key], place));
      case "tuple":
        return rule.items.flatMap((item, i) => this.notes(item, [...path, i], place));
      case "list":
        return this.notes(rule.item, rule.flatten ? path : [...path, EVERY], inItems(place, rule.level));
      case "dictionary":
        return innerRules(rule.pairs.item).flatMap((half) =>
          this.notes(half, [...path, EVERY], inItems(place, rule.pairs.level)),
        );
    }
  }
}

/** If the rule is about one part of the input: the step that picks it, and the rule for that part. */
function withinPart(rule: Rule): [Step[], Rule] {
  const part = rule.kind === "dictionary" ? rule.pairs : rule;
  const path =
    part.kind === "list"
      ? pathFrom(part.source, 0)
      : part.kind === "value"
        ? pathFrom(part.expression, 0)
        : undefined;
  // After the pick, `$parent` would no longer be the input.
  const readsInput = part.kind === "list" && reads(expressionOf({ ...part, source: CURRENT }), "s0");
  if (!path?.length || readsInput) return [[], rule];
  const inner =
    part.kind === "list" ? { ...part, source: itemAt(0) } : valueRule({ expression: itemAt(0), cost: 0 });
  return [[{ op: "pick", path: formatPath(path) }], replaced(rule, part, inner)];
}

/** Of two equal values. The first item of a list stands for all. */
function hasKeyOrderOf(wanted: Json, result: Json): boolean {
  if (!isContainer(wanted) || !isContainer(result) || wanted === result) return true;
  if (
    wanted.kind === "object" &&
    result.kind === "object" &&
    wanted.keys.some((key, i) => key !== result.keys[i])
  )
    return false;
  const children = wanted.kind === "array" ? Math.min(1, wanted.length) : wanted.length;
  return Array.from({ length: children }).every((_, i) => hasKeyOrderOf(wanted.at(i)!, result.at(i)!));
}
