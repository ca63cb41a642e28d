import type { FieldValue } from "../../engine/declaration/fields.ts";
import {
  innerPipelineId,
  insertSteps,
  MAIN,
  ownerOf,
  replaceStep,
  splitStepId,
  stepAt,
  stepId,
} from "../../engine/recipe/step-ids.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { definitionOf, newStep, type Op, fieldValue } from "../../engine/steps/index.ts";
import { duplicated, endOf, freeName, moveStep, neighbour, wrapped, type Wrapper } from "./recipe-edits.ts";
import { focusStep, openDialog, selectStep, useView } from "./view.ts";
import { changeRecipe, currentWork } from "./work.ts";

export function editStep(id: string, edit: (step: Step) => Step, typedField?: string): void {
  changeRecipe((recipe) => {
    const step = stepAt(recipe, id);
    return step ? replaceStep(recipe, id, [edit(step)]) : recipe;
  }, typedField);
}

/** A value that is the field's fallback is left out, to keep the recipe short. */
export function setField(id: string, name: string, value: FieldValue | undefined): void {
  const edit = (step: Step): Step => {
    const isFallback = JSON.stringify(value) === JSON.stringify(definitionOf(step.op).fields[name]?.fallback);
    const fields = Object.entries({ ...step, [name]: isFallback ? undefined : value });
    return Object.fromEntries(fields.filter(([, each]) => each !== undefined)) as Step;
  };
  editStep(id, edit, `${id} ${name}`);
}

/** The field that a new step needs first: one that is blank, or else the first that is not a pipeline. */
function firstField(step: Step): string | undefined {
  const names = Object.entries(definitionOf(step.op).fields)
    .filter(([, { kind }]) => kind !== "steps" && kind !== "branches" && kind !== "values")
    .map(([name]) => name);
  return (
    names.find((name) => String(fieldValue(step, name)) === "") ??
    names.find((name) => name in step) ??
    names.find((name) => name === "path")
  );
}

/** Goes on from a finished form: to a blank field of the first step inside, such as a new `set` has, or to the card. */
export function leaveForm(id: string): void {
  const innerId = stepId(innerPipelineId(id), 0);
  const inner = stepAt(currentWork().recipe, innerId);
  const field = inner && firstField(inner);
  if (field && String(fieldValue(inner, field)) === "") focusStep(innerId, field);
  else useView.setState({ focus: { step: id } });
}

export function addStep(id: string, op: Op): void {
  let step = newStep(op);
  changeRecipe((recipe) => {
    if (op !== "rule") return insertSteps(recipe, id, [step]);
    const rules = recipe.rules?.length ? recipe.rules : [{ name: freeName("rule"), steps: [] }];
    step = { op, name: rules[0]!.name };
    return insertSteps({ ...recipe, rules }, id, [step]);
  });
  // In the main pipeline a step nearly always needs to be told where; inside another, it seldom does.
  const [name, field] = Object.entries(definitionOf(op).fields)[0] ?? [];
  const asksWhere = field?.fallback === "$" && splitStepId(id).pipelineId === MAIN;
  focusStep(id, asksWhere ? name : firstField(step));
}

/** Opens the palette for a step after the selected one, or at the end. */
export function chooseNextStep(): void {
  const { selected } = useView.getState();
  openDialog({ name: "palette", at: selected ? neighbour(selected, 1) : endOf(currentWork().recipe, MAIN) });
}

export function deleteStep(id: string): void {
  changeRecipe((recipe) => replaceStep(recipe, id, []));
  const { pipelineId, index } = splitStepId(id);
  const nearby = [id, stepId(pipelineId, Math.max(0, index - 1)), ownerOf(pipelineId)?.id];
  const next = nearby.find((each) => each && stepAt(currentWork().recipe, each));
  selectStep(undefined);
  if (next) useView.setState({ focus: { step: next } });
  else document.querySelector<HTMLElement>(".add-step")?.focus();
}

export function deleteAllSteps(): void {
  changeRecipe((recipe) => ({ ...recipe, steps: [] }));
}

export function duplicateStep(id: string): void {
  changeRecipe((recipe) => insertSteps(recipe, neighbour(id, 1), [duplicated(stepAt(recipe, id)!)]));
  focusStep(neighbour(id, 1));
}

export function toggleStep(id: string): void {
  editStep(id, ({ off, ...step }) => (off ? (step as Step) : ({ ...step, off: true } as Step)));
}

export function wrapStep(id: string, op: Wrapper): void {
  editStep(id, (step) => wrapped(step, op));
  focusStep(id, op === "orElse" ? undefined : "path");
}

export function moveStepTo(id: string, target: string | undefined): void {
  const moved = target === undefined ? undefined : moveStep(currentWork().recipe, id, target);
  if (!moved) return;
  changeRecipe(() => moved.recipe);
  if (useView.getState().selected) focusStep(moved.id);
  else useView.setState({ focus: { step: moved.id } });
}
