import { tryParsePath } from "../../json/paths/parse-path.ts";
import {
  EVERY,
  isPlain,
  isWildcard,
  sameSegment,
  shortPath,
  startsWith,
  type Path,
} from "../../json/paths/path.ts";
import { select } from "../../json/paths/select.ts";
import type { Json } from "../../json/values/value.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { enclosures } from "../../engine/recipe/step-ids.ts";
import { definitionOf, fieldValue, isOneOf } from "../../engine/steps/index.ts";
import type { Watch } from "../../engine/trace.ts";
import { expressionsOf, spelledAt, withNodes } from "../expressions/expression-edits.ts";
import type { PathNode } from "../expressions/expression-nodes.ts";
import type { NodeState, WatchedExpression } from "../expressions/expression-watch.ts";
import { fixWith, type Advice, type Hint, type Subject } from "../hint.ts";
import { mapPaths, pathUses, placeOf, type PathUse, type Role } from "./step-paths.ts";
import { CLOSE_LOOKS, probe, Survey, type Miss } from "./survey.ts";
import { forEachAt } from "./for-each-at.ts";

// What a step's paths found during the whole run, and how to exchange them.

/** Surveys a path in one of a step's path fields. */
export class FieldWatch implements Watch {
  readonly survey: Survey;
  /** The way from what the step receives to where the path starts. */
  base: Path;

  constructor(
    private readonly step: Step,
    readonly use: PathUse,
  ) {
    // What is to be removed must go everywhere. What is written is rightly missing, so a glance will do.
    const afterHit = isOneOf(step, "remove", "prune") ? "everything" : "nothing";
    this.survey = new Survey(use.path, afterHit, use.role === "write" ? CLOSE_LOOKS : Infinity);
    this.base = definitionOf(step.op).fields[use.field]!.perItem ? [...placeOf(step), EVERY] : [];
  }

  get done(): boolean {
    return this.survey.done;
  }

  see(input: Json): false {
    if (this.step.op === "unnest") {
      // It takes one record or a list of them, with or without a leading [*].
      const isMarked = isWildcard(this.use.path[0]);
      if (isMarked && input.kind !== "array") return false;
      this.base = input.kind === "array" && !isMarked ? [EVERY] : [];
    }
    if (this.base.length === 0) return this.survey.see(input);
    for (const list of select(input, this.base.slice(0, -1)))
      if (list.kind === "array") forEachAt(list, [EVERY], this.survey);
    return false;
  }
}

export function fieldWatches(step: Step): FieldWatch[] {
  return pathUses(step).flatMap((use) => (use.path.length > 0 ? new FieldWatch(step, use) : []));
}

/** A path in an expression. */
export interface Site {
  readonly expression: WatchedExpression;
  readonly state: NodeState;
  readonly node: PathNode;
  readonly parent: Expression | undefined;
}

export interface Lookup {
  /** The field that it stands in, or the text of the condition. */
  readonly field: string;
  readonly path: Path;
  readonly role: Role;
  readonly hit: boolean;
  readonly missed: number;
  readonly misses: readonly Miss[];
  /** The way from what the step receives to where the path starts, if that is known. */
  readonly base: Path | undefined;
  /** It starts at each item of a list. */
  readonly inItem: boolean;
  readonly site?: Site;
}

export type LookupFinder = (subject: Subject, lookup: Lookup) => Advice | undefined;

/** The way from what the step receives to what `$` is at a node. */
function baseAt(step: Step, { place, lenient }: WatchedExpression, { loop }: NodeState): Path | undefined {
  if (!("field" in place) || lenient) return undefined;
  if (loop) {
    const list = loop.operands[0]!.node;
    const outer = baseAt(step, { place, lenient, root: loop }, loop);
    if (!outer || list.type !== "path" || list.from) return undefined;
    return [...outer, ...list.path, ...(isPlain(list.path) ? [EVERY] : [])];
  }
  const { perItem, itemsOf } = definitionOf(step.op).fields[place.field]!;
  const list = itemsOf
    ? tryParsePath((fieldValue(step, itemsOf) as string | undefined) ?? "$")
    : placeOf(step);
  return list && (perItem ? [...list, EVERY] : list);
}

function expressionLookups(subject: Subject, expression: WatchedExpression): Lookup[] {
  const { step } = subject;
  const { place, root, lenient } = expression;
  const field = "field" in place ? place.field : place.where;
  const perItem = "where" in place || definitionOf(step.op).fields[field]!.perItem === true;
  return root.all().flatMap((state) => {
    const { node, survey, failed, loop } = state;
    if (!survey || node.type !== "path") return [];
    const { path, hit, missed, misses } = survey;
    const role = !isPlain(path) || (failed && !lenient && failedOnMissing(subject)) ? "read" : "maybe";
    const base = node.from ? undefined : baseAt(step, expression, state);
    const inItem = !node.from && (perItem || loop !== undefined);
    return {
      field,
      path,
      role,
      hit,
      missed,
      misses,
      base,
      inItem,
      site: { expression, state, node, parent: state.parent?.node },
    };
  });
}

