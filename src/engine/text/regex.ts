import { TextSyntaxError } from "../../json/paths/parse-path.ts";

/** A regular expression in Java's dialect, which is Play's, made to mean the same in JavaScript. */
export interface Pattern {
  readonly typed: string;
  /** Matches a whole string. */
  readonly whole: RegExp;
  /** Finds every match in a string. */
  readonly global: RegExp;
  /** The name of each capturing group, or nothing for one without. */
  readonly groups: readonly (string | undefined)[];
}

const LINE_ENDS = String.raw`\n\r\u0085\u2028\u2029`;
const END_OF_INPUT = String.raw`(?=(?:\r\n|[${LINE_ENDS}])?$)(?<!\r(?=\n))`;

/** Java's ASCII classes, as they stand between brackets. */
const CLASSES: Record<string, string> = {
  "\\s": String.raw`\t-\r `,
  "\\S": String.raw`\0-\x08\x0e-\x1f!-\u{10ffff}`,
  "\\p{Lower}": "a-z",
  "\\p{Upper}": "A-Z",
  "\\p{Alpha}": "a-zA-Z",
  "\\p{Digit}": "0-9",
  "\\p{Alnum}": "a-zA-Z0-9",
  "\\p{XDigit}": "0-9a-fA-F",
  "\\p{Punct}": String.raw`!-\/:-@\[-\x60{-~`,
  "\\p{Space}": String.raw`\t-\r `,
  "\\p{Blank}": String.raw`\t `,
  "\\p{ASCII}": String.raw`\0-\x7f`,
};

const ESCAPE = String.raw`\\Q[^]*?(?:\\E|$)|\\[pP]\{\w*\}|\\k<\w+>|\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\[^]`;
const OUTSIDE = new RegExp(
  String.raw`${ESCAPE}|\(\?<\w*>|\(\?(?:[:=!]|<[=!])?|\[\^?\]?|(?:[*+?]|\{\d+(?:,\d*)?\})\+?|[^]`,
  "uy",
);
const INSIDE = new RegExp(String.raw`${ESCAPE}|&&|[^]`, "uy");
const SAME_IN_BOTH = /^\\(?:[dDwWnrtf]|[ux][\da-fA-F]+|[pP]\{(?:[A-Z][a-z]?)\})$/;

function literal(text: string): string {
  return text.replace(/[^\p{L}\p{N}]/gu, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`);
}

/** @throws TextSyntaxError for an invalid pattern, and for the parts of Java's dialect that JavaScript lacks */
export function compilePattern(typed: string): Pattern {
  const [lead = "", letters = ""] = /^\(\?([is]{1,2})\)/.exec(typed) ?? [];
  const groups: (string | undefined)[] = [];
  let source = "";
  let inClass = false;
  let afterSet = false;

  for (let at = lead.length; at < typed.length;) {
    const lexer: RegExp = inClass ? INSIDE : OUTSIDE;
    lexer.lastIndex = at;
    const token = lexer.exec(typed)![0];
    const refuse = (message: string): never => {
      throw new TextSyntaxError(message, at);
    };
    const beforeSet = /^\\[dDwWsSpP]/.test(typed.slice(at + token.length));

    if (token === "\\") refuse("The pattern ends in a backslash");
    else if (!inClass && refersAhead(token, groups))
      refuse(`${token} must come after the group that it refers to`);
    else if (token[0] === "\\") source += escape(token, inClass) ?? refuse(`${token} is not supported here`);
    else if (inClass) {
      if (token === "[" || token === "&&")
        refuse(`${token} in a character class is not supported; write \\${token}`);
      inClass = token !== "]";
      source += token === "-" && (afterSet || beforeSet) ? "\\-" : token;
    } else if (token[0] === "[") {
      inClass = true;
      source += token.replace("]", "\\]");
    } else if (token === "(?")
      refuse("Of flags and special groups, (?i) and (?s) at the start are supported");
    else if (token === "(" || /^\(\?<\w*>$/.test(token)) {
      const name = token === "(" ? undefined : token.slice(3, -1);
      if (name !== undefined && !/^[a-zA-Z][a-zA-Z\d]*$/.test(name))
        refuse("A group's name is letters and digits");
      groups.push(name);
      source += token;
    } else if (token.length > 1 && token.endsWith("+")) refuse("Possessive quantifiers are not supported");
    else if (token === ".") source += letters.includes("s") ? "[^]" : `[^${LINE_ENDS}]`;
    else if (token === "$") source += END_OF_INPUT;
    else source += token === "]" || token === "}" ? `\\${token}` : token;

    afterSet = /^\\[dDwWsSpP]/.test(token);
    at += token.length;
  }

  const flags = letters.includes("i") ? "iu" : "u";
  try {
    return {
      typed,
      global: new RegExp(source, `g${flags}`),
      whole: new RegExp(`^(?:${source})$`, flags),
      groups,
    };
  } catch (error) {
    const reason = (error as Error).message.split(": ").at(-1);
    throw new TextSyntaxError(`Not a valid pattern: ${reason?.toLowerCase()}`, 0);
  }
}

/** Such a back-reference means something else in Java, and with (?i) it can crash V8. */
function refersAhead(token: string, groups: Pattern["groups"]): boolean {
  if (/^\\[1-9]$/.test(token)) return Number(token[1]) > groups.length;
  return token.startsWith("\\k<") && !groups.includes(token.slice(3, -1));
}

function escape(token: string, inClass: boolean): string | undefined {
  const set = CLASSES[token];
  if (set) return inClass ? set : `[${set}]`;
  if (SAME_IN_BOTH.test(token)) return token;
  if (token[1] === "Q") return literal(token.slice(2).replace(/\\E$/, ""));
  if (!/[a-zA-Z\d]/.test(token[1]!)) return literal(token.slice(1));
  if (inClass) return undefined;
  if (/^\\(?:[bB1-9]|k<\w+>)$/.test(token)) return token;
  return { "\\A": "^", "\\z": "$", "\\Z": END_OF_INPUT }[token];
}
