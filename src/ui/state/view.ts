import { create } from "zustand";
import { enclosures, stepAt } from "../../engine/recipe/step-ids.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import type { InputSpot } from "../../worker/protocol.ts";
import { currentWork, useWork } from "./work.ts";

export const PANES = ["Input", "Steps", "Result", "Problems"] as const;
export type PaneName = (typeof PANES)[number];

export type OpenDialog =
  | { readonly name: "examples" | "reference" | "recent" | "export" | "share" | "shortcuts" }
  | {
      readonly name: "import";
      readonly text?: string;
      readonly dropped?: readonly (File | FileSystemEntry)[];
    }
  /** `replaces` is a step that the proposal takes the place of. */
  | { readonly name: "byExample"; readonly replaces?: string }
  /** `at` is the id that the chosen step will have. */
  | { readonly name: "palette"; readonly at: string };

/** Where the keyboard should go: to a step's card, or into one of its fields. */
export interface FocusWish {
  readonly step: string;
  readonly field?: string;
}

/** How the work is being looked at. None of it is stored or undone. */
interface ViewState {
  readonly selected: string | undefined;
  /** The visit that the inspector shows, of the selected step or of its inner pipeline. */
  readonly inspected: { readonly id: string; readonly visit: number } | undefined;
  readonly focus: FocusWish | undefined;
  /** The steps themselves, which keep their identity when they move. */
  readonly collapsed: ReadonlySet<Step>;
  readonly asText: boolean;
  /** A place to show in the input. Each wish is a new object. */
  readonly spot: (InputSpot & { readonly takeFocus: boolean }) | undefined;
  readonly dialog: OpenDialog | undefined;
  /** The pane in front, where only one fits. */
  readonly pane: PaneName;
}

export const useView = create<ViewState>(() => ({
  selected: undefined,
  inspected: undefined,
  focus: undefined,
  collapsed: new Set(),
  asText: false,
  spot: undefined,
  dialog: undefined,
  pane: "Input",
}));

export function selectStep(id: string | undefined): void {
  if (id === useView.getState().selected) return;
  useView.setState({ selected: id, inspected: id === undefined ? undefined : { id, visit: 0 } });
}

/** Selects a step and opens the steps around it. */
export function revealStep(id: string): void {
  const around = new Set(enclosures(currentWork().recipe, id).map((outer) => outer.step));
  selectStep(id);
  useView.setState(({ collapsed }) => ({
    collapsed: new Set([...collapsed].filter((step) => !around.has(step))),
    asText: false,
  }));
}

export function focusStep(id: string, field?: string): void {
  revealStep(id);
  useView.setState({ focus: { step: id, field }, pane: "Steps" });
}

export function toggleCollapsed(step: Step): void {
  const collapsed = new Set(useView.getState().collapsed);
  if (!collapsed.delete(step)) collapsed.add(step);
  useView.setState({ collapsed });
}

export function openDialog(dialog: OpenDialog): void {
  useView.setState({ dialog });
}

export function closeDialog(): void {
  useView.setState({ dialog: undefined });
}

useWork.subscribe(({ work }, { work: before }) => {
  const { selected, spot } = useView.getState();
  if (selected && (work.identity !== before.identity || !stepAt(work.recipe, selected)))
    selectStep(undefined);
  if (spot && (work.samples !== before.samples || work.active !== before.active))
    useView.setState({ spot: undefined });
});
