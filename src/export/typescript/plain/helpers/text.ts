import { source } from "./source.ts";

export const TEXT_HELPERS = {
  trim: source`
const trim = (text: string): string => /[^\0- ](?:[^]*[^\0- ])?/.exec(text)?.[0] ?? "";`,
  split: source`
const split = (text: string, separator: string): string[] => (separator === "" ? [...text] : text.split(separator));`,
  join: source`
const join = (items: unknown[], path: string, separator: string): string =>
  items.map((item, index) => toText(item, \`\${path}[\${index}]\`)).join(separator);`,
  joinAll: source`
const joinAll = (items: unknown[], path: string, separator: string): string =>
  mapAll(items, (item, index) => toText(item, \`\${path}[\${index}]\`)).join(separator);`,
  replaceAll: source`
const replaceAll = (text: string, find: string, by: string): string => (find ? text.split(find).join(by) : text);`,
  substitute: source`
const substitute = (text: string, table: Fields, path: string): string =>
  Object.entries(table).reduce((sofar, [find, by]) => replaceAll(sofar, find, toText(by, path + segment(find))), text);`,
  capture: source`
/** The match's groups, with null for one that took no part. */
function capture(value: unknown, path: string, pattern: RegExp): unknown {
  const match = pattern.exec(asString(value, path)) ?? fail(path, "error.pattern", \`must match \${pattern}\`);
  if (!match.groups) return match.slice(1).map((text) => text ?? null);
  return Object.fromEntries(Object.entries(match.groups).map(([name, text]) => [name, text ?? null]));
}`,
  capitalize: source`
const capitalize = (word: string): string => word.replace(/^[^]/u, (first) => first.toUpperCase());`,
  restyle: source`
function restyle(key: string, joinWords: (words: string[]) => string): string {
  const gap = /[-_ ]+|(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?!\p{Lu}(?:s(?!\p{Ll})|v\d))/u;
  const words = key.split(gap).filter((word) => word !== "");
  return /\p{L}/u.test(key) ? /^_*/.exec(key)![0] + joinWords(words.map((word) => word.toLowerCase())) : key;
}`,
  camelCase: source`
const camelCase = (key: string) => restyle(key, ([first, ...rest]) => first + rest.map(capitalize).join(""));`,
  pascalCase: source`
const pascalCase = (key: string) => restyle(key, (words) => words.map(capitalize).join(""));`,
  snakeCase: source`
const snakeCase = (key: string) => restyle(key, (words) => words.join("_"));`,
  kebabCase: source`
const kebabCase = (key: string) => restyle(key, (words) => words.join("-"));`,
  constantCase: source`
const constantCase = (key: string) => restyle(key, (words) => words.join("_").toUpperCase());`,
  lowerCase: source`
const lowerCase = (key: string) => key.toLowerCase();`,
  upperCase: source`
const upperCase = (key: string) => key.toUpperCase();`,
  sliceText: source`
/** A count that ends between the halves of a character, such as an emoji, takes it whole. */
function sliceText(text: string, from: number, until = text.length): string {
  const cut = (position: number): number => {
    const at = position < 0 ? Math.max(0, text.length + position) : position;
    return (text.codePointAt(at - 1) ?? 0) <= 0xffff ? at : position < 0 ? at - 1 : at + 1;
  };
  return text.slice(cut(from), cut(until));
}`,
  pad: source`
function pad(side: "start" | "end", value: unknown, width: number, widthPath: string, fill = " ", fillPath = "$") {
  const lacking = checkWithin(width, widthPath, 0, 10000) - [...String(value)].length;
  if ([...fill].length !== 1) fail(fillPath, "error.expected.char", "must be one character");
  const filler = fill.repeat(Math.max(0, lacking));
  return side === "start" ? filler + String(value) : String(value) + filler;
}`,
  urlEncode: source`
/** As a form encodes it: a space becomes +. */
function urlEncode(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, "?"))
    .replace(/[!'()~]/g, (mark) => "%" + mark.charCodeAt(0).toString(16).toUpperCase())
    .replaceAll("%20", "+");
}`,
  matchAll: source`
const matchAll = (text: string, pattern: RegExp, groupNumber = 0): unknown[] =>
  Array.from(text.matchAll(pattern), (match) => match[groupNumber] ?? null);`,
  splitBy: source`
/** Unlike split, it leaves out the pattern's groups. */
function splitBy(text: string, pattern: RegExp): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const { index, 0: match } of text.matchAll(pattern)) {
    if (match === "" && (index === start || index === text.length)) continue;
    pieces.push(text.slice(start, index));
    start = index + match.length;
  }
  return [...pieces, text.slice(start)];
}`,
};
