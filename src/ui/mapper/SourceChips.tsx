import { X } from "lucide-react";
import { Fragment, type ReactElement } from "react";
import { printExpression } from "../../engine/expression/print.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import type { SourceField } from "../../worker/probe.ts";
import { highlight } from "../kit/highlight.tsx";
import { currentShape, editRow, fillRow, needsSource, outerScope, setShape } from "./actions.ts";
import { chainExpression, readChain, type OperandAt } from "./chain.ts";
import type { Choice } from "./choices.ts";
import { scopeOfOperand, setOperand } from "./fill.ts";
import { chooseRow, useMapping } from "./mapping.ts";
import { conversionLabel } from "./offers.ts";
import { OperandInput } from "./OperandInput.tsx";
import { rowAt, sameAddress } from "./shape-edits.ts";
import { isBlank, type Address, type Row } from "./shape.ts";

interface SourceChipsProps {
  readonly id: string;
  readonly shape: Row;
  readonly address: Address;
  readonly fields: readonly SourceField[];
}

/** A row's source from left to right: where it starts, and each conversion. Every operand opens for editing. */
export function SourceChips({ id, shape, address, fields }: SourceChipsProps): ReactElement {
  const edited = useMapping((state) =>
    state.step === id && sameAddress(state.row, address) ? state.operand : undefined,
  );
  const row = rowAt(shape, address)!;
  const chain = readChain(row.source!);

  const finish = (at: OperandAt, value: Choice["value"] | undefined, stays: boolean): void => {
    if (value && "variable" in value) fillRow(id, address, at, value);
    else if (value) setShape(id, setOperand(currentShape(id), address, at, value));
    if (stays) chooseRow(id, address, { focus: "convert" });
    else if (useMapping.getState().operand === edited) useMapping.setState({ operand: undefined });
  };
  const operand = (at: OperandAt, node: Expression, label: string): ReactElement => {
    const blank = isBlank(node) || (at === "start" && needsSource(row));
    if (String(edited) === String(at)) {
      const scope = scopeOfOperand(shape, address, at, outerScope(id));
      const listsOnly = at === "start" && row.rows !== undefined;
      return (
        <OperandInput
          operand={blank ? undefined : node}
          label={label}
          question={{ shape, scope, fields, name: at === "start" ? row.name : "", listsOnly }}
          onDone={(value, stays) => finish(at, value, stays)}
        />
      );
    }
    const text = printExpression(node);
    return (
      <button
        type="button"
        className={`operand cut mono ${blank ? "blank-operand" : node.type === "literal" ? "" : "field-operand"}`}
        title={blank ? undefined : text}
        onClick={() => chooseRow(id, address, { operand: at })}
      >
        {!blank
          ? highlight(text === "$" ? "whole value" : text, "expression")
          : at === "start"
            ? "Choose a source"
            : "Choose"}
      </button>
    );
  };
  const remove = (index: number): void => {
    const source = chainExpression({ ...chain, conversions: chain.conversions.toSpliced(index, 1) });
    editRow(id, address, (old) => ({ ...old, source }));
    chooseRow(id, address, { focus: "convert" });
  };

  return (
    <>
      {operand("start", chain.start, "Source")}
      {chain.conversions.map((conversion, index) => {
        const label = conversionLabel(conversion);
        return (
          <span key={index} className={`conversion ${label ? "" : "joined"}`}>
            {label && <span className="conversion-name">{label}</span>}
            {conversion.args.map((arg, at) => (
              <Fragment key={at}>
                {operand([index, at], arg, `Operand of ${label || "the joined text"}`)}
              </Fragment>
            ))}
            <button
              type="button"
              className="conversion-remove"
              aria-label={`Remove ${label || "the joined text"}`}
              onClick={() => remove(index)}
            >
              <X aria-hidden />
            </button>
          </span>
        );
      })}
    </>
  );
}
