import type { FieldValue } from "../../engine/declaration/fields.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { definitionOf, makeStep, type Op } from "../../engine/steps/index.ts";
import { loopOf } from "../../engine/variables/in-steps.ts";
import type { Loop } from "../../engine/variables/scope.ts";
import type { StepForm } from "../../export/scala/steps/form.ts";
import { STEP_FORMS } from "../../export/scala/steps/forms.ts";
import { holesIn, type Hole } from "../../export/scala/steps/holes.ts";
import { formatPath, type Path } from "../../json/paths/path.ts";
import type { Node } from "../syntax/tree.ts";
import { childReadsAt, NOTATIONS, type PipelineAt } from "./fields.ts";
import type { Match } from "./match.ts";
import type { Site } from "./site.ts";

const FORMS = Object.entries(STEP_FORMS).flatMap(([op, forms]) =>
  forms.map((form) => [op as Op, form as StepForm] as const),
);

/** A hole, the code in it, and the site there. */
type Filling = readonly [hole: Hole, nodes: readonly Node[], site: Site];

/** The loop that passes variables to a field, if one does. */
function loopIn(op: Op, field: string): Loop | undefined {
  return loopOf(makeStep(op, { path: "$" }), definitionOf(op).fields[field]!);
}

function fillingsOf(op: Op, form: StepForm, match: Match, site: Site): Filling[] {
  const own = holesIn(form.code, form, op).map((hole): Filling => {
    const loop = hole.spreads ? undefined : loopIn(op, hole.field);
    if (!loop) return [hole, match.all(hole.name), site];
    const [body, inner] = site.inLoop(loop, match.one(hole.name));
    return [hole, [body], inner];
  });
  if (!form.each) return own;
  const holes = holesIn(form.each, form, op);
  const name = match.has("members") ? "members" : "items";
  const [each, inner] = childReadsAt(name, match.one(name), loopIn(op, holes[0]!.field)!, site);
  const found = inner.demand(form.each, each);
  return [...own, ...holes.map((hole): Filling => [hole, found.all(hole.name), inner])];
}

function stepOf(op: Op, form: StepForm, fillings: readonly Filling[], pipelineAt: PipelineAt): Step {
  const { fields } = definitionOf(op);
  const values: Record<string, unknown> = { ...form.when };
  const paths = new Map<string, Path>();
  // Inner steps never fail to be read, and are most of the work, so all that can tell forms apart goes first.
  const isSteps = ([{ field }]: Filling): number => Number(field === "steps");
  for (const [{ field, notation, spreads }, nodes, site] of fillings.toSorted(
    (a, b) => isSteps(a) - isSteps(b),
  )) {
    const read = nodes.map((node) =>
      NOTATIONS[notation](node, site, { words: form.words?.[field], pipelineAt }),
    );
    const { kind } = fields[field]!;
    if (read.includes(undefined) || (spreads && !/s$/.test(kind))) continue;
    if (kind === "path") paths.set(field, [...(paths.get(field) ?? []), ...(read[0] as Path)]);
    else if (spreads)
      values[field] = kind === "paths" ? (read as Path[]).map((path) => formatPath(path)) : read;
    else values[field] = read[0];
  }
  for (const [field, path] of paths) values[field] = formatPath(path);
  const given = Object.entries(fields).flatMap(([name, { fallback }]) =>
    JSON.stringify(values[name] ?? fallback) === JSON.stringify(fallback)
      ? []
      : [[name, values[name] as FieldValue] as const],
  );
  return makeStep(op, Object.fromEntries(given));
}

/** The step that one of the export's forms writes as this code. */
export function templatedStepAt(
  node: Node,
  site: Site,
  isUsed: boolean,
  pipelineAt: PipelineAt,
): Step | undefined {
  for (const [op, form] of FORMS) {
    const match = form.checksOnly && isUsed ? undefined : site.match(form.code, node);
    const step = match && site.tried(() => stepOf(op, form, fillingsOf(op, form, match, site), pipelineAt));
    if (step) return step;
  }
  return undefined;
}
