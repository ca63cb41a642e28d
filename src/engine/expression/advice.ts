import { segmentAdvice } from "../../json/paths/segments.ts";
import { nearTwin } from "../issues/spelling.ts";
import { BUILT_INS, isBuiltIn, type Scope } from "../variables/scope.ts";
import { FUNCTION_NAMES, FUNCTIONS } from "./functions/index.ts";

// What to tell someone who wrote an expression in another language's spelling.

/** Each with what it looks like from the place where the parser stopped. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/^(?:&&|AND\b)/, "Write and"],
  [/^&/, "To join texts, write +; for both conditions, and"],
  [/^0\d/, "A number has no leading zero. A date or a code stands in quotes, as in '2024-03-05'"],
  [/^between\b/i, "Write low <= a and a <= high"],
  [/^(?:asc|desc)(?:ending)?\b/i, "A sort's direction has a field of its own, order"],
  [/^(?:\|\||OR\b)/, "Write or; for a default, ??"],
  [/^!==|^<>|^ne\b/, "Write !="],
  [/^=>|^->/, "A function takes its expression alone, as in map(items, price * 2); $ is the item"],
  [/^=~/, "Write matches(text, 'regex')"],
  [/^(?:=|eq\b|equals\b)/, "Write =="],
  [/^!/, "Write not"],
  [/^\?\./, "Write a plain dot, and ?? for what is missing: a.b ?? null"],
  [/^\?/, "Write if … then … else …"],
  [/^\|/, "There is no pipe: write upper(trim(name)), or add another step"],
  [/^\/\//, "For a default, write ??"],
  [/^(?:\^|\*\*)/, "Write power(a, b)"],
  [/^(?:not\s+)?in\b/i, "Write contains(list, value)"],
  [/^is\b/i, "Write == null or != null, or exists(path)"],
  [/^(?:like|contains)\b/i, "Write contains(text, part) or matches(text, 'regex')"],
  [/^(?:elif|elsif)\b/, "Write else if"],
  [/^end\b/, "An if needs no end"],
  [/^\.\.\./, "To copy an object's fields, write $ + {…}"],
  [/^@/, "Write $ for the current value; @ belongs in a path's condition"],
  [/^[“”‘’]/, "Write plain quotes"],
];

export function habitAdvice(rest: string): string | undefined {
  return HABITS.find(([pattern]) => pattern.test(rest))?.[1];
}

/** For an expression that starts as one of jq does: `.a[].b`. */
export function leadingDotAdvice(rest: string): string | undefined {
  if (/^\.\d/.test(rest)) return `Write 0${/^\.\d+/.exec(rest)![0]}`;
  const path = /^\.(?!\.\.)(?:[\p{L}\p{N}_.]|\[[^\]]*\])*/u.exec(rest)?.[0];
  return (
    path &&
    `Write ${path
      .replace(/^\.$/, "")
      .replace(/^\.(?=\[)/, "")
      .replace(/^(?:\.(?!\.)|)/, (dot) => (dot ? "" : "$"))
      .replace(/\[\s*\]/g, "[*]")}`
  );
}

/** For a bracket that holds neither a segment nor an expression. */
export function bracketAdvice(rest: string): string | undefined {
  if (/^\[[^\]]*:/.test(rest))
    return "A slice takes plain numbers; for others, write slice(list, from, until)";
  return segmentAdvice(rest);
}

/** The function that another language calls by this name. */
export function functionKnownAs(name: string): string | undefined {
  const word = name.toLowerCase().replaceAll("_", "");
  return FUNCTION_NAMES.find((each) => FUNCTIONS[each].keywords?.toLowerCase().split(" ").includes(word));
}

/** For a call with the arguments that its namesake in another language takes. */
export function argumentsAdvice(name: string, found: number): string {
  if (name === "count" && found === 1) return ". For the number of items, write length(array)";
  const isTotal = name === "sum" || name === "average";
  return isTotal && found === 2 ? `. For a value of each item, write ${name}(map(array, value))` : "";
}

export function unknownFunction(name: string): string {
  const twin = functionKnownAs(name) ?? nearTwin(name, FUNCTION_NAMES);
  const help = twin
    ? `Did you mean ${twin}? Write ${FUNCTIONS[twin as keyof typeof FUNCTIONS].usage}`
    : `There are: ${FUNCTION_NAMES.join(", ")}`;
  return `There is no function ${name}. ${help}`;
}

export function unknownVariable(name: string, scope: Scope): string {
  if (isBuiltIn(name)) return `$${name} is known only ${BUILT_INS[name].known}`;
  const isSoFar = scope.names.includes("total") && /^(?:acc|accumulator|sum|prev|result)$/.test(name);
  const twin = isSoFar ? "total" : nearTwin(name, scope.names);
  return `No parameter or variable is named ${name}. ${twin ? `Did you mean $${twin}?` : `For the key, write ${name}, or $['$${name}']`}`;
}
