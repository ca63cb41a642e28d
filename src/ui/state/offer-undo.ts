import { toast } from "../kit/toasts.tsx";
import { undo, useWork } from "./work.ts";

/** Tells of the change that was just made. The offer ends with the next change, which is what Undo would then undo. */
export function offerUndo(message: string): void {
  const dismiss = toast(message, "success", { label: "Undo", run: undo });
  const unsubscribe = useWork.subscribe(() => {
    unsubscribe();
    dismiss();
  });
}
