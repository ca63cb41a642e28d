import { reserveClipboard } from "../../kit/transfer.ts";
import { openDialog } from "../../state/view.ts";

/** The dialog copies the link once its code has loaded, which is after the click or the key has ended. */
export function openShare(): void {
  reserveClipboard();
  openDialog({ name: "share" });
}
