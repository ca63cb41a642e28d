import type { InputFormat, InputOptions, OutputOptions } from "../engine/recipe/file-options.ts";
import { detect } from "../formats/detect.ts";
import { ENDINGS, isGzip, withoutGzipEnding } from "../formats/endings.ts";
import { readAsList, readWhole, type Reading } from "../formats/read-input.ts";
import { batched, OutputWriter } from "../formats/write-output.ts";
import { MAX_DOCUMENT_BYTES, TOO_LARGE } from "../json/limits.ts";
import { printJson, printPieces } from "../json/printing/print.ts";
import { DecodeError, decodeFile } from "../json/reading/decode.ts";
import type { Json, JsonArray } from "../json/values/value.ts";
import type { Outline } from "./outline.ts";

/** So many of a file's first bytes show its format. */
const TELLING_BYTES = 100_000;

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

async function unpacked(file: File): Promise<File> {
  if (!isGzip(await bytesOf(file.slice(0, 2)))) return file;
  const reader = file.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const next = (): ReturnType<typeof reader.read> =>
    reader.read().catch(() => {
      throw new Error(
        `${file.name}: This gzip file is damaged, cut off or joined from several. Unpack it first`,
      );
    });
  const pieces: BlobPart[] = [];
  for (let size = 0, piece = await next(); !piece.done; piece = await next()) {
    if ((size += piece.value.length) > MAX_DOCUMENT_BYTES) throw new Error(`${file.name}: ${TOO_LARGE}`);
    pieces.push(piece.value);
  }
  return new File(pieces, withoutGzipEnding(file.name));
}

/**
 * A file that the user opens, unpacked. A sample does not keep its file's ending, so where only the ending shows the
 * format, as in a table of one column, the recipe must be given that format.
 */
export async function prepareFile(given: File): Promise<{ file: File; format?: InputFormat }> {
  const file = await unpacked(given);
  const head = decodeFile(await bytesOf(file.slice(0, TELLING_BYTES)));
  if (head instanceof DecodeError) return { file };
  const { format } = detect({ ...head, name: file.name }, {});
  const isHidden = (format === "csv" || format === "text") && format !== detect(head, {}).format;
  return { file, format: isHidden ? format : undefined };
}

function onlyValue({ records }: Reading, name: string): Json {
  const [first] = records;
  const { parsed } = first!;
  if (parsed.kind === "document") return parsed.value;
  const { file = name, line, message } = parsed.diagnosis;
  throw new Error(`${file}, line ${line}: ${message}`);
}

/** A whole file as a parameter's value, with what the user should know about how it was read. */
export async function parameterOf(
  given: File,
  { numbers, repair }: InputOptions = {},
): Promise<{ value: string; notes: string[] }> {
  const file = await unpacked(given);
  const decoded = decodeFile(await bytesOf(file));
  if (decoded instanceof DecodeError) throw decoded;
  const reading = readWhole({ bytes: decoded.bytes, name: file.name }, { numbers, repair });
  const notes = reading.notes.map(({ line, message }) => `Line ${line}: ${message}`);
  return {
    value: printJson(onlyValue(reading, file.name)),
    notes: decoded.notice ? [decoded.notice, ...notes] : notes,
  };
}

/** The documents, lines and rows of all samples as JSON Lines. */
export async function joinSamples(
  samples: readonly { name: string; content: Blob }[],
  options: InputOptions = {},
): Promise<Blob> {
  const sources = samples.map(async ({ name, content }) => {
    const decoded = decodeFile(await bytesOf(content));
    if (decoded instanceof DecodeError) throw decoded;
    return { name, bytes: decoded.bytes };
  });
  const list = onlyValue(readAsList(await Promise.all(sources), options), samples[0]!.name) as JsonArray;
  return new Blob(Array.from(printPieces(list.values(), 0), (piece) => piece.slice()));
}

/** The same bytes as `graft run` prints. */
export function resultFile({ value, records }: Outline, options: OutputOptions = {}): File {
  const writer = new OutputWriter(options, records);
  const results = records ? (value as JsonArray).values() : [value];
  const pieces = Array.from(batched([writer.add(results, records), writer.finish()]), (piece) =>
    piece.slice(),
  );
  const format = options.raw ? "text" : (options.format ?? (records ? "lines" : "json"));
  return new File(pieces as BlobPart[], `result.${ENDINGS[format]}`);
}
