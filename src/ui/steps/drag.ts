import { draggable, dropTargetForElements } from "@atlaskit/pragmatic-drag-and-drop/adapter/element-adapter";
import { isInside } from "../../engine/recipe/step-ids.ts";
import { moveStepTo } from "../state/step-actions.ts";

export interface DropZone {
  /** The step that dragging the element moves. */
  readonly id?: string;
  /** The ids that a step gets when it is dropped on the upper half, and on the lower. */
  readonly before: string;
  readonly after?: string;
}

/** @returns what undoes it */
export function attach(element: HTMLElement, { id, before, after }: DropZone): () => void {
  const half = (y: number): "before" | "after" => {
    const { top, height } = element.getBoundingClientRect();
    return after && y > top + height / 2 ? "after" : "before";
  };
  const clear = (): void => element.removeAttribute("data-drop");
  const stopDrops = dropTargetForElements({
    element,
    canDrop: ({ source }) =>
      typeof source.data.id === "string" && source.element !== element && !isInside(before, source.data.id),
    onDrag: ({ location }) => element.setAttribute("data-drop", half(location.current.input.clientY)),
    onDragLeave: clear,
    onDrop({ source, location }) {
      clear();
      moveStepTo(source.data.id as string, half(location.current.input.clientY) === "after" ? after : before);
    },
  });
  const stopDrags = id === undefined ? undefined : draggable({ element, getInitialData: () => ({ id }) });
  return () => {
    stopDrops();
    stopDrags?.();
  };
}
