import { count } from "../../json/printing/preview.ts";
import { isCondition, isSlice } from "../../json/paths/path.ts";
import type { Json, JsonArray, JsonString } from "../../json/values/value.ts";
import { quotedText, type Expression } from "../../engine/expression/tree.ts";
import { call, isCall, literal, spelled } from "../expressions/expression-nodes.ts";
import { cheapPreview } from "../provenance.ts";
import { asNumber, judgeOrder, ORDER } from "./text-traps.ts";
import type { TrapMaker, Verdict } from "./trap.ts";
import { twinOf, TwinSearch } from "../paths/twins.ts";

// Lists and tables that give a result although they are not as expected.

/** The list, with each item read as a number. */
export function asNumbers(list: Expression): Expression {
  return call("map", list, asNumber({ type: "path", path: [] }));
}

function judgeItems(list: Json | undefined): Verdict {
  if (list?.kind !== "array") return "sound";
  let verdict: Verdict;
  for (let i = 1; i < list.length && verdict !== "sound"; i++)
    verdict = judgeOrder(list.at(i - 1), list.at(i)) ?? verdict;
  return verdict;
}

/** `max(items[*].price)`, where the prices are texts. */
const extremeOfTexts: TrapMaker = (node) => {
  if (!isCall(node, "min", "max") || node.args.length !== 1) return undefined;
  const list = node.args[0]!;
  return {
    kind: "number-as-text",
    operands: [list],
    judge: judgeItems,
    explain: (items) => ({
      cause: `${spelled(list)} holds texts such as ${cheapPreview((items as JsonArray).at(0)!)}. ${ORDER}`,
      mended: { ...node, args: [asNumbers(list)] },
    }),
  };
};

const unevenZip: TrapMaker = (node) => {
  if (!isCall(node, "zip") || node.args.some((list) => list.type !== "path" || list.path.some(isSlice)))
    return undefined;
  const [first, second] = node.args.map(spelled);
  const length = (list: Json | undefined): number => (list as JsonArray).length;
  return {
    kind: "uneven-lists",
    operands: node.args,
    judge: (a, b) => (length(a) === length(b) ? undefined : "slip"),
    explain: (a, b) => ({
      cause: `${first} has ${count(length(a), "item")} and ${second} has ${length(b)}, so zip leaves the rest of the longer list out. If that is meant, cut it with slice first.`,
    }),
  };
};

/** `users[?@.id == 1][0]` takes the first item of each match. */
const indexOfEachMatch: TrapMaker = (node) => {
  const at =
    node.type === "path"
      ? node.path.findIndex(
          (segment, i) => i > 0 && typeof segment === "number" && isCondition(node.path[i - 1]),
        )
      : -1;
  if (node.type !== "path" || at < 0) return undefined;
  return {
    kind: "other-syntax",
    operands: [node],
    judge: (found) => ((found as JsonArray).length > 0 ? "sound" : "suspect"),
    explain: () => ({
      cause: "An index after a condition goes into each match, and does not choose among the matches.",
      mended: { type: "path", from: { ...node, path: node.path.slice(0, at) }, path: node.path.slice(at) },
    }),
  };
};

const MOST_TRIED = 20;
const MOST_KEYS = 1000;

/** `prices[code] ?? 0`, where the table's keys are in another letter case. */
const keyInOtherCase: TrapMaker = (node) => {
  if (node.type !== "index") return undefined;
  let tried = 0;
  const twinIn = (table: Json | undefined, key: Json | undefined): string | undefined =>
    table?.kind === "object" && key?.kind === "string"
      ? twinOf(key.value, table.keys.slice(0, MOST_KEYS), "style")
      : undefined;
  return {
    kind: "other-spelling",
    operands: [node.target, node.key],
    judge(table, key, found) {
      if (found) return "sound";
      return tried++ < MOST_TRIED && twinIn(table, key) !== undefined ? "suspect" : undefined;
    },
    explain(table, key) {
      const twin = twinIn(table, key)!;
      const text = (key as JsonString).value;
      const mend = (
        [
          ["trim", text.trim()],
          ["lower", text.toLowerCase()],
          ["upper", text.toUpperCase()],
        ] as const
      ).find(([, each]) => each === twin);
      return {
        cause: `${spelled(node)} never finds anything: there is ${JSON.stringify(twin)}, but no ${cheapPreview(key!)}, and keys are compared exactly.`,
        mended: mend && { ...node, key: call(mend[0], node.key) },
      };
    },
  };
};

/** `without($, 'Email')` leaves the email in, as `remove` would. */
const withoutNothing: TrapMaker = (node) => {
  const key = isCall(node, "without") ? quotedText(node.args[1]!) : undefined;
  if (key === undefined || !isCall(node, "without")) return undefined;
  const search = new TwinSearch(key);
  let looks = 0;
  let twin: string | undefined;
  return {
    kind: "near-twin",
    operands: [node.args[0]!],
    judge(object) {
      if (object?.kind !== "object" || object.get(key)) return "sound";
      twin ??= search.takeFrom(object, looks++ < MOST_TRIED);
      return twin === undefined ? undefined : "suspect";
    },
    explain: () => ({
      cause: `There is no ${JSON.stringify(key)} here, but there is ${JSON.stringify(twin)}.`,
      mended: call("without", node.args[0]!, literal(twin!)),
    }),
  };
};

export const LIST_TRAPS = [withoutNothing, keyInOtherCase, extremeOfTexts, unevenZip, indexOfEachMatch];
