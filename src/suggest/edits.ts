import type { Expression } from "../engine/expression/tree.ts";
import type { Step } from "../engine/recipe/recipe.ts";
import { isOneOf, withFields } from "../engine/steps/index.ts";
import { parsePath } from "../json/paths/parse-path.ts";
import { EVERY, formatPath, isKeyPath, startsWith, type KeyPath, type Path } from "../json/paths/path.ts";
import { select } from "../json/paths/select.ts";
import type { Json } from "../json/values/value.ts";
import { at, computeStep, selectionSteps, textAt, wholeListSteps } from "./list-steps.ts";
import { expressionOf, type ListRule, type ObjectRule, type Rule } from "./rule.ts";
import { inItems, pathFrom, type Place } from "./syntax.ts";

// A rule as a few edits of the input: remove, rename, default, set and the steps on lists.

export interface Edits {
  readonly steps: readonly Step[];
  /** How many values they leave as they are. */
  readonly untouched: number;
}

/** The edits that make of `values` what the rule gives. They may be wrong where one reads what another has changed. */
export function editsOf(rule: Rule, values: readonly Json[], place: Place): Edits {
  const editor = new Editor(values, place);
  editor.edit(rule, []);
  return editor.result();
}

/** Few edits, beside much that stays: a small change to the input rather than a new structure. */
export function isSmallEdit({ steps, untouched }: Edits): boolean {
  const removals = steps.flatMap((step) => (step.op === "remove" ? step.paths : [])).length;
  const changes = steps.filter(
    (step) => !isOneOf(step, "remove", "keep", "filter", "sort", "take", "distinct"),
  ).length;
  const buildsObject = steps.some((step) => step.op === "set" && step.expression?.startsWith("{"));
  const keepsShape = steps.every(({ op }) => op === "default" || op === "convert");
  return (
    changes === 0 ||
    keepsShape ||
    (changes <= 5 && 2 * untouched >= changes + removals + (buildsObject ? 6 : 0))
  );
}

/** The edits of one value, `$`, sorted so that each reads the input before another changes it. */
class Editor {
  private readonly additions: Step[] = [];
  private readonly changes: Step[] = [];
  private readonly moves: { from: KeyPath; to: KeyPath; expression: Expression }[] = [];
  private readonly defaults: Step[] = [];
  private readonly removed: KeyPath[] = [];
  private readonly kept: KeyPath[] = [];
  private untouched = 0;

  /** @param values what `$` is in each case */
  constructor(
    private readonly values: readonly Json[],
    private readonly place: Place,
  ) {}

  private pathOf(expression: Expression): Path | undefined {
    return pathFrom(expression, this.place.levels.at(-1)!);
  }

  private isAt(expression: Expression, path: Path): boolean {
    const read = this.pathOf(expression);
    return read !== undefined && formatPath(read) === formatPath(path);
  }

  private valuesAt(path: Path): Json[] {
    return this.values.flatMap((value) => select(value, path));
  }

  /** Makes the value at `path` what the rule gives. */
  edit(rule: Rule, path: KeyPath): void {
    const old = this.valuesAt(path);
    const list = rule.kind === "dictionary" ? rule.pairs : rule;
    if (rule.kind === "object" && old.length > 0 && old.every(({ kind }) => kind === "object"))
      return this.editObject(rule, path, old);
    if (list.kind === "list" && this.isAt(list.source, path) && this.editList(rule, path)) return;

    const expression = expressionOf(rule);
    const from = this.pathOf(expression);
    if (this.isAt(expression, path)) {
      this.kept.push(path);
      this.untouched++;
    } else if (path.length === 0) this.changes.push(computeStep(rule, this.place));
    else if (from?.length && isKeyPath(from) && old.length === 0)
      this.moves.push({ from, to: path, expression });
    else if (
      expression.type === "binary" &&
      expression.operator === "??" &&
      expression.right.type === "literal" &&
      this.isAt(expression.left, path)
    )
      this.defaults.push({ op: "default", path: formatPath(path), value: expression.right.json });
    else if (
      expression.type === "call" &&
      (expression.name === "number" || expression.name === "text") &&
      this.isAt(expression.args[0]!, path)
    )
      this.changes.push({ op: "convert", path: formatPath(path), to: expression.name });
    else (old.length > 0 ? this.changes : this.additions).push(this.set(path, expression));
  }

