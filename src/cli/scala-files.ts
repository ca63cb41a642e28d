import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { isProjectFolder, isScalaFile } from "../import/detect.ts";
import type { ScalaFile } from "../import/index.ts";
import { DecodeError, decodeFile } from "../json/reading/decode.ts";
import { decodeUtf8 } from "../json/reading/utf8.ts";
import { nameOf, readBytes, readUtf8 } from "./files.ts";
import { CommandError, tell, type Terminal } from "./terminal.ts";

/** Links are not followed, as they may lead in a circle. */
async function pathsBelow(folder: string, terminal: Terminal): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(async () => {
    await tell(terminal, [`${folder}: warning: This folder cannot be read, and is passed over`]);
    return [];
  });
  const paths: string[] = [];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && isProjectFolder(entry.name)) paths.push(...(await pathsBelow(path, terminal)));
    else if (entry.isFile() && isScalaFile(entry.name)) paths.push(path);
  }
  return paths;
}

/** The file, or the Scala files in the folder at any depth. */
export async function readScalaFiles(path: string, terminal: Terminal): Promise<ScalaFile[]> {
  const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
  if (!isFolder) return [{ name: nameOf(path), text: decodeUtf8(await readUtf8(path, terminal)) }];
  const files: ScalaFile[] = [];
  for (const name of await pathsBelow(path, terminal)) {
    const decoded = decodeFile(await readBytes(name, terminal));
    if (decoded instanceof DecodeError)
      await tell(terminal, [`${name}: warning: ${decoded.message}. It is passed over`]);
    else files.push({ name, text: decodeUtf8(decoded.bytes) });
  }
  if (files.length === 0) throw new CommandError(`${path}: There is no .scala file in this folder`);
  return files;
}
