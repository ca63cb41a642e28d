import { allSteps, innerPipelineId, stepId } from "../../engine/recipe/step-ids.ts";
import {
  definitionOf,
  isOneOf,
  OPS,
  type Op,
  type Pipeline,
  type Step,
  type StepOf,
} from "../../engine/steps/index.ts";
import { normalPath } from "../../json/paths/parse-path.ts";
import { formatPath, startsWith } from "../../json/paths/path.ts";
import type { DataField } from "../../worker/data-fields.ts";

export type CheckedType = StepOf<"expect">["type"];

/** What is asked of one field: a view of a `check` or an `optional` in a branch of `all`. */
export interface CheckRow {
  readonly path: string;
  readonly required: boolean;
  readonly type: CheckedType | undefined;
  readonly rules: readonly Step[];
}

/** The checks that take one value and hold no steps, such as `min`. */
export const RULE_OPS: readonly Op[] = OPS.filter((op) => {
  const { group, fields } = definitionOf(op);
  return group === "Checks" && op !== "expect" && !fields.path && !fields.branches;
});

function isRule(step: Step): boolean {
  return !step.off && RULE_OPS.includes(step.op);
}

/**
 * The branch as a row, with the ids of its rules. Nothing if it does more than a row can show.
 * @param id the id of the branch's first step
 */
export function readRow(branch: Pipeline, id: string): (CheckRow & { ruleIds: string[] }) | undefined {
  const [step] = branch;
  if (branch.length !== 1 || !isOneOf(step, "check", "optional") || step.off) return undefined;
  // A row is written anew when it is edited, which would lose a note.
  if (allSteps({ steps: branch }).some(([, each]) => each.note !== undefined)) return undefined;
  const inner = step.steps ?? [];
  const type = inner[0]?.op === "expect" && !inner[0].off ? inner[0].type : undefined;
  const rules = inner.flatMap((each, index): [string, Step][] => {
    const own = stepId(innerPipelineId(id), index);
    if (type && index === 0) return [];
    return each.op === "all" && !each.off && each.branches.every((steps) => steps.length === 1)
      ? each.branches.map((steps, at) => [stepId(innerPipelineId(own, at), 0), steps[0]!])
      : [[own, each]];
  });
  if (!rules.every(([, rule]) => isRule(rule))) return undefined;
  return {
    path: step.path,
    required: step.op === "check",
    type,
    rules: rules.map(([, rule]) => rule),
    ruleIds: rules.map(([ruleId]) => ruleId),
  };
}

/** The type comes first, since rules mean nothing on another type. The rules then all run, so that each reports. */
export function rowStep({ path, required, type, rules }: CheckRow): Step {
  const typed: Step[] = type ? [{ op: "expect", type }] : [];
  const ruled: Pipeline = rules.length > 1 ? [{ op: "all", branches: rules.map((rule) => [rule]) }] : rules;
  return { op: required ? "check" : "optional", path, steps: [...typed, ...ruled] };
}

/** Rows that the samples pass. An object gets no row of its own if its fields have theirs. */
export function rowsForFields(fields: readonly DataField[]): CheckRow[] {
  return fields.flatMap(({ path, kinds, always }, index) => {
    const next = fields[index + 1];
    const type = kinds.length === 1 && kinds[0] !== "null" ? kinds[0] : undefined;
    const saysNothing = type === "object" ? always && next && startsWith(next.path, path) : !type && !always;
    return saysNothing ? [] : [{ path: formatPath(path), required: always, type, rules: [] }];
  });
}

/** The card with `checks` at its end, but for those whose path it checks already. A lone check becomes a card. */
export function withChecks(card: Step | undefined, checks: readonly Step[]): StepOf<"all"> {
  const branches = !card ? [] : card.op === "all" ? card.branches : [[card]];
  const checked = new Set(
    branches.flatMap(([step]) =>
      isOneOf(step, "check", "optional") && !step.off ? normalPath(step.path) : [],
    ),
  );
  const added = checks.filter((step) => !checked.has(normalPath(step.path ?? "$")));
  return {
    ...(card?.op === "all" && card),
    op: "all",
    branches: [...branches, ...added.map((step) => [step])],
  };
}
