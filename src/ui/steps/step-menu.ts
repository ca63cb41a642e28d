import {
  ArrowDown,
  ArrowUp,
  CopyPlus,
  IndentDecrease,
  IndentIncrease,
  MessageSquare,
  Plus,
  Power,
  Repeat,
  ShieldQuestion,
  Split,
  Trash2,
  type LucideIcon,
} from "lucide-react";
import type { Step } from "../../engine/recipe/recipe.ts";
import type { MenuGroups, MenuItem } from "../kit/menu.tsx";
import { moveTarget, neighbour, type Direction } from "../state/recipe-edits.ts";
import {
  deleteStep,
  duplicateStep,
  moveStepTo,
  setField,
  toggleStep,
  wrapStep,
} from "../state/step-actions.ts";
import { openDialog } from "../state/view.ts";
import { currentWork } from "../state/work.ts";

/** What can be done with a step. `keys` are as `isKeys` takes them. */
export function stepCommands(id: string, step: Step): MenuGroups {
  const move = (label: string, icon: LucideIcon, keys: string, direction: Direction): MenuItem => {
    const target = moveTarget(currentWork().recipe, id, direction);
    return { label, icon, keys, disabled: target === undefined, run: () => moveStepTo(id, target) };
  };
  return [
    [
      {
        label: "Add a step after",
        icon: Plus,
        run: () => openDialog({ name: "palette", at: neighbour(id, 1) }),
      },
      {
        label: "Add a note",
        icon: MessageSquare,
        disabled: step.note !== undefined,
        run: () => setField(id, "note", ""),
      },
      { label: "Duplicate", icon: CopyPlus, keys: "Mod+D", run: () => duplicateStep(id) },
      { label: step.off ? "Switch on" : "Switch off", icon: Power, keys: "Mod+/", run: () => toggleStep(id) },
    ],
    [
      move("Move up", ArrowUp, "Alt+ArrowUp", "up"),
      move("Move down", ArrowDown, "Alt+ArrowDown", "down"),
      move("Move into the step above", IndentIncrease, "Alt+ArrowRight", "in"),
      move("Move out of its step", IndentDecrease, "Alt+ArrowLeft", "out"),
    ],
    [
      { label: "Wrap in orElse", icon: Split, run: () => wrapStep(id, "orElse") },
      { label: "Wrap in each", icon: Repeat, run: () => wrapStep(id, "each") },
      { label: "Wrap in optional", icon: ShieldQuestion, run: () => wrapStep(id, "optional") },
    ],
    [{ label: "Delete", icon: Trash2, keys: "Delete", run: () => deleteStep(id) }],
  ];
}
