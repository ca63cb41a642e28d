import { openShare } from "../dialogs/share/open-share.ts";
import { isKeys } from "../kit/keys.ts";
import { chooseFiles } from "../kit/transfer.ts";
import { openFiles, saveRecipeFile } from "../state/files.ts";
import { chooseNextStep } from "../state/step-actions.ts";
import { openDialog, PANES, useView, type PaneName } from "../state/view.ts";
import { redo, undo } from "../state/work.ts";

export interface Shortcut {
  /** As `isKeys` takes them. The sheet shows the first. */
  readonly keys: readonly string[];
  readonly label: string;
  /** A selector for the elements that have their own use for these keys. */
  readonly notIn?: string;
  run(): void;
}

const FIELDS = "input, textarea, select";
/** The input and a step's fields are part of the work, and are undone with it. Other text has an undo of its own. */
const OWN_UNDO =
  ":is(input, textarea):not(.step-form *, .checks *, .row-text *, [data-finished], .value-input *, #sample-panel .inputarea)";

function focusPane(pane: PaneName): void {
  useView.setState({ pane });
  setTimeout(() => {
    const region = document.querySelector<HTMLElement>(`.pane[aria-label=${pane}]`)!;
    (
      region.querySelector<HTMLElement>("textarea.inputarea, .card-title, .add-step, [role=listbox]") ??
      region
    ).focus();
  });
}

function focusActions(): void {
  const pane = document.activeElement?.closest(".pane") ?? document;
  (
    pane.querySelector<HTMLElement>(".point-actions button") ??
    document.querySelector<HTMLElement>(".point-actions button")
  )?.focus();
}

export const SHORTCUTS: readonly Shortcut[] = [
  { keys: ["Mod+K"], label: "Add a step", run: chooseNextStep },
  { keys: ["Mod+."], label: "Act on the value at the cursor", run: focusActions },
  { keys: ["Mod+Z"], label: "Undo", notIn: OWN_UNDO, run: undo },
  { keys: ["Mod+Shift+Z", "Mod+Y"], label: "Redo", notIn: OWN_UNDO, run: redo },
  { keys: ["Mod+O"], label: "Open a file", run: () => chooseFiles((files) => void openFiles(files), true) },
  { keys: ["Mod+S"], label: "Save the recipe to a file", run: () => void saveRecipeFile() },
  { keys: ["Mod+E"], label: "Export", run: () => openDialog({ name: "export" }) },
  { keys: ["Mod+Shift+S"], label: "Share", run: openShare },
  ...PANES.map((pane, index) => ({
    keys: [`Alt+${index + 1}`],
    label: `Go to ${pane}`,
    run: () => focusPane(pane),
  })),
  { keys: ["?"], label: "Show this sheet", notIn: FIELDS, run: () => openDialog({ name: "shortcuts" }) },
];

export function onShortcut(event: KeyboardEvent): void {
  const shortcut = SHORTCUTS.find(({ keys }) => keys.some((each) => isKeys(event, each)));
  if (
    !shortcut ||
    useView.getState().dialog ||
    (shortcut.notIn && document.activeElement?.matches(shortcut.notIn))
  )
    return;
  // On a Mac, Option with a digit types characters that JSON needs, such as # and [ on some layouts.
  if (event.altKey && /^[#[\]{}|\\@]$/.test(event.key)) return;
  event.preventDefault();
  event.stopPropagation();
  shortcut.run();
}
