import type { ReactNode } from "react";

export type Language = "json" | "expression" | "scala" | "typescript" | "shell";

const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"`;
const NUMBER = String.raw`(?<number>(?<![\w.])-?\d[\d.]*(?:[eE][-+]?\d+)?)`;
const COMMENT = String.raw`(?<comment>//.*|/\*[^]*?\*/)`;

function words(list: string): string {
  return String.raw`(?<word>(?<![.\w])(?:${list.replaceAll(" ", "|")}|true|false|null)\b)`;
}

const GRAMMARS: Record<Language, RegExp> = {
  json: new RegExp(
    String.raw`(?<key>${QUOTED}(?=\s*:))|(?<string>${QUOTED}?)|${NUMBER}|${words("null")}`,
    "g",
  ),
  expression: new RegExp(
    String.raw`(?<string>${QUOTED}?|'(?:[^'\\\n]|\\.)*'?|\x60)|${NUMBER}|(?<key>\$\w+|(?<![.\w])\w+(?=\())|` +
      words("and or not if then else let in"),
    "g",
  ),
  scala: new RegExp(
    `${COMMENT}|(?<string>"""[^]*?"""|${QUOTED})|${NUMBER}|` +
      words(
        "import package object class trait case sealed final private implicit lazy val var def if else match for yield new extends with try catch",
      ),
    "g",
  ),
  typescript: new RegExp(
    `${COMMENT}|(?<string>${QUOTED}|'(?:[^'\\\\\\n]|\\\\.)*')|${NUMBER}|` +
      words("import export from const let function return type interface if else await"),
    "g",
  ),
  shell: /(?<comment>(?<!\S)#.*)|(?<string>'[^']*')|(?<word>(?<!\S)--[\w-]+)/g,
};

/** Beyond this many characters, colours cost more than they give. */
const MOST_COLOURED = 60_000;

/** `code` as text nodes and coloured spans. */
export function highlight(code: string, language: Language): ReactNode[] {
  const nodes: ReactNode[] = [];
  let at = 0;
  for (const match of code.slice(0, MOST_COLOURED).matchAll(GRAMMARS[language])) {
    const kind = Object.keys(match.groups!).find((name) => match.groups![name] !== undefined);
    nodes.push(
      code.slice(at, match.index),
      <span key={match.index} className={`code-${kind}`}>
        {match[0]}
      </span>,
    );
    at = match.index + match[0].length;
  }
  return [...nodes, code.slice(at)];
}
