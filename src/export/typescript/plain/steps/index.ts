import type { Pipeline, Step } from "../../../../engine/recipe/recipe.ts";
import { applyTable, isInPlace, isOneOf, type Op, type StepTable } from "../../../../engine/steps/index.ts";
import { parsePath } from "../../../../json/paths/parse-path.ts";
import { isKeyPath } from "../../../../json/paths/path.ts";
import type { Scope } from "../scope.ts";
import type { Value } from "../value.ts";
import { ARRAY_STEPS } from "./arrays.ts";
import { CHECK_STEPS, isValueCheck } from "./checks.ts";
import { DATE_STEPS } from "./date.ts";
import { EVERYDAY_STEPS } from "./everyday.ts";
import { FLOW_STEPS } from "./flow.ts";
import { OBJECT_STEPS } from "./objects.ts";
import { PLAY_STEPS } from "./play.ts";
import { ROW_STEPS } from "./rows.ts";
import { Site } from "./table.ts";
import { TEXT_STEPS } from "./text.ts";

const STEPS: StepTable<[Site], Value> = {
  ...EVERYDAY_STEPS,
  ...CHECK_STEPS,
  ...FLOW_STEPS,
  ...ARRAY_STEPS,
  ...ROW_STEPS,
  ...OBJECT_STEPS,
  ...TEXT_STEPS,
  ...DATE_STEPS,
  ...PLAY_STEPS,
};

/** What the variable for a step's result is called, where "value" would say too little. */
const RESULT_NAMES: Partial<Record<Op, string>> = {
  ...{
    keep: "kept",
    remove: "rest",
    prune: "rest",
    rename: "renamed",
    renameKeys: "renamed",
    compute: "computed",
  },
  ...{ replace: "changed", update: "updated", convert: "converted", lookup: "lookedUp", each: "mapped" },
  ...{
    filter: "afterFilter",
    sort: "afterSort",
    group: "groups",
    keyBy: "byKey",
    merge: "merged",
    and: "merged",
  },
  ...{ dropEmpty: "compacted", entries: "entries", flatten: "flat", flattenKeys: "flat", nestKeys: "nested" },
};

function resultName(step: Step, result: Value): string {
  const key = /\w+$/.exec(step.path ?? "")?.[0];
  if (key && (step.op === "set" || step.op === "default")) return `with ${key}`;
  return RESULT_NAMES[step.op] ?? result.name ?? "value";
}

/** Whether the step's code mentions its input once, so that an object literal can stand there. */
function readsOnce(step: Step): boolean {
  return (
    isOneOf(step, "keep", "remove") &&
    step.paths.map(parsePath).every((path) => path.length === 1 && isKeyPath(path))
  );
}

/** Every result but the last goes into a constant, so that the steps run once each and in their order. */
function pipeline(steps: Pipeline, site: Site): Value {
  const { scope } = site;
  const active = steps.filter((step) => !step.off);
  return active.reduce((value, step, index) => {
    if (step.note) scope.note(step.note);
    const input = isInPlace(step) || isValueCheck(step) || value.copy ? value : scope.hold(value);
    const result = applyTable(STEPS, step, site.on(input, scope.with(scope.variables.receiving(input))));
    const next = active[index + 1];
    return !next || (result.copy && readsOnce(next)) ? result : scope.bind(result, resultName(step, result));
  }, site.input);
}

/** Writes the steps into the block, and gives their result. `input` must be repeatable. */
export function writeSteps(scope: Scope, steps: Pipeline, input: Value): Value {
  return new Site(scope, input, pipeline).run(steps);
}
