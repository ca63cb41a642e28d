import type { Step } from "../../../engine/recipe/recipe.ts";
import { definitionOf, fieldsOf, isInPlace } from "../../../engine/steps/index.ts";
import { loopOf } from "../../../engine/variables/in-steps.ts";
import { parsePath } from "../../../json/paths/parse-path.ts";
import { formatPath } from "../../../json/paths/path.ts";
import { isLonger, type Piece } from "../piece.ts";
import type { Reads } from "../reads.ts";
import type { Holes } from "../template.ts";
import type { Scope } from "../scope.ts";
import { inLoop, loopFunction, loopParameters, type LoopUse } from "../variables.ts";
import { OVER_CHILDREN, type StepForm } from "./form.ts";
import { PLAN, type Planned } from "./plan.ts";
import { holesIn, type Hole } from "./holes.ts";
import { NOTATIONS, type Surroundings } from "./notations.ts";
import { ERRORS_ONLY, VALUE_AND_PATH, type Place } from "./place.ts";

type Fields = Readonly<Record<string, unknown>>;

/** Steps whose Reads has a further call after it get a name if they are longer than this. */
const LONGEST_TARGET = 72;

/** How each entry of a hole is written, or nothing for one that its notation cannot hold. */
function writingsOf(
  { field, notation, spreads }: Hole,
  fields: Fields,
): ReturnType<(typeof NOTATIONS)["key"]>[] {
  const stored = fields[field];
  const entries: unknown[] = spreads ? [stored].flat() : [stored];
  return entries.map((entry) => (entry === undefined ? undefined : NOTATIONS[notation](entry as never)));
}

function fits(form: StepForm, step: Step, { isUsed }: Place): boolean {
  if (form.checksOnly && isUsed) return false;
  const fields: Fields = fieldsOf(step);
  const holes = holesIn(`${form.code} ${form.each ?? ""}`, form, step.op);
  const isSettled = Object.entries(definitionOf(step.op).fields).every(([name, { kind, fallback }]) => {
    if (holes.some(({ field }) => field === name) || form.ignores?.includes(name)) return true;
    if (name === "path" && isInPlace(step)) return true;
    const stored = kind === "path" ? formatPath(parsePath(fields[name] as string)) : fields[name];
    return JSON.stringify(stored) === JSON.stringify(form.when?.[name] ?? fallback);
  });
  return isSettled && holes.every((hole) => !writingsOf(hole, fields).includes(undefined));
}

/** A name for the Reads that fills a hole, after what it is for. */
function wishFor(step: Step, { field, notation }: Hole): string {
  if (notation === "truth" || notation === "lenientTruth") return "condition";
  if (field !== "steps") return `${step.op} ${field}`;
  const key = parsePath(step.path ?? "$").findLast((segment) => typeof segment === "string");
  return `${key ?? (step.op === "eachValue" ? "member" : "item")} reads`;
}

/** The loop that a field runs in, if it does. */
function loopUse(step: Planned, field: string, scope: Scope): LoopUse | undefined {
  const loop = loopOf(step, definitionOf(step.op).fields[field]!);
  if (!loop) return undefined;
  const { parent, isWrapper } = step[PLAN] ?? {};
  return {
    loop,
    parent,
    read: isWrapper ? [] : scope.analysis.builtInsRead(step, field, scope.here.declared),
  };
}

/** What `write` reads from each item or member. Only if it needs to know which one is that a function. */
function overChildren(
  hole: keyof typeof OVER_CHILDREN,
  use: LoopUse,
  scope: Scope,
  write: () => Piece,
): Piece {
  const { plain, withVariables } = OVER_CHILDREN[hole];
  if (use.read.every((name) => name === "parent"))
    return scope.fill(plain, { each: inLoop(use, scope, write) });
  return scope.fill(withVariables, { each: loopFunction(use, scope, write) });
}

/** A step by the first of its forms that fits. */
export function templatedReads(step: Planned, forms: readonly StepForm[], place: Place): Reads {
  const { scope } = place;
  const form = forms.find((each) => fits(each, step, place))!;
  const fields: Fields = fieldsOf(step);
  const passed = { isUsed: true, pathMatters: place.pathMatters && form.passesPath === true };
  const demands = { steps: passed, checks: ERRORS_ONLY, objectSteps: VALUE_AND_PATH };

  const piecesOf = (hole: Hole): Piece[] => {
    const wish = wishFor(step, hole);
    const around: Surroundings = {
      ...{ scope, fields, wish, parent: step[PLAN]?.parent, words: form.words?.[hole.field] },
      pipeline: (steps, as) =>
        scope.named(
          wish,
          () => place.inner(steps, demands[as], wish),
          (reads) => form.code.startsWith("$steps.") && isLonger(reads, LONGEST_TARGET),
        ),
      overItems: (write) => overChildren("items", loopUse(step, hole.field, scope)!, scope, write),
    };
    return writingsOf(hole, fields).flatMap((write) => write!(around));
  };
  const inItsLoop = (hole: Hole): Piece => {
    const use = loopUse(step, hole.field, scope);
    const write = (): Piece => piecesOf(hole)[0]!;
    if (!use) return write();
    return (loopParameters(use.loop).length > 0 ? loopFunction : inLoop)(use, scope, write);
  };
  const children = (each: string): Holes => {
    const holes = holesIn(each, form, step.op);
    const uses = holes.map(({ field }) => loopUse(step, field, scope)!);
    const use = { ...uses[0]!, read: uses.flatMap(({ read }) => read) };
    const write = (): Piece =>
      scope.fill(each, Object.fromEntries(holes.map((hole) => [hole.name, piecesOf(hole)[0]!])));
    const name = form.code.includes("$members") ? "members" : "items";
    return { [name]: overChildren(name, use, scope, write) };
  };
  const write = (): Reads => {
    const holes = holesIn(form.code, form, step.op).map(
      (hole) => [hole.name, hole.spreads ? piecesOf(hole) : inItsLoop(hole)] as const,
    );
    return {
      ...scope.fill(form.code, { ...Object.fromEntries(holes), ...(form.each && children(form.each)) }),
      type: form.type,
    };
  };
  return scope.named(`${step.op} step`, write, () => form.prepares === true && scope.here.isInFunction);
}
