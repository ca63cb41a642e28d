import { tryParsePath } from "../../json/paths/parse-path.ts";
import { isPlain, shortPath } from "../../json/paths/path.ts";
import type { Json, JsonArray, JsonObject } from "../../json/values/value.ts";
import { quotedText, type Expression } from "../../engine/expression/tree.ts";
import { binary, call, isBinary, isCall, literal, spelled } from "../expressions/expression-nodes.ts";
import { repairAt } from "../paths/path-repair.ts";
import { probe } from "../paths/survey.ts";
import { cheapPreview } from "../provenance.ts";
import { agrees, LONGEST_WORD } from "./comparison.ts";
import { literally, longestText, readings, tryPattern } from "./text-step-traps.ts";
import type { TrapMaker } from "./trap.ts";

// Functions that are called as their namesakes in other languages are, and give a wrong result without failing.

/** `contains('adm', role)`, with the part first. */
const swappedArguments: TrapMaker = (node) => {
  if (!isCall(node, "contains", "startsWith", "endsWith")) return undefined;
  const [first, second] = node.args as [Expression, Expression];
  const part = quotedText(first);
  if (!part || second.type === "literal") return undefined;
  return {
    kind: "other-syntax",
    operands: [second],
    judge(value, _, result) {
      if (value?.kind !== "string" || value.size === 2 || value.size === part.length + 2) return undefined;
      if (agrees(node, result)) return "sound";
      return value.value.includes(part) ? "suspect" : undefined;
    },
    explain: () => ({
      cause: `${node.name} takes the whole text first, and then the part.`,
      mended: { ...node, args: [second, first] },
    }),
  };
};

const MOST_LOOKS = 200;

/** `contains(items, 'K7')`, where the items are records. */
const soughtAmongRecords: TrapMaker = (node) => {
  if (!isCall(node, "contains", "count") || node.args[1]!.type !== "literal") return undefined;
  const [list, sought] = node.args as [Expression, Expression];
  let key: string | undefined;
  let looks = 0;
  const isSought = (value: Json, wanted: Json): boolean =>
    value.kind === wanted.kind && value.size === wanted.size && cheapPreview(value) === cheapPreview(wanted);
  return {
    kind: "other-type",
    operands: [list, sought],
    judge(items, wanted, result) {
      if (items?.kind !== "array" || wanted!.kind === "null" || agrees(node, result)) return "sound";
      for (let i = 0; i < items.length && key === undefined && looks++ < MOST_LOOKS; i++) {
        const item = items.at(i)!;
        if (item.kind !== "object") return "sound";
        key = item.keys.find((each) => isSought(item.get(each)!, wanted!));
      }
      return items.length > 0 ? "suspect" : undefined;
    },
    explain: () => ({
      cause: `${spelled(list)} holds objects, and none equals ${spelled(sought)}.`,
      mended:
        key === undefined
          ? undefined
          : {
              ...node,
              args: [call("map", list, binary({ type: "path", path: [key] }, "??", literal(null))), sought],
            },
    }),
  };
};

/** `max(items)`, where the items are records. */
const extremeOfRecords: TrapMaker = (node) => {
  if (!isCall(node, "min", "max") || node.args.length !== 1) return undefined;
  const list = node.args[0]!;
  return {
    kind: "wrong-type",
    operands: [list],
    judge: (items) =>
      items?.kind !== "array" || items.length === 0
        ? undefined
        : items.at(0)!.kind === "object"
          ? "slip"
          : "sound",
    explain(items) {
      const record = (items as JsonArray).at(0) as JsonObject;
      const key =
        record.keys.findLast((each) => record.get(each)!.kind === "number") ?? record.keys[0] ?? "key";
      const example = spelled(call(node.name, call("map", list, { type: "path", path: [key] })));
      return {
        cause: `${spelled(list)} holds objects, which are compared as wholes. Name a field, as in ${example}.`,
      };
    },
  };
};

const LOOKS_LIKE_PATTERN = /\\[sdw]|\[[^\]]{2,}\]|\.[*+]|^\^./;

/** `split(a, '\s+')` and `replace(a, '[,;]', '')`, which take their text letter for letter. */
const patternAsText: TrapMaker = (node) => {
  const text = isCall(node, "split", "replace", "contains") ? quotedText(node.args[1]!) : undefined;
  const pattern =
    text !== undefined && LOOKS_LIKE_PATTERN.test(text) && !/\)[*+{]/.test(text) && tryPattern(text);
  if (!pattern || node.type !== "call") return undefined;
  const [subject, sought, by] = node.args as [Expression, Expression, Expression];
  const pieces = call("splitBy", subject, sought);
  let matched = false;
  return {
    kind: "other-syntax",
    operands: [subject],
    judge(value) {
      if (value?.kind !== "string" || value.value.includes(text!)) return "sound";
      matched ||= value.size <= LONGEST_WORD && value.value.search(pattern.global) >= 0;
      return matched ? "suspect" : undefined;
    },
    explain: () => ({
      cause: `${node.name} takes ${spelled(sought)} letter for letter, not as a pattern.`,
      mended:
        node.name === "contains"
          ? binary(call("matchAll", subject, sought), "!=", { type: "array", items: [] })
          : node.name === "split"
            ? pieces
            : call("join", pieces, by),
    }),
  };
};

