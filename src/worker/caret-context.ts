import { FUNCTIONS, isFunctionName, type FunctionName } from "../engine/expression/functions/index.ts";

/** What a half-typed expression has opened by the time of the caret. */
export interface CaretContext {
  readonly inText: boolean;
  /** The innermost call. */
  readonly call: FunctionName | undefined;
  /** From the outside in: the lists whose item `$` is, and the variables that were named, each as its text. */
  readonly scopes: readonly ({ readonly list: string } | { readonly name: string; readonly value: string })[];
}

interface Bracket {
  readonly opener: string;
  readonly call: FunctionName | undefined;
  /** Where each argument starts. */
  readonly starts: number[];
  /** The `let`s of the current argument. One that has not reached its `in` has no value yet. */
  lets: { name: string; start: number; value?: string }[];
}

const CODE =
  /(?<quoted>'(?:[^'\\]|\\.)*(?<single>')?|"(?:[^"\\]|\\.)*(?<double>")?)|let\s+(?<name>\w+)\s*=|[.$]?[\p{L}\p{N}_]+\(?|[^]/uy;
const TEMPLATE = /\\[^]|\$\{|[^]/y;

/** Reads the text before the caret, which the parser would refuse as unfinished. */
export function caretContext(before: string): CaretContext {
  const open: Bracket[] = [{ opener: "", call: undefined, starts: [0], lets: [] }];
  let inQuotes = false;
  for (let at = 0; at < before.length;) {
    const top = open.at(-1)!;
    const pattern = top.opener === "`" ? TEMPLATE : CODE;
    pattern.lastIndex = at;
    const { 0: token, groups = {} } = pattern.exec(before)!;
    const start = at;
    at += token.length;
    inQuotes = groups.quoted !== undefined && !groups.single && !groups.double;
    const callee = token.slice(0, -1);
    if (groups.quoted) continue;
    if (top.opener === "`" ? token === "`" : /^[)\]}]$/.test(token))
      open.splice(Math.max(1, open.length - 1));
    else if (top.opener === "`" ? token === "${" : /[([{`]$/.test(token))
      open.push({ opener: token, call: isFunctionName(callee) ? callee : undefined, starts: [at], lets: [] });
    else if (groups.name) top.lets.push({ name: groups.name, start: at });
    else if (token === "in") {
      const named = top.lets.findLast(({ value }) => value === undefined);
      if (named) named.value = before.slice(named.start, start);
    } else if (token === ",") {
      top.starts.push(at);
      top.lets = [];
    }
  }
  return {
    inText: inQuotes || open.at(-1)!.opener === "`",
    call: open.findLast(({ call }) => call)?.call,
    scopes: open.flatMap(({ call, starts, lets }) => [
      ...(call && FUNCTIONS[call].perItem && starts.length === 2
        ? [{ list: before.slice(starts[0], starts[1]! - 1) }]
        : []),
      ...lets.flatMap(({ name, value }) => (value === undefined ? [] : { name, value })),
    ]),
  };
}
