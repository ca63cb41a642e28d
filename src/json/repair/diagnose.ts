import { Positions, type Position } from "../reading/positions.ts";
import { hasColours, isEscaped, isSurrounding, lacksBraces, prefixLength } from "./text-around-json.ts";
import type { JsonSyntaxError, Stop } from "../reading/syntax-error.ts";
import { decodeUtf8 } from "../reading/utf8.ts";

/** The causes that `repair` mends. */
const REPAIRABLE = {
  comment: "JSON has no comments",
  trailingComma: "JSON allows no trailing comma before a closing bracket",
  singleQuotes: "JSON takes double quotes, not single quotes",
  curlyQuotes: "These are curly quotes, as word processors make them; JSON takes straight double quotes",
  bareKey: "This key is bare; JSON puts keys in double quotes",
  python: "Python's True, False and None are true, false and null in JSON",
  codeFence: "The JSON stands inside a Markdown code fence (```)",
  prefix: "There is text before the JSON, such as a log prefix",
  suffix: "There is text after the JSON",
  severalDocuments: "A second document starts here; JSON holds one, and JSON Lines one on each line",
  oddSpace: "This is a no-break space or another invisible character, which JSON allows in strings only",
  escaped: "The quotes have backslashes, as they do where JSON stands inside a string",
  colours: "There are terminal colour codes in the JSON",
  missingComma: "A comma is missing before this",
  missingBraces: "These members lack the braces { } of an object",
} as const;

const OTHER = {
  empty: "The input is empty",
  markup: "This is HTML or XML, not JSON",
  cutOff: "The JSON is cut off",
  notANumber: "JSON has no NaN, Infinity or undefined; write null or a string",
} as const;

export type Cause = keyof typeof REPAIRABLE | keyof typeof OTHER | "other";

export interface Diagnosis extends Position {
  readonly cause: Cause;
  /** The cause in plain words, without the place. */
  readonly message: string;
  /** The byte at the position. It can be before the scanner's: a trailing comma is marked on the comma. */
  readonly offset: number;
  /** `repair` mends this issue. */
  readonly repairable: boolean;
}

const HEAD_BYTES = 4096;
const AHEAD_BYTES = 256;

/**
 * Names the habit or accident behind a syntax error. Its cost does not grow with the text after the error.
 * @param firstLine as given to the parser
 */
export function diagnose(bytes: Uint8Array, error: JsonSyntaxError, firstLine = 1): Diagnosis {
  const [cause, offset = error.offset] = findCause(bytes, error);
  const { line, column } = offset === error.offset ? error : new Positions(bytes, firstLine).at(offset);
  const named = { ...REPAIRABLE, ...OTHER, other: error.reason }[cause];
  const message = cause === "cutOff" ? `${named}. ${error.reason}` : named;
  return { cause, message, offset, line, column, repairable: cause in REPAIRABLE };
}

/** Where these stop the scanner, it was between two tokens. */
const BETWEEN_TOKENS: readonly Stop[] = ["value", "key", "colon", "commaOrBrace", "commaOrBracket", "end"];

function findCause(bytes: Uint8Array, { stop, offset }: JsonSyntaxError): [Cause, number?] {
  if (stop === "size" || stop === "depth" || stop === "encoding") return ["other"];
  const textAt = (start: number, length: number): string =>
    decodeUtf8(bytes, start, Math.min(bytes.length, start + length));
  const ahead = textAt(offset, AHEAD_BYTES);
  let previous = offset - 1;
  while (previous >= 0 && bytes[previous]! <= 0x20) previous--;
  if (ahead === "" && previous < 0) return ["empty", 0];

  if (BETWEEN_TOKENS.includes(stop) && /^(?![ \t\n\r])[\s\u200b]/.test(ahead)) return ["oddSpace"];
  const head = textAt(0, HEAD_BYTES);
  if (/^\s*<[!?a-z]/i.test(head)) return ["markup"];
  if (hasColours(head) || hasColours(ahead)) return ["colours"];
  if (isEscaped(head)) return ["escaped"];
  const prefix = head.slice(0, prefixLength(head));
  if (prefix !== "")
    return [prefix.includes("```") ? "codeFence" : "prefix", /^[ \t\n\r]*/.exec(head)![0].length];
  if (stop === "end" && lacksBraces(head)) return ["missingBraces"];

  if (ahead === "" || stop === "unclosedString") return ["cutOff"];
  if (stop === "digit" && ahead.startsWith("Infinity")) return ["notANumber"];
  if (!BETWEEN_TOKENS.includes(stop)) return ["other"];
  if (/^(\/[/*]|#\s)/.test(ahead)) return ["comment"];
  if (stop === "end") return [causeAfterEnd(ahead, bytes[previous]!)];
  if (stop !== "value" && stop !== "key") {
    const apart = previous < offset - 1 || /^[{[]/.test(ahead);
    return [
      stop !== "colon" && apart && /^(["{[]|-?\d|true|false|null)/.test(ahead) ? "missingComma" : "other",
    ];
  }
  if (bytes[previous] === 0x2c && ahead[0] === (stop === "key" ? "}" : "]"))
    return ["trailingComma", previous];
  return [causeOfToken(ahead, stop)];
}

function causeAfterEnd(ahead: string, last: number): Cause {
  if ((last | 0x20) !== 0x7d) return "other";
  if (/^,?\s*[{[]/.test(ahead)) return "severalDocuments";
  return isSurrounding(ahead) ? "suffix" : "other";
}

function causeOfToken(ahead: string, wanted: "key" | "value"): Cause {
  if (/^u?'/.test(ahead)) return "singleQuotes";
  if (/^[“”„‘’]/.test(ahead)) return "curlyQuotes";
  if (wanted === "key") return /^[\p{L}\p{N}_$@.-]+\s*:/u.test(ahead) ? "bareKey" : "other";
  if (/^(True|False|None)\b/.test(ahead)) return "python";
  return /^(NaN|nan|Infinity|inf|undefined)\b/.test(ahead) ? "notANumber" : "other";
}
