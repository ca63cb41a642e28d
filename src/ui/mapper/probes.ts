import { printExpression } from "../../engine/expression/print.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import type { Probe } from "../../worker/probe.ts";
import { rowAt, trail } from "./shape-edits.ts";
import { withBindings, type Address, type Binding, type Row } from "./shape.ts";

/** A row shows the first value that it gives, which may be some items away if inner lists are empty. */
const FIRST_ITEMS = "20";

function rowsAround(shape: Row, address: Address): Row[] {
  return trail(address)
    .slice(0, -1)
    .map((outer) => rowAt(shape, outer)!);
}

/**
 * What evaluates `expression` as the source of the row at `address` would be, without the other rows.
 * @param everyItem so that an error is found, however far down a list it is
 */
export function probeFor(shape: Row, address: Address, expression: Expression, everyItem: boolean): Probe {
  const around = rowsAround(shape, address);
  const bounds = ["0", FIRST_ITEMS].map((json): Expression => ({ type: "literal", json }));
  const whole = around.reduceRight(
    (inner, { source, bindings, listBindings }): Expression => {
      const body = withBindings(bindings, inner);
      if (!source) return body;
      const items: Expression = everyItem
        ? source
        : { type: "call", name: "slice", args: [source, ...bounds] };
      return withBindings(listBindings, { type: "call", name: "map", args: [items, body] });
    },
    withBindings(rowAt(shape, address)!.listBindings, expression),
  );
  return { text: printExpression(whole), depth: around.filter((row) => row.source).length };
}

/** The text that would stand before the row's expression if it had no siblings, so that it can be completed in its scope. */
export function textBefore(shape: Row, address: Address): string {
  const lets = (bindings: readonly Binding[] = []): string =>
    bindings.map(([name, value]) => `let ${name} = (${printExpression(value)}) in `).join("");
  return rowsAround(shape, address)
    .map(
      ({ source, bindings, listBindings }) =>
        lets(listBindings) + (source ? `map(${printExpression(source)}, ` : "") + lets(bindings),
    )
    .join("");
}
