import { encodingIssue, syntaxIssue } from "../../engine/issues/unreadable-input.ts";
import { readLine, type LineFormat } from "../../formats/records.ts";
import {
  DecodeError,
  decodeUnmarked,
  MARK_LENGTH,
  markedEncoding,
  transcoder,
} from "../../json/reading/decode.ts";
import { MAX_DOCUMENT_BYTES, TOO_LARGE } from "../../json/limits.ts";
import { splitLines, wholeLinesLength } from "../../json/reading/lines.ts";
import { plainBytes, type Pieces } from "../files.ts";
import { withAdvice } from "./messages.ts";
import type { Reporter } from "./report.ts";

export interface LineSettings {
  readonly format: LineFormat;
  readonly repair?: boolean;
  readonly encoding?: string;
  /** The input is a pipe or a terminal, which may pause. */
  readonly live: boolean;
}

/**
 * Runs JSON Lines or lines of text as they arrive, and holds no more than one piece and one line.
 * @throws DecodeError
 */
export async function runLines(pieces: Pieces, settings: LineSettings, reporter: Reporter): Promise<void> {
  const stream = new LineStream(reporter, settings);
  const iterator = pieces[Symbol.asyncIterator]();
  try {
    for (
      let next = await iterator.next();
      !next.done;
      next = await (settings.live ? nextPiece(iterator, reporter) : iterator.next())
    ) {
      const piece = next.value;
      await reporter.compute(() => stream.take(piece, false));
    }
  } finally {
    // Not awaited: a pipe that has nothing to give would keep it waiting.
    iterator.return?.().catch(() => {});
  }
  await reporter.compute(() => stream.take(new Uint8Array(), true));
  reporter.endInput();
  if (stream.startsAsDocument) reporter.note("If this is one document over several lines, leave out --lines");
}

/** After so many milliseconds without input, all that is known is written: its sender may be waiting for it. */
const PATIENCE = 20;

async function nextPiece(
  pieces: AsyncIterator<Uint8Array>,
  reporter: Reporter,
): Promise<IteratorResult<Uint8Array>> {
  const next = pieces.next();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const silence = new Promise<undefined>(
    (resolve) => (timer = setTimeout(() => resolve(undefined), PATIENCE)),
  );
  if (!(await Promise.race([next, silence]).finally(() => clearTimeout(timer))))
    await reporter.flush("waiting");
  return next;
}

class LineStream {
  /** The first record is a lone opening bracket. */
  startsAsDocument = false;
  /** The first bytes, until they are enough to show the encoding. */
  private head = new Uint8Array();
  private transcode: ReturnType<typeof transcoder> | undefined;
  private unfinished: Uint8Array[] = [];
  private unfinishedLength = 0;
  private encoding: string | undefined;
  private line = 1;
  private started = false;
  private noticed = false;

  constructor(
    private readonly reporter: Reporter,
    private readonly settings: LineSettings,
  ) {
    this.encoding = settings.encoding;
  }

  take(piece: Uint8Array, last: boolean): void {
    const text = this.decode(piece, last);
    const length = last ? text.length : wholeLinesLength(text);
    if (length > 0 || last) {
      this.runAll(plainBytes(Buffer.concat([...this.unfinished, text.subarray(0, length)])));
      this.unfinished = [];
      this.unfinishedLength = 0;
    }
    this.unfinished.push(text.subarray(length));
    this.unfinishedLength += text.length - length;
    if (this.unfinishedLength > MAX_DOCUMENT_BYTES) throw new DecodeError(`${TOO_LARGE} (line ${this.line})`);
  }

  private decode(piece: Uint8Array, last: boolean): Uint8Array {
    if (this.transcode) return this.transcode(piece, last);
    this.head = Buffer.concat([this.head, piece]);
    if (this.head.length < MARK_LENGTH && !last && this.head.at(-1) !== 0x0a) return new Uint8Array();
    this.encoding = markedEncoding(this.head) ?? this.encoding;
    this.transcode = transcoder(this.encoding ?? "utf-8");
    return this.transcode(this.head, last);
  }

  private runAll(bytes: Uint8Array): void {
    const records = splitLines(bytes, this.line, this.settings.format === "text");
    let next = records.next();
    for (; !next.done; next = records.next()) {
      this.runOne(bytes.subarray(next.value.start, next.value.end), next.value.line);
    }
    this.line = next.value;
  }

  /** A stream cannot be searched for its code page beforehand, so each record that is not UTF-8 is asked alone. */
  private runOne(record: Uint8Array, line: number): void {
    const { format, repair } = this.settings;
    const read = readLine(record, line, format, repair);
    if (!this.started)
      this.startsAsDocument = format === "lines" && record.length === 1 && (record[0]! | 0x20) === 0x7b;
    this.started = true;
    // Repairing decodes the line, and would hide bytes that are not UTF-8.
    if ((read.parsed.kind === "document" && !read.repairs) || this.encoding)
      return this.reporter.run(read, line);
    try {
      const { bytes, notice } = decodeUnmarked(record, line);
      if (notice && !this.noticed) this.reporter.warn(encodingIssue(withAdvice(notice)));
      this.noticed ||= notice !== undefined;
      this.reporter.run(notice ? readLine(bytes, line, format, repair) : read, line);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.reporter.refuse([syntaxIssue(error.message)], line);
    }
  }
}
