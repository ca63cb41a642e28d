import { jsonrepair } from "jsonrepair";
import { diagnose } from "./diagnose.ts";
import { unescape } from "../reading/key-table.ts";
import { isJsonLines } from "../reading/lines.ts";
import { looseTokens } from "./loose-tokens.ts";
import { tryParseJson } from "../reading/parse.ts";
import { count } from "../printing/preview.ts";
import {
  COLOUR_CODES,
  hasColours,
  isEscaped,
  isSurrounding,
  lacksBraces,
  nextOpening,
  prefixLength,
} from "./text-around-json.ts";
import { JsonSyntaxError } from "../reading/syntax-error.ts";
import { encodeJsonText } from "../reading/utf8.ts";

export interface Repair {
  readonly text: string;
  /** Everything that was done, such as "Removed 2 comments". The user should see it. */
  readonly changes: readonly string[];
}

/** Each kind of change, as a verb and the noun that is counted. */
const CHANGES = {
  comment: ["Removed", "comment"],
  trailingComma: ["Removed", "trailing comma"],
  oddSpace: ["Removed", "invisible character"],
  quotes: ["Put straight double quotes on", "string"],
  bareKey: ["Quoted", "bare key"],
  python: ["Translated", "Python constant"],
} as const;

const PYTHON = new Map(Object.entries({ True: "true", False: "false", None: "null" }));