/** A pattern that never matches, and would if it were not written as another tool wants it. */
const patternOfOtherTool: TrapMaker = (node) => {
  if (!isCall(node, "matches", "matchAll", "splitBy")) return undefined;
  const regex = quotedText(node.args[1]!)!;
  const inAnyCase: [string, string][] = /[A-Z]{2}/.test(regex)
    ? [[`(?i)${regex}`, "Letter case counts."]]
    : [];
  const others = [...readings(regex), ...inAnyCase].map(([other, cause]) => ({
    other,
    cause,
    pattern: tryPattern(other),
  }));
  if (others.length === 0) return undefined;
  let looks = 0;
  let meant: (typeof others)[number] | undefined;
  return {
    kind: "other-syntax",
    operands: [node.args[0]!],
    judge(text, _, result) {
      const least = node.name === "splitBy" ? 2 : 1;
      if (result?.kind === "array" ? result.length >= least : agrees(node, result)) return "sound";
      if (text?.kind === "string" && text.size <= longestText(regex) && looks++ < MOST_LOOKS)
        meant ??= others.find(({ pattern }) =>
          node.name === "matches"
            ? pattern?.whole.test(text.value)
            : pattern && text.value.search(pattern.global) >= 0,
        );
      return meant && "suspect";
    },
    explain: () => ({
      cause: `${regex} matches no text here. ${meant!.cause}`,
      mended: { ...node, args: node.args.with(1, literal(meant!.other)) },
    }),
  };
};

/** `without($, 'a, b')` and `without($, 'user.pin')` */
const withoutMoreThanAKey: TrapMaker = (node) => {
  const key = isCall(node, "without") ? quotedText(node.args[1]!) : undefined;
  const paths = key?.split(/\s*,\s*/).flatMap((part) => [tryParsePath(part) ?? []]) ?? [];
  if (!isCall(node, "without") || paths.flat().length < 2) return undefined;
  return {
    kind: "several-paths",
    operands: [node.args[0]!],
    judge(object) {
      if (object?.kind !== "object" || object.get(key!)) return "sound";
      return paths.some((path) => path.length > 0 && probe([object], path).hit) ? "slip" : undefined;
    },
    explain: () => ({
      cause: `without takes one key of the object itself, and there is no "${key}". For paths, use the step remove.`,
    }),
  };
};

/** `splitBy(a, '.')` */
const signAsPattern: TrapMaker = (node) => {
  const sign = isCall(node, "splitBy") ? quotedText(node.args[1]!) : undefined;
  if (!isCall(node, "splitBy") || !/^[.|$^]$/.test(sign ?? "")) return undefined;
  return {
    kind: "other-syntax",
    operands: [node],
    judge: () => "slip",
    explain: () => ({
      cause: `splitBy takes a pattern, in which ${sign} does not mean itself, as ${literally(sign!)} would.`,
      mended: { ...node, name: "split" },
    }),
  };
};

/** `indexOf(a, b) == -1` */
const minusOneForNowhere: TrapMaker = (node) => {
  if (!isBinary(node, "==", "!=") || !isCall(node.left, "indexOf") || spelled(node.right) !== "-1")
    return undefined;
  return {
    kind: "constant-condition",
    operands: [node.left],
    judge: () => "slip",
    explain: () => ({
      cause: "indexOf gives null, not -1, where it finds nothing.",
      mended: binary(node.left, node.operator, literal(null)),
    }),
  };
};

/** `slice(a, 3, 2)`, with a length as SQL's substring takes it. */
const lengthForEnd: TrapMaker = (node) => {
  if (!isCall(node, "slice") || node.args.length !== 3) return undefined;
  const [from, until] = node.args
    .slice(1)
    .map((arg) => (arg.type === "literal" ? Number(arg.json) : NaN)) as [number, number];
  if (!(until > 0 && until <= from)) return undefined;
  return {
    kind: "other-syntax",
    operands: [node],
    judge: () => "slip",
    explain: () => ({
      cause: "slice takes the position of the end, not a length, so this is always empty.",
      mended: { ...node, args: node.args.with(2, literal(from + until)) },
    }),
  };
};

/** `get($, path)` gives null for a path with a slip in it, as it does for a value that is missing. */
const getNeverFinds: TrapMaker = (node) => {
  if (!isCall(node, "get")) return undefined;
  let looks = 0;
  let meant: { path: string; cause: string } | undefined;
  const repair = (value: Json, text: string): typeof meant => {
    const path = tryParsePath(text);
    if (!path || !isPlain(path)) return undefined;
    const { hit, misses } = probe([value], path);
    if (hit)
      return text.startsWith("/")
        ? { path: shortPath(path), cause: "It reads dots, not slashes." }
        : undefined;
    const found =
      misses[0] && repairAt(path, misses[0], { likeness: "close", named: new Set(), creates: false });
    return found && isPlain(found.path) ? { path: shortPath(found.path), cause: found.cause } : undefined;
  };
  return {
    kind: "no-match",
    operands: node.args,
    judge(value, path, result) {
      if (result?.kind !== "null" || path?.kind !== "string") return "sound";
      if (value && looks++ < MOST_LOOKS && path.size <= LONGEST_WORD) meant ??= repair(value, path.value);
      return meant && "suspect";
    },
    explain: (_, path) => ({
      cause: `get never finds anything at ${cheapPreview(path!)}. ${meant!.cause}`,
      mended:
        node.args[1]!.type === "literal"
          ? { ...node, args: node.args.with(1, literal(meant!.path)) }
          : undefined,
    }),
  };
};

export const ARGUMENT_TRAPS = [
  ...[swappedArguments, soughtAmongRecords, extremeOfRecords, patternAsText, signAsPattern],
  ...[patternOfOtherTool, withoutMoreThanAKey, minusOneForNowhere, lengthForEnd, getNeverFinds],
];
