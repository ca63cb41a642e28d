import { FileDown } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { isScalaFile, looksLikeScala } from "../../import/detect.ts";
import { toast } from "../kit/toasts.tsx";
import { openFiles, startsAsRecipe, pasteSample } from "../state/files.ts";
import { openDialog } from "../state/view.ts";

/** Only the start of a paste is looked at to tell what it is. */
const TELLING = 20_000;

/** A paste that no field takes: a recipe is opened, Scala is imported, and anything else is the input. */
function onPaste({ clipboardData }: ClipboardEvent): void {
  const focused = document.activeElement;
  if (!clipboardData || focused?.closest("input, textarea, [role=dialog]")) return;
  if (clipboardData.files.length > 0) return void openFiles([...clipboardData.files]);
  const text = clipboardData.getData("text/plain");
  const start = text.slice(0, TELLING).trimStart();
  if (start === "") return;
  if (startsAsRecipe(start)) void openFiles([new File([text], "Pasted recipe")], true);
  else if (looksLikeScala(start)) openDialog({ name: "import", text });
  else if (/^[[{]/.test(start) || !focused?.closest("[aria-label=Steps]")) pasteSample(text);
  else toast("Paste a recipe or Play JSON Scala here. This text is neither", "warning");
}

/** Folders and Scala files go to the import. */
function onDrop({ items, files }: DataTransfer): void {
  const folders = [...items]
    .flatMap((item) => item.webkitGetAsEntry() ?? [])
    .filter((each) => each.isDirectory);
  const dropped = [...folders, ...[...files].filter(({ name }) => isScalaFile(name))];
  if (dropped.length > 0) openDialog({ name: "import", dropped });
  void openFiles([...files].filter((file) => !dropped.some(({ name }) => name === file.name)));
}

/** Takes what is pasted or dropped anywhere on the page. */
export function Intake(): ReactNode {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const onFiles = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          event.stopPropagation();
          handle(event);
        },
        options,
      );
    onFiles("dragover", () => setHovering(true));
    onFiles("dragleave", (event) => event.relatedTarget === null && setHovering(false));
    onFiles("drop", (event) => {
      setHovering(false);
      onDrop(event.dataTransfer!);
    });
    addEventListener("paste", onPaste, options);
    return () => listening.abort();
  }, []);
  return (
    hovering && (
      <div className="drop-note">
        <FileDown aria-hidden />
        Drop JSON, CSV, a recipe or Scala to open it
      </div>
    )
  );
}