/** What is done to the whole text before its tokens can be told apart. */
const WHOLE_TEXT: readonly [(text: string) => boolean, (text: string) => string, string][] = [
  [hasColours, (text) => text.replace(COLOUR_CODES, ""), "Removed the terminal colour codes"],
  [isEscaped, (text) => text.replace(/\\["\\/nrt]/g, unescape), "Removed one level of backslashes"],
  [lacksBraces, (text) => `{${text.trimEnd()}}`, "Put braces around the members"],
];

/**
 * Rewrites what `diagnose` calls repairable, and keeps the layout. It never changes a number, nor adds a value.
 * Other issues stay, to be reported when the result is parsed.
 * @param keepPlaces what is removed leaves white space, so that lines stay those of the original
 * @returns nothing if there is nothing that it can mend
 */
export function repair(text: string, keepPlaces = false): Repair | undefined {
  const changes: string[] = [];
  let plain = text;
  for (const [applies, rewrite, change] of WHOLE_TEXT) {
    if (!applies(plain)) continue;
    plain = rewrite(plain);
    changes.push(change);
  }
  const repairer = new Repairer(plain, keepPlaces);
  const mended = repairer.run();
  changes.push(...repairer.changes());
  const separated = withCommas(mended);
  if (separated !== undefined) changes.push("Added the missing commas");
  return changes.length > 0 ? { text: separated ?? mended, changes } : undefined;
}

class Repairer {
  private readonly tally = new Map<keyof typeof CHANGES, number>();
  private readonly dropped: string[] = [];
  private readonly notes: string[] = [];
  private at: number;

  constructor(
    private readonly text: string,
    private readonly keepPlaces: boolean,
  ) {
    this.at = prefixLength(text);
    this.drop(text.slice(0, this.at));
  }

  run(): string {
    const { text } = this;
    const prefixed = this.at > 0;
    const documents = [this.blank(text.slice(0, this.at)) + this.document()];
    // Only brackets tell where the JSON ends and other text starts.
    if (!prefixed && !/^\s*[{[]/.test(documents[0]!)) return documents[0]! + text.slice(this.at);
    let ownLines = true;
    const joined = (mark: string): string => documents.join(this.keepPlaces ? mark : `${mark}\n`);
    for (;;) {
      const opening = nextOpening(text, this.at);
      const between = text.slice(this.at, opening < 0 ? undefined : opening);
      if (!isSurrounding(between)) return joined("") + text.slice(this.at);
      if (opening < 0 || between.trim() !== ",") this.drop(between);
      if (opening < 0) break;
      ownLines &&= /^[^,]*[\n\r]/.test(between);
      this.at = opening;
      documents.push(this.blank(between) + this.document());
    }
    const end = /[\n\r]*$/.exec(text.slice(-2))![0];
    if (documents.length === 1) return documents[0]! + end;
    if (ownLines && !documents.some((each) => /[\n\r]/.test(each.trim()))) return joined("") + end;
    this.notes.push(`Put ${documents.length} documents into one array`);
    return `[${joined(",")}]${end}`;
  }

  changes(): string[] {
    const [first, ...more] = this.dropped;
    const shown = first && first.length > 60 ? `${first.slice(0, 59)}…` : first;
    const others = more.length > 0 ? ` and ${more.length} more` : "";
    return [
      ...(shown ? [`Removed text around the JSON: “${shown}”${others}`] : []),
      ...[...this.tally].map(([kind, times]) => `${CHANGES[kind][0]} ${count(times, CHANGES[kind][1])}`),
      ...this.notes,
    ];
  }

  private blank(removed: string): string {
    return this.keepPlaces ? removed.replace(/[^\n\r]/g, " ") : "";
  }

  private drop(text: string): void {
    if (/[^ \t\n\r]/.test(text))
      this.dropped.push(text.trim().replace(/\s+/g, " ") || "invisible characters");
  }

  private note(kind: keyof typeof CHANGES, times = 1): void {
    if (times > 0) this.tally.set(kind, (this.tally.get(kind) ?? 0) + times);
  }

  /** Rewrites one value, from `at` to its end. */
  private document(): string {
    const out: string[] = [];
    const open: string[] = [];
    /** Where in `out` the last two tokens are, space aside. */
    let last = -1;
    let beforeLast = -1;
    let bare: string | undefined;
    for (const { kind, text, end } of looseTokens(this.text, this.at)) {
      this.at = end;
      if (kind === "comment") {
        this.note("comment");
        // The white space before a comment goes with it, unless it alone keeps two tokens apart.
        if (this.keepPlaces) out.push(this.blank(text));
        else if (text.startsWith("/*")) out.push(last === out.length - 1 ? " " : "");
        else if (last < out.length - 1) out.push(out.pop()!.replace(/(\r?\n)?[ \t]*$/, ""));
        continue;
      }
      if (kind === "space") {
        this.note("oddSpace", text.replace(/[ \t\n\r]/g, "").length);
        out.push(text.replace(/[^ \t\n\r]/g, " "));
        continue;
      }
      if (bare !== undefined) out[last] = this.word(bare, text === ":" && open.at(-1) === "{");
      bare = kind === "word" ? text : undefined;
      if (text === "{" || text === "[") open.push(text);
      if (text === "}" || text === "]") {
        open.pop();
        if (out[last] === "," && !/^[,:[{]$/.test(out[beforeLast] ?? ",")) {
          out[last] = "";
          this.note("trailingComma");
        }
      }
      beforeLast = last;
      last = out.push(kind === "string" ? this.string(text) : text) - 1;
      if (open.length === 0) break;
    }
    if (bare !== undefined) out[last] = this.word(bare, false);
    const mended = out.join("");
    return this.keepPlaces ? mended : mended.trim();
  }

  private word(word: string, isKey: boolean): string {
    if (isKey || PYTHON.has(word)) this.note(isKey ? "bareKey" : "python");
    return isKey ? JSON.stringify(word) : (PYTHON.get(word) ?? word);
  }

  /** Python's and JavaScript's escapes become JSON's. One that means nothing in them stays, and is reported later. */
  private string(token: string): string {
    const body = token.slice(token[0] === "u" ? 2 : 1, -1);
    const escaped = body.replace(
      /\\x(\p{AHex}{2})|\\U(000\p{AHex}{5})|\\.|"/gu,
      (hit, byte?: string, wide?: string) => {
        if (token[0] === '"') return hit === "\\'" ? "'" : hit;
        if (byte) return `\\u00${byte}`;
        if (wide) return String.fromCodePoint(parseInt(wide, 16));
        return hit === '"' ? '\\"' : hit === "\\'" ? "'" : hit;
      },
    );
    const string = `"${escaped}"`;
    if (string !== token) this.note("quotes");
    return string;
  }
}

/** jsonrepair also guesses at values and brackets, so its result counts only if commas are all that it added. */
function withCommas(text: string): string | undefined {
  const bytes = encodeJsonText(text);
  const error = tryParseJson(bytes);
  if (!(error instanceof JsonSyntaxError) || isJsonLines(bytes)) return undefined;
  if (diagnose(bytes, error).cause !== "missingComma") return undefined;
  const skeleton = (json: string): string =>
    Array.from(looseTokens(json))
      .flatMap((token) => (token.kind === "space" || token.text === "," ? [] : token.text))
      .join("\n");
  try {
    const guess = jsonrepair(text);
    return skeleton(guess) === skeleton(text) ? guess : undefined;
  } catch {
    return undefined;
  }
}
