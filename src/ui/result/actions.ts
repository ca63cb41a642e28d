import { formatBytes } from "../kit/format.ts";
import { toast } from "../kit/toasts.tsx";
import { copyText, download, releaseClipboard, reserveClipboard } from "../kit/transfer.ts";
import { ask } from "../state/ask.ts";
import { activeSample, changeSample, currentWork } from "../state/work.ts";

/** A pinned result is part of the recipe, which is saved with every keystroke. */
const LARGEST_PINNED = 1_000_000;

export async function copyResult(): Promise<void> {
  reserveClipboard();
  const file = await ask("resultFile");
  if (file) await copyText(await file.text(), "Result");
  else releaseClipboard();
}

export async function downloadResult(): Promise<void> {
  const file = await ask("resultFile");
  if (file) download(file, file.name);
}

export async function pinResult(): Promise<void> {
  const { key, name } = activeSample(currentWork());
  const expected = await ask("resultToPin", LARGEST_PINNED);
  if (expected === undefined)
    return void toast(`Only a result of up to ${formatBytes(LARGEST_PINNED)} can be pinned`, "warning");
  changeSample(key, { expected });
  toast(`Pinned. From now on ${name} passes only with this result`);
}
