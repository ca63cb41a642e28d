import { holdsTransformer } from "../../../import/detect.ts";
import type { ScalaFile } from "../../../import/result.ts";

/** The files that the dialog holds. The one that is shown is imported, and the others serve it. */
export interface Sources {
  readonly shown: ScalaFile;
  readonly others: readonly ScalaFile[];
}

export function pasted(text: string): Sources {
  return { shown: { name: "Pasted text", text }, others: [] };
}

/** With the file of that name shown. */
export function showing({ shown, others }: Sources, name: string): Sources {
  const wanted = others.find((file) => file.name === name);
  if (!wanted) return { shown, others };
  return {
    shown: wanted,
    others: [...others.filter((file) => file !== wanted), ...(shown.text.trim() ? [shown] : [])],
  };
}

/** With more files, which replace those of their names. @param show one of them is shown even if there is a text */
export function withFiles(sources: Sources, files: readonly ScalaFile[], show: boolean): Sources {
  const names = new Set(files.map(({ name }) => name));
  const shown = files.find(({ name }) => name === sources.shown.name) ?? sources.shown;
  const others = [
    ...sources.others.filter(({ name }) => !names.has(name)),
    ...files.filter((file) => file !== shown),
  ];
  const best = files.find(({ text }) => holdsTransformer(text)) ?? files[0];
  return best && (show || shown.text.trim() === "")
    ? showing({ shown, others }, best.name)
    : { shown, others };
}
