import { blank, fencedCode, withoutProse } from "./prose.ts";

const PROMPT = /^\s*scala>/;
const CONTINUATION = /^\s+\|(?=\s|$)/;
const ECHO = /^(?:(?:lazy )?val |def )?([\w$]+)(?:\(.*\))?: /;
const NOTICE = /^(?:warning:|defined |<console>|\/\/ defined)/;

/** Blanks what a REPL session, Markdown or prose adds to the code. Every offset stays as it was. */
export function withoutTranscript(text: string): string {
  let typed: string | undefined;
  let inOutput = false;
  let afterGap = false;
  const code = fencedCode(text.replace(/^\uFEFF/, " ")).replace(/[^\n]*\n?/g, (line) => {
    const startsCode = afterGap && /^(?:val|lazy|def|import|implicit) /.test(line);
    afterGap = line.trim() === "";
    if (PROMPT.test(line)) {
      typed = line;
      inOutput = false;
      return /^\s*scala>\s*:\w/.test(line) ? blank(line) : line.replace(PROMPT, blank);
    }
    if (typed === undefined) return line;
    const echoed = ECHO.exec(line)?.[1];
    if (echoed && (/^res\d+$/.test(echoed) || typed.split(/[^\w$]+/).includes(echoed))) inOutput = true;
    else if (NOTICE.test(line)) inOutput = true;
    else if (startsCode) inOutput = false;
    return inOutput ? blank(line) : line.replace(CONTINUATION, blank);
  });
  return withoutProse(code);
}