  private set(path: Path, expression: Expression): Step {
    const source =
      expression.type === "literal"
        ? { value: expression.json }
        : { expression: textAt(expression, this.place) };
    return { op: "set", path: formatPath(path), ...source };
  }

  private editObject({ members }: ObjectRule, path: KeyPath, old: readonly Json[]): void {
    for (const { key, rule } of members) this.edit(rule, [...path, key]);
    const keys = new Set(old.flatMap((value) => (value.kind === "object" ? value.keys : [])));
    for (const key of keys)
      if (!members.some((member) => member.key === key)) this.removed.push([...path, key]);
  }

  private editList(rule: Rule, path: KeyPath): boolean {
    const whole = wholeListSteps(rule, path, this.place);
    if (whole) this.changes.push(...whole);
    if (whole || rule.kind !== "list" || rule.groupBy || rule.flatten) return whole !== undefined;
    const { steps, untouched } = itemEdits(rule, this.valuesAt([...path, EVERY]), this.place);
    this.untouched += untouched;
    // Items may read the values around them, so they are edited before those.
    this.changes.unshift(...selectionSteps(rule, path, this.place), ...onItems(steps, path));
    return true;
  }

  result(): Edits {
    const renames: Step[] = [];
    let { removed } = this;
    for (const { from, to, expression } of this.moves) {
      const rivals = this.moves.filter(
        (other) => startsWith(other.from, from) || startsWith(from, other.from),
      );
      if (rivals.length > 1 || !removed.some((path) => startsWith(from, path)))
        this.additions.push(this.set(to, expression));
      else {
        renames.push({ op: "rename", from: formatPath(from), to: formatPath(to) });
        removed = removed.filter((path) => formatPath(path) !== formatPath(from));
      }
    }
    const steps = [...this.additions, ...this.changes, ...renames, ...this.defaults];
    // Naming what stays is shorter where most goes, and also drops the fields that the example does not have.
    if (steps.length === 0 && this.kept.length > 0 && removed.length > this.kept.length)
      steps.push({ op: "keep", paths: this.kept.map(formatPath) });
    else if (removed.length > 0) steps.push({ op: "remove", paths: removed.map(formatPath) });
    return { steps: withOneRemove(steps), untouched: this.untouched };
  }
}

function withOneRemove(steps: readonly Step[]): Step[] {
  const paths = steps.flatMap((step) => (step.op === "remove" ? step.paths : []));
  return paths.length === 0
    ? [...steps]
    : [...steps.filter(({ op }) => op !== "remove"), { op: "remove", paths }];
}

function itemEdits(rule: ListRule, items: readonly Json[], place: Place): Edits {
  const inner = inItems(place, rule.level);
  const edits = editsOf(rule.item, items, inner);
  return isSmallEdit(edits) ? edits : { steps: [computeStep(rule.item, inner)], untouched: 0 };
}

/** Steps on an item as steps on the list at `path`: through `[*]` if they only name paths, and otherwise in an `each`. */
function onItems(steps: readonly Step[], path: Path): Step[] {
  const inside = (text: string): string => formatPath([...path, EVERY, ...parsePath(text)]);
  const hoisted = steps.map((step) => {
    if (step.op === "remove" || (step.op === "keep" && path.length === 0))
      return withFields(step, { paths: step.paths.map(inside) });
    if (step.op === "rename") return withFields(step, { from: inside(step.from), to: inside(step.to) });
    const onlyNames =
      step.op === "default" || step.op === "convert" || (step.op === "set" && step.value !== undefined);
    return onlyNames ? withFields(step, { path: inside(step.path!) }) : undefined;
  });
  return hoisted.every((step) => step !== undefined) ? hoisted : [{ op: "each", ...at(path), steps }];
}
