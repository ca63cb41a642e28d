import type { Pipeline, Step } from "../../../engine/recipe/recipe.ts";
import { parseCondition } from "../../../engine/expression/parse.ts";
import { definitionOf, fieldValue, type StepOf } from "../../../engine/steps/index.ts";
import { builtInsRead } from "../../../engine/variables/in-expressions.ts";
import type { Variables } from "../../../engine/variables/in-steps.ts";
import { ITEM_LOOP, type Scope as RecipeScope } from "../../../engine/variables/scope.ts";
import { parsePath } from "../../../json/paths/parse-path.ts";
import { isCondition } from "../../../json/paths/path.ts";
import { withNote } from "../comments.ts";
import { isPlayPlain } from "../paths.ts";
import { isLonger } from "../piece.ts";
import { chain, of, type Reads } from "../reads.ts";
import type { Scope, Variable } from "../scope.ts";
import { withParent } from "../variables.ts";
import { CONTROL_FORMS } from "./control.ts";
import type { StepForm } from "./form.ts";
import { STEP_FORMS, type ControlOp } from "./forms.ts";
import { VALUE_AND_PATH, type Demands, type Place } from "./place.ts";
import { PLAN, type Planned } from "./plan.ts";
import { simplified } from "./simplify.ts";
import { templatedReads } from "./templated.ts";

/** An inner pipeline that is longer than this gets a name, as it would by hand. Checks stay by their paths. */
const LONGEST_INLINE = 100;

export function pipelineReads(pipeline: Pipeline, scope: Scope, demands: Demands, onePerLine = false): Reads {
  const links = linksOf(pipeline, scope, demands);
  return links.length === 0 ? of("JsValue") : chain("andThen", links, onePerLine);
}

/** The Reads that `andThen` joins. */
function linksOf(pipeline: Pipeline, scope: Scope, demands: Demands): Reads[] {
  const inner: Place["inner"] = (steps, its, wish) =>
    scope.named(
      wish,
      () => pipelineReads(steps, scope, its),
      (reads) => its.isUsed && isLonger(reads, LONGEST_INLINE),
    );
  const isAmongOthers = pipeline.filter(({ off }) => !off).length > 1;
  const written = (steps: Pipeline, last: Demands): Reads[] =>
    simplified(steps, last.isUsed).flatMap((step, index, all) => {
      const place = { ...(index === all.length - 1 ? last : VALUE_AND_PATH), scope, inner };
      if (step.op === "all" && isAmongOthers) return checksReads(step, place);
      if (step.op !== "check" || !isPlayPlain(parsePath(step.path))) return stepReads(step, place);
      const pick =
        parsePath(step.path).length === 0 ? [] : [stepReads({ op: "pick", path: step.path }, place)];
      return [...pick, ...linksOf(step.steps ?? [], scope, place)];
    });
  return runsOf(pipeline, scope).flatMap(({ steps, isParent, note }, index, runs) => {
    const last = index === runs.length - 1 ? demands : VALUE_AND_PATH;
    const onParent = (parent?: Variable): Reads => {
      const planned: Planned = { ...steps[0]!, [PLAN]: { parent } };
      return chain("andThen", written([planned], last));
    };
    const parts = isParent ? [withParent(true, scope, onParent)] : written(steps, last);
    return parts.map((reads, position) => (position === 0 ? withNote(reads, note) : reads));
  });
}

/** Between other steps, long checks would stand in two levels of parentheses, so they get a name. */
function checksReads(step: StepOf<"all">, place: Place): Reads {
  const [only, other] = step.branches;
  const key = parsePath((!other && only?.[0]?.path) || "$").findLast(
    (segment) => typeof segment === "string",
  );
  return place.scope.named(
    `${key ?? ""} checks`,
    () => stepReads(step, place),
    (reads) => isLonger(reads, LONGEST_INLINE),
  );
}

/** Whether a loop of the step, or a condition in its path, reads the step's input as `$parent`. */
function isReadAsParent(step: Planned, analysis: Variables, declared: RecipeScope): boolean {
  if (step[PLAN]) return false;
  return Object.entries(definitionOf(step.op).fields).some(([name, { kind }]) => {
    if (kind !== "path" && kind !== "paths")
      return analysis.builtInsRead(step, name, declared).includes("parent");
    const texts = [fieldValue(step, name) ?? []].flat() as string[];
    const conditions = texts.flatMap((text) => parsePath(text)).filter(isCondition);
    return conditions.some((each) =>
      builtInsRead(parseCondition(each), ITEM_LOOP, declared).includes("parent"),
    );
  });
}

/** Steps that are written together, under one note. */
interface Run {
  readonly steps: Step[];
  readonly note: string | undefined;
  /** It is one step, whose input is read as `$parent`. */
  readonly isParent: boolean;
}

function runsOf(pipeline: Pipeline, { analysis, here }: Scope): Run[] {
  const runs: Run[] = [];
  for (const { note, ...step } of pipeline.filter(({ off }) => !off)) {
    const isParent = isReadAsParent(step, analysis, here.declared);
    if (isParent || note || runs.at(-1)?.isParent !== false) runs.push({ steps: [], note, isParent });
    runs.at(-1)!.steps.push(step);
  }
  return runs;
}

function stepReads(step: Step, place: Place): Reads {
  if (Object.hasOwn(CONTROL_FORMS, step.op))
    return (CONTROL_FORMS[step.op as ControlOp] as (step: Step, place: Place) => Reads)(step, place);
  return templatedReads(step, STEP_FORMS[step.op as keyof typeof STEP_FORMS] as readonly StepForm[], place);
}
