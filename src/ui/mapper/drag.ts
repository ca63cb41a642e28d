import { draggable, dropTargetForElements } from "@atlaskit/pragmatic-drag-and-drop/adapter/element-adapter";
import { addField, currentShape, fillRow, moveRowTo, needsSource } from "./actions.ts";
import { chooseRow } from "./mapping.ts";
import type { Place } from "./scope.ts";
import { beside, endOf, moveRow, rowAt } from "./shape-edits.ts";
import type { Address } from "./shape.ts";

/** What is being dragged, and the step whose mapper it belongs to. */
type Dragged = { readonly mapper: string; readonly place?: Place; readonly address?: Address };

/** Each function returns what undoes it. */
export function dragFrom(element: HTMLElement, dragged: Dragged): () => void {
  return draggable({ element, getInitialData: () => dragged });
}

/** A field that is dropped on a row becomes its source, or joins its group. A row lands before or after it. */
export function dropOnRow(element: HTMLElement, id: string, address: Address): () => void {
  const landing = (y: number): { side: "before" | "after"; target: Address } => {
    const shape = currentShape(id);
    const { top, height } = element.getBoundingClientRect();
    if (address.length === 0) return { side: "before", target: endOf(shape, []) };
    if (y < top + height / 2) return { side: "before", target: address };
    return { side: "after", target: rowAt(shape, address)!.rows ? [...address, 0] : beside(address, 1) };
  };
  const clear = (): void => element.removeAttribute("data-drop");
  return dropTargetForElements({
    element,
    canDrop({ source, input }) {
      const { mapper, address: from } = source.data as Dragged;
      return (
        mapper === id &&
        (!from || moveRow(currentShape(id), from, landing(input.clientY).target) !== undefined)
      );
    },
    onDrag: ({ source, location }) =>
      element.setAttribute(
        "data-drop",
        source.data.place ? "on" : landing(location.current.input.clientY).side,
      ),
    onDragLeave: clear,
    onDrop({ source, location }) {
      const { place, address: from } = source.data as Dragged;
      const row = rowAt(currentShape(id), address)!;
      clear();
      if (from) return moveRowTo(id, from, landing(location.current.input.clientY).target);
      if (row.rows && !needsSource(row))
        return addField(id, address.length > 0 ? address : undefined, place!, true);
      fillRow(id, address, "start", place!);
      chooseRow(id, address);
    },
  });
}
