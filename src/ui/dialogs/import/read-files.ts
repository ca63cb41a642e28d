import { isProjectFolder, isScalaFile } from "../../../import/detect.ts";
import { MAX_SOURCE_LENGTH, type ScalaFile } from "../../../import/result.ts";
import { DecodeError, decodeFile } from "../../../json/reading/decode.ts";
import { decodeUtf8 } from "../../../json/reading/utf8.ts";

export interface ReadFiles {
  readonly files: readonly ScalaFile[];
  /** Why some were left out. */
  readonly issues: readonly string[];
}

type Named = readonly [path: string, file: File];

/** A folder gives its entries a few at a time. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (more.length === 0) return entries;
    entries.push(...more);
  }
}

async function filesBelow(entry: FileSystemEntry): Promise<Named[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [[entry.fullPath.slice(1), file]];
  }
  const inner = await entriesOf(entry as FileSystemDirectoryEntry);
  const wanted = inner.filter(({ name, isFile }) => (isFile ? isScalaFile(name) : isProjectFolder(name)));
  return (await Promise.all(wanted.map(filesBelow))).flat();
}

/** A file that was chosen by itself counts whatever its name. */
function chosen(file: File): Named[] {
  const path = file.webkitRelativePath;
  if (path === "") return [[file.name, file]];
  return isScalaFile(path) && path.split("/").slice(1, -1).every(isProjectFolder) ? [[path, file]] : [];
}

export async function readFiles(given: readonly (File | FileSystemEntry)[]): Promise<ReadFiles> {
  const files: ScalaFile[] = [];
  const issues: string[] = [];
  try {
    const all = await Promise.all(
      given.map((each) => (each instanceof File ? chosen(each) : filesBelow(each))),
    );
    for (const [name, file] of all.flat().sort(([a], [b]) => (a < b ? -1 : 1))) {
      const decoded =
        file.size <= 4 * MAX_SOURCE_LENGTH && decodeFile(new Uint8Array(await file.arrayBuffer()));
      if (!decoded) issues.push(`${name} is too large for Scala source`);
      else if (decoded instanceof DecodeError) issues.push(`${name}: ${decoded.message}`);
      else files.push({ name, text: decodeUtf8(decoded.bytes) });
    }
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
    issues.push(`The browser could not read all files: ${error.message}`);
  }
  return {
    files,
    issues: files.length + issues.length > 0 ? issues : ["There is no .scala file in this folder"],
  };
}

export function chooseFolder(onChosen: (files: File[]) => void): void {
  const input = Object.assign(document.createElement("input"), { type: "file", webkitdirectory: true });
  input.addEventListener("change", () => onChosen([...(input.files ?? [])]));
  input.click();
}
