const PROMPT = /^\s*scala>/;
const CONTINUATION = /^\s+\|(?=\s|$)/;
const FENCE = /^\s*```\w*\s*$/;
const ECHO = /^(?:(?:lazy )?val |def )?([\w$]+)(?:\(.*\))?: /;
const NOTICE = /^(?:warning:|defined |<console>|\/\/ defined)/;

/** Blanks what a REPL session or a Markdown fence adds to the code. Every offset stays as it was. */
export function withoutTranscript(text: string): string {
  const blank = (part: string): string => part.replace(/[^\r\n]/g, " ");
  let typed: string | undefined;
  let inOutput = false;
  let afterGap = false;
  return text.replace(/^\uFEFF/, " ").replace(/[^\n]*\n?/g, (line) => {
    const startsCode = afterGap && /^(?:val|lazy|def|import|implicit) /.test(line);
    afterGap = line.trim() === "";
    if (FENCE.test(line)) return blank(line);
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
}
