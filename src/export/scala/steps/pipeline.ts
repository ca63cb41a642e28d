import type { Pipeline, Step } from "../../../engine/recipe/recipe.ts";
import { parseCondition } from "../../../engine/expression/parse.ts";
import { definitionOf, fieldValue } from "../../../engine/steps/index.ts";
import { builtInsRead } from "../../../engine/variables/in-expressions.ts";
import type { Variables } from "../../../engine/variables/in-steps.ts";
import { ITEM_LOOP, type Scope as RecipeScope } from "../../../engine/variables/scope.ts";
import { parsePath } from "../../../json/paths/parse-path.ts";
import { isCondition } from "../../../json/paths/path.ts";
import { isLonger } from "../piece.ts";
import { chain, of, type Reads } from "../reads.ts";
import type { Scope } from "../scope.ts";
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
  const inner: Place["inner"] = (steps, its, wish) =>
    scope.named(
      wish,
      () => pipelineReads(steps, scope, its),
      (reads) => its.isUsed && isLonger(reads, LONGEST_INLINE),
    );
  const written = (steps: Pipeline, last: Demands): Reads[] =>
    simplified(steps, last.isUsed).map((step, index, all) =>
      stepReads(step, { ...(index === all.length - 1 ? last : VALUE_AND_PATH), scope, inner }),
    );
  const all = runsOf(pipeline, scope).flatMap(({ steps, isParent }, index, runs) => {
    const last = index === runs.length - 1 ? demands : VALUE_AND_PATH;
    if (!isParent) return written(steps, last);
    return withParent(true, scope, (parent) => {
      const planned: Planned = { ...steps[0]!, [PLAN]: { parent } };
      return chain("andThen", written([planned], last));
    });
  });
  return all.length === 0 ? of("JsValue") : chain("andThen", all, onePerLine);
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

/** The steps that are on, in runs. One whose input is read as `$parent` is a run of its own. */
function runsOf(pipeline: Pipeline, { analysis, here }: Scope): { steps: Step[]; isParent: boolean }[] {
  const runs: { steps: Step[]; isParent: boolean }[] = [];
  for (const step of pipeline.filter(({ off }) => !off)) {
    const isParent = isReadAsParent(step, analysis, here.declared);
    if (isParent || runs.at(-1)?.isParent !== false) runs.push({ steps: [], isParent });
    runs.at(-1)!.steps.push(step);
  }
  return runs;
}

function stepReads(step: Step, place: Place): Reads {
  if (Object.hasOwn(CONTROL_FORMS, step.op))
    return (CONTROL_FORMS[step.op as ControlOp] as (step: Step, place: Place) => Reads)(step, place);
  return templatedReads(step, STEP_FORMS[step.op as keyof typeof STEP_FORMS] as readonly StepForm[], place);
}
