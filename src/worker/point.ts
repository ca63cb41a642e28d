import type { Pipeline } from "../engine/recipe/recipe.ts";
import { isOneOf } from "../engine/steps/index.ts";
import { Tracer } from "../engine/trace.ts";
import type { PlainPath } from "../json/paths/path.ts";
import { valueAtPath } from "../json/paths/select.ts";
import { preview } from "../json/printing/preview.ts";
import type { Json } from "../json/values/value.ts";
import { makerOf } from "../json/values/value.ts";
import { follow } from "./follow.ts";
import { spotOf } from "./input.ts";
import type { Outline } from "./outline.ts";
import type { CheckPlace, Pointed } from "./protocol.ts";
import type { SampleRun } from "./sample-run.ts";

interface Target {
  readonly record: number;
  readonly path: PlainPath;
  readonly value: Json;
}

function targetAt(outline: Outline | undefined, path: PlainPath): Target | undefined {
  const value = outline && valueAtPath(outline.value, path);
  if (!value) return undefined;
  return outline.records
    ? { record: path[0] as number, path: path.slice(1), value }
    : { record: 0, path, value };
}

/**
 * A check of the input joins the first checks that receive the value. Without any it goes first, where every
 * later check of the input can join it.
 */
function checkPlace(steps: Pipeline, values: readonly Json[], { path, value }: Target): CheckPlace {
  for (const op of ["all", "check"] as const) {
    for (const [index, step] of steps.slice(0, values.length).entries()) {
      const there = step.op === op && !step.off && follow(values[0]!, path, values[index]!);
      if (there && valueAtPath(values[index]!, there)?.kind === value.kind)
        return { index, path: there, joins: true };
    }
  }
  return { index: 0, path, joins: false };
}

/** A step for a value of the input goes as late as the value still exists. */
export function pointAtInput(
  { input, trace, recipe }: SampleRun,
  outlinePath: PlainPath,
): Pointed | undefined {
  const target = targetAt(input.outline, outlinePath);
  if (!target) return undefined;
  const { record, path, value } = target;
  const root = input.values[record]!;
  const values = !trace ? [root] : input.isLines ? new Tracer(root).run(recipe).values : trace.values;
  for (let index = values.length - 1; ; index--) {
    const later = follow(root, path, values[index]!);
    if (!later) continue;
    const last = recipe.steps.findLastIndex((step, at) => at <= index && step.op === "keep" && !step.off);
    const kept = last < 0 ? undefined : follow(root, path, values[last]!);
    return {
      path,
      kind: value.kind,
      preview: preview(value),
      insertAt: { index, path: later },
      dropped: index < values.length - 1,
      checkAt: checkPlace(recipe.steps, values, target),
      keeper: kept && { index: last, path: kept },
    };
  }
}

export function pointAtResult({ result, recipe }: SampleRun, outlinePath: PlainPath): Pointed | undefined {
  const target = targetAt(result, outlinePath);
  if (!target) return undefined;
  const { path, value } = target;
  const last = recipe.steps.at(-1);
  const joins = isOneOf(last, "all", "check") && !last.off;
  return {
    path,
    kind: value.kind,
    preview: preview(value),
    insertAt: { index: recipe.steps.length, path },
    checkAt: { index: recipe.steps.length - Number(joins), path, joins },
    source: spotOf(value),
    madeBy: makerOf(value),
  };
}
