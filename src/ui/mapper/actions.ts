import { printExpression } from "../../engine/expression/print.ts";
import { stepAt } from "../../engine/recipe/step-ids.ts";
import { withFields } from "../../engine/steps/index.ts";
import { TextSyntaxError } from "../../json/paths/parse-path.ts";
import { toast } from "../kit/toasts.tsx";
import { editStep } from "../state/step-actions.ts";
import { currentWork } from "../state/work.ts";
import {
  chainExpression,
  lastOperand,
  readChain,
  textLiteral,
  withConversion,
  type OperandAt,
} from "./chain.ts";
import { addRow, fillOperand, UNNAMED } from "./fill.ts";
import { chooseRow, useMapping } from "./mapping.ts";
import { stepScope, type Place, type Scope } from "./scope.ts";
import { allRows, insertRow, moveRow, rowAt, updateRow, withoutUnusedNames } from "./shape-edits.ts";
import {
  BLANK,
  isBlank,
  rowExpression,
  shapeOf,
  tryParseExpression,
  type Address,
  type Row,
} from "./shape.ts";

export function outerScope(id: string): Scope {
  return stepScope(id === "1");
}

/** The shape as it is now, which after a name was finished by the same click is newer than the one on screen. */
export function currentShape(id: string): Row {
  return shapeOf(stepAt(currentWork().recipe, id))!;
}

export function setShape(id: string, shape: Row, typedField?: string): void {
  const expression = printExpression(rowExpression(withoutUnusedNames(shape)));
  // Some arguments, such as a date's format, are checked as they are read. A wrong one would take the rows away.
  const parsed = tryParseExpression(expression);
  if (parsed instanceof TextSyntaxError) return void toast(parsed.message, "warning");
  editStep(id, (step) => withFields(step, { expression }), typedField);
}

export function editRow(id: string, address: Address, edit: (row: Row) => Row, typedField?: string): void {
  setShape(id, updateRow(currentShape(id), address, edit), typedField);
}

export const NEW_ROWS = {
  Field: { name: UNNAMED, source: BLANK },
  Group: { name: "group", rows: [] },
  List: { name: UNNAMED, source: { type: "array", items: [] }, rows: [] },
} as const satisfies Record<string, Row>;

/** Whether the row's source is still to be chosen. A list has an empty one meanwhile, so that the step passes. */
export function needsSource({ source, rows }: Row): boolean {
  return rows ? source?.type === "array" && source.items.length === 0 : isBlank(source);
}

export function addNewRow(id: string, address: Address, row: Row): void {
  setShape(id, insertRow(currentShape(id), address, row).shape);
  chooseRow(id, address, { focus: "name" });
}

export function moveRowTo(id: string, from: Address, target: Address): void {
  const moved = moveRow(currentShape(id), from, target);
  if (!moved) return;
  setShape(id, moved.shape);
  chooseRow(id, moved.address, { focus: "name" });
}

export function fillRow(id: string, address: Address, at: OperandAt, place: Place): void {
  setShape(id, fillOperand(currentShape(id), address, at, place, outerScope(id)));
}

/** Adds a row for a field of the data, near the row `near`. */
export function addField(id: string, near: Address | undefined, place: Place, toName: boolean): void {
  const { shape, address } = addRow(currentShape(id), near, place, outerScope(id));
  setShape(id, shape);
  chooseRow(id, address, { focus: toName ? "name" : undefined });
}

/**
 * What choosing a field of the data does: it fills the operand or the blank row that waits, or else it is a new row.
 * @param joins it is joined to the chosen row's text instead
 * @param toName the keyboard goes to a new row's name
 */
export function pickField(
  id: string,
  place: Place,
  { joins, toName }: { joins: boolean; toName: boolean },
): void {
  const { row: address, operand } = useMapping.getState();
  const shape = currentShape(id);
  const row = address && rowAt(shape, address);
  if (!address || !row?.source) return addField(id, row && address, place, toName);

  if (operand || needsSource(row)) {
    fillRow(id, address, operand ?? "start", place);
    const rows = allRows(shape);
    const later = rows.slice(rows.findIndex(([, each]) => each === row) + 1);
    chooseRow(id, (!operand && later.find(([, each]) => needsSource(each))?.[0]) || address);
  } else if (joins && !row.rows) {
    const chain = withConversion(readChain(row.source), {
      name: "template",
      args: [textLiteral(" "), BLANK],
    });
    const joined = updateRow(shape, address, (old) => ({ ...old, source: chainExpression(chain) }));
    setShape(id, fillOperand(joined, address, lastOperand(chain), place, outerScope(id)));
  } else addField(id, address, place, toName);
}