const knownLookups = new WeakMap<Subject, Lookup[]>();

export function lookups(subject: Subject): Lookup[] {
  let known = knownLookups.get(subject);
  if (!known) {
    const watches = subject.trace.steps
      .get(subject.id)!
      .watches.filter((watch) => watch instanceof FieldWatch);
    const all: Lookup[] = [
      ...watches.map(({ use, base, survey: { hit, missed, misses } }) => ({
        ...use,
        hit,
        missed,
        misses,
        base,
        inItem: base.length > 0,
      })),
      ...expressionsOf(subject).flatMap((expression) => expressionLookups(subject, expression)),
    ];
    // A step of a rule is watched anew under each step that runs the rule.
    const spelling = (lookup: Lookup): string =>
      `${lookup.field} ${lookup.site?.state.loop !== undefined} ${written(lookup, lookup.path)}`;
    const matched = new Set(all.filter(({ hit }) => hit).map(spelling));
    known = all.map((lookup) => ({ ...lookup, hit: matched.has(spelling(lookup)) }));
    knownLookups.set(subject, known);
  }
  return known;
}

/** Some of the values at which the path started and found nothing. */
export function startsOf({ misses }: Lookup): Json[] {
  return [...new Set(misses.map((miss) => miss.start))];
}

/** How `path` is written in the lookup's place. */
export function written({ site }: Lookup, path: Path): string {
  return site ? spelledAt(site.expression.place, { ...site.node, path }) : shortPath(path);
}

/** The path gives a function its list, so one that leads to a single value is no repair for it. */
export function needsList({ path, site }: Lookup): boolean {
  return !isPlain(path) && site?.parent?.type === "call";
}

export function samePath(a: Path, b: Path): boolean {
  return a.length === b.length && startsWith(a, b);
}

/**
 * The fix that puts `mended` in the place of the lookup's path, and mends the step's other paths that have the same slip.
 * @returns also the new paths, as a sentence lists them
 */
export function rewritten(
  subject: Subject,
  lookup: Lookup,
  mended: Path,
): { fix: Hint["fix"]; paths: string } {
  const { path, site, inItem } = lookup;
  let end = 0;
  while (end < Math.min(path.length, mended.length) && sameSegment(path.at(-end - 1), mended.at(-end - 1)))
    end++;
  const [wrong, right] = [path.slice(0, path.length - end), mended.slice(0, mended.length - end)];
  const changed = new Set([written(lookup, mended)]);
  const mend = (other: Path, known: Lookup | undefined): Path => {
    if (samePath(other, path)) return mended;
    if (!startsWith(other, wrong) || (end > 0 && other.length === wrong.length)) return other;
    const guess = [...right, ...other.slice(wrong.length)];
    const untried = !known || known.role === "write" || (!known.hit && known.misses.length === 0);
    const fits = !known?.hit && probe(startsOf(lookup), guess).hit;
    if (!fits && !(untried && !probe(startsOf(lookup), other).hit && (!site || wrong.length > 0)))
      return other;
    if (known?.role !== "write") changed.add(written(lookup, guess));
    return guess;
  };
  const all = lookups(subject);
  const step = site
    ? withNodes(subject.step, site.expression, (node) => {
        const known = all.find((other) => other.site?.node === node);
        const startsAlike =
          known?.site?.state.loop === site.state.loop && !known?.site?.node.from && !site.node.from;
        return node.type === "path" && known && (node === site.node || startsAlike)
          ? { ...node, path: mend(node.path, known) }
          : undefined;
      })
    : mapPaths(subject.step, ({ field, path: other }) => {
        const known = all.find((each) => !each.site && each.field === field && samePath(each.path, other));
        return known?.inItem === inItem ? mend(other, known) : other;
      });
  return {
    fix: fixWith(subject, `Use ${written(lookup, mended)}`, [step]),
    paths: [...changed].join(" and "),
  };
}

/** Whether a later branch of an orElse deals with the step's failure. */
export function isCaught({ recipe, id }: Subject): boolean {
  return enclosures(recipe, id).some(
    ({ step, branch }) => step.op === "orElse" && branch! < step.branches.length - 1,
  );
}

/** Whether the step itself failed on something missing. */
export function failedOnMissing({ visits, id }: Subject): boolean {
  return visits.some(({ errors }) =>
    errors.some(({ step, key }) => step === id && key === "error.path.missing"),
  );
}
