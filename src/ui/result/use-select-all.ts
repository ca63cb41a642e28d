import { useState, type ComponentProps, type KeyboardEvent } from "react";
import { isKeys } from "../kit/keys.ts";
import { copyResult } from "./actions.ts";

type Handlers = Pick<ComponentProps<"section">, "onKeyDown" | "onPointerDown" | "onBlur">;

/**
 * Ctrl+A and Ctrl+C anywhere in the pane. Only the rows in sight are in the page, so the browser's own selection
 * could not hold the result.
 * @param showsResult if not, as for code or a stale result, the text that is shown is selected
 */
export function useSelectAll(showsResult: boolean): { allSelected: boolean; handlers: Handlers } {
  const [allSelected, setAllSelected] = useState(false);
  const deselect = (): void => setAllSelected(false);
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    if ((event.target as Element).closest("input, textarea")) return;
    const selection = getSelection()!;
    if (isKeys(event, "Mod+A")) {
      const pane = event.currentTarget;
      if (showsResult) selection.removeAllRanges();
      else selection.selectAllChildren(pane.querySelector("pre, [role=listbox], table") ?? pane);
      setAllSelected(showsResult);
      event.preventDefault();
    } else if (isKeys(event, "Mod+C") && showsResult && selection.isCollapsed) {
      void copyResult();
      event.preventDefault();
    } else if (!event.ctrlKey && !event.metaKey) deselect();
  };
  return {
    allSelected: allSelected && showsResult,
    handlers: { onKeyDown, onPointerDown: deselect, onBlur: deselect },
  };
}
