import { syntaxIssue } from "../engine/issues/unreadable-input.ts";
import { readDocument } from "../json/reading/read-document.ts";
import {
  DecodeError,
  decodeUnmarked,
  MARK_LENGTH,
  markedEncoding,
  transcoder,
} from "../json/reading/decode.ts";
import { MAX_DOCUMENT_BYTES, TOO_LARGE } from "../json/limits.ts";
import { splitLines, wholeLinesLength } from "../json/reading/lines.ts";
import { count, grouped } from "../json/printing/preview.ts";
import { plainBytes } from "./files.ts";
import type { Reporter } from "./report.ts";

/**
 * Runs JSON Lines as it arrives, and holds no more than one piece and one line.
 * @throws DecodeError
 */
export async function runLines(
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  reporter: Reporter,
  encoding?: string,
): Promise<void> {
  reporter.startLines();
  const stream = new LineStream(reporter, encoding);
  for await (const piece of pieces) {
    stream.take(piece, false);
    await reporter.flush();
  }
  stream.take(new Uint8Array(), true);
  const { records, rejected } = reporter;
  if (rejected > 0) reporter.say(`${grouped(rejected)} of ${count(records, "record")} failed`);
  if (stream.startsAsDocument) reporter.say("If this is one document over several lines, leave out --lines");
}

class LineStream {
  /** The first record is a lone opening bracket. */
  startsAsDocument = false;
  /** The first bytes, until they are enough to show the encoding. */
  private head = new Uint8Array();
  private transcode: ReturnType<typeof transcoder> | undefined;
  private unfinished: Uint8Array[] = [];
  private unfinishedLength = 0;
  private line = 1;
  private noticed = false;

  constructor(
    private readonly reporter: Reporter,
    private encoding: string | undefined,
  ) {}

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
    const records = splitLines(bytes, this.line);
    let next = records.next();
    for (; !next.done; next = records.next()) {
      this.runOne(bytes.subarray(next.value.start, next.value.end), next.value.line);
    }
    this.line = next.value;
  }

  /** A stream cannot be searched for its code page beforehand, so each record that is not UTF-8 is asked alone. */
  private runOne(record: Uint8Array, line: number): void {
    const parsed = readDocument(record, line);
    if (this.reporter.records === 0)
      this.startsAsDocument = record.length === 1 && (record[0]! | 0x20) === 0x7b;
    if (parsed.kind === "document" || this.encoding) return this.reporter.run(parsed, line);
    try {
      const { bytes, notice } = decodeUnmarked(record, line);
      if (notice && !this.noticed) this.reporter.say(`warning: ${notice}`);
      this.noticed ||= notice !== undefined;
      this.reporter.run(notice ? readDocument(bytes, line) : parsed, line);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.reporter.refuse(syntaxIssue(error.message), line);
    }
  }
}
