import { toast } from "./toasts.tsx";

/** Whether the browser let it be copied. */
export async function writeClipboard(text: string): Promise<boolean> {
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

/** Asks for files, and calls back if some were chosen. */
export function chooseFiles(onChosen: (files: File[]) => void, multiple = false): void {
  const input = document.createElement("input");
  input.type = "file";
  input.multiple = multiple;
  input.addEventListener("change", () => input.files?.length && onChosen([...input.files]));
  input.click();
}
