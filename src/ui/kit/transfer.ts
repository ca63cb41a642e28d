import { toast } from "./toasts.tsx";

/** A write to the clipboard that has begun and waits for its text. */
let reserved: { readonly written: Promise<boolean>; give(text: string | undefined): void } | undefined;

/**
 * WebKit lets a page write to the clipboard only during a click or a key press. Call this then, if the text comes
 * later: the next `writeClipboard` supplies it, and `releaseClipboard` leaves the clipboard as it was.
 */
export function reserveClipboard(): void {
  releaseClipboard();
  // A page served over plain HTTP has neither.
  if (typeof ClipboardItem === "undefined" || !navigator.clipboard) return;
  let give!: (text: string | undefined) => void;
  const content = new Promise<Blob>((resolve, reject) => {
    give = (text) => (text === undefined ? reject() : resolve(new Blob([text], { type: "text/plain" })));
  });
  content.catch(() => {});
  const written = navigator.clipboard.write([new ClipboardItem({ "text/plain": content })]).then(
    () => true,
    () => false,
  );
  reserved = { written, give };
}

export function releaseClipboard(): void {
  reserved?.give(undefined);
  reserved = undefined;
}

/** Whether the browser let it be copied. */
export async function writeClipboard(text: string): Promise<boolean> {
  const begun = reserved;
  reserved = undefined;
  begun?.give(text);
  if (begun && (await begun.written)) return true;
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** Copies, and says how it went. `what` starts the sentence: "Result". */
export async function copyText(text: string, what: string): Promise<void> {
  if (await writeClipboard(text)) toast(`${what} copied`);
  else toast("The browser did not allow copying. Select the text, or download it", "error");
}

export function download(content: string | Blob, fileName: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(typeof content === "string" ? new Blob([content]) : content);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Downloads a file of the page's own. Chromium would follow a link to it past the service worker, and fail offline. */
export async function downloadOwnFile(fileName: string): Promise<void> {
  const response = await fetch(fileName).catch(() => undefined);
  if (response?.ok) download(await response.blob(), fileName);
  else toast(`${fileName} could not be loaded. Check the connection`, "error");
}

/** Asks for files, and calls back if some were chosen. */
export function chooseFiles(onChosen: (files: File[]) => void, multiple = false): void {
  const input = document.createElement("input");
  input.type = "file";
  input.multiple = multiple;
  input.addEventListener("change", () => input.files?.length && onChosen([...input.files]));
  input.click();
}
