import type { FieldsOf, Op } from "../../../engine/steps/index.ts";
import { ANY, ARRAY, OBJECT, ON_COLLISION as onCollision, type StepForm, type StepForms } from "./form.ts";

const KEYED = { each: "both($by, $value)", as: { by: "keyText" } } as const;

function taking(calls: string, from: "start" | "end"): StepForm<FieldsOf<"take">> {
  return {
    code: `Reads.of[JsArray].map(array => JsArray(array.value.${calls}))`,
    type: ARRAY,
    when: { from },
  };
}

function joining(rows: string, when: Partial<FieldsOf<"joinLists">>): StepForm<FieldsOf<"joinLists">> {
  const sides = "JoinSide($left, $left2, $leftKey), JoinSide($right, $right2, $rightKey)";
  return {
    code: `joinLists(${sides}, $value, ${rows})`,
    type: ARRAY,
    when,
    as: {
      ...{ left: "list", left2: "listPath", leftKey: "matchKey", leftKey2: "sharedKeys" },
      ...{ right: "list", right2: "listPath", rightKey: "matchKey" },
    },
  };
}

/** The steps on arrays. */
export const LIST_FORMS = {
  each: [
    { code: "$items.map(JsArray(_))", each: "orKeep($steps)", type: ARRAY, when: { onError: "keep" } },
    { code: "$items.map(JsArray(_))", each: "$steps", type: ARRAY },
    {
      code: "$items.map(kept => JsArray(kept.flatten))",
      each: "orSkip($steps)",
      type: ARRAY,
      when: { onError: "skip" },
    },
  ],
  filter: [{ code: "filterItems($items)", each: "$where", type: ARRAY, as: { where: "truth" } }],
  sort: [
    {
      code: "sortItems($items, $order)",
      each: "$by",
      type: ARRAY,
      words: { order: { ascending: "jsonOrder", descending: "jsonOrder.reverse" } },
    },
    {
      code: "sortItemsBy($order($items), $$thenBy)",
      each: "$by",
      type: ARRAY,
      words: { order: { ascending: "ascendingBy", descending: "descendingBy" } },
    },
  ],
  distinct: [{ code: "distinctItems($items)", each: "$by", type: ARRAY }],
  flatten: [{ code: "Reads.of[JsArray].map(flattenItems)", type: ARRAY }],
  group: [{ code: "$items.map(groupedByKey)", ...KEYED, type: OBJECT }],
  keyBy: [
    { code: "$items.flatMapResult(withUniqueKeys)", ...KEYED, type: OBJECT },
    { code: "keyItems($items, $onCollision)", ...KEYED, type: OBJECT, words: { onCollision } },
  ],
  fromTuple: [{ code: "fromTuple($$names)", type: OBJECT }],
  take: [
    taking("take($count)", "start"),
    taking("drop($skip).take($count)", "start"),
    taking("takeRight($count)", "end"),
    taking("dropRight($skip).takeRight($count)", "end"),
  ],
  unnest: [
    { code: "unnestKey($path)", type: ARRAY, as: { path: "key" } },
    { code: "unnest($path, keepEmpty = false)", type: ARRAY, as: { path: "listKeys" } },
    {
      code: "unnest($path, keepEmpty = true)",
      type: ARRAY,
      as: { path: "listKeys" },
      when: { keepEmpty: true },
    },
  ],
  joinLists: [
    joining("orUnmatched(withMatchFields($$leftKey2)), ofObjects = true", { mode: "left" }),
    joining("withMatchFields($$leftKey2), ofObjects = true", { mode: "inner" }),
    joining("orUnmatched(withMatchUnder($as)), ofObjects = false", { mode: "left" }),
    joining("withMatchUnder($as), ofObjects = false", { mode: "inner" }),
    joining("withMatchesUnder($as), ofObjects = false", { mode: "list" }),
  ],
  fold: [
    { code: "foldItems($start)($next)", type: ANY },
    { code: "runningFold($start)($next)", type: ARRAY, when: { running: true } },
  ],
  buildTree: [
    { code: "buildTree($id, $parent, $children)", type: ARRAY, as: { id: "matchKey", parent: "matchKey" } },
  ],
} satisfies Partial<StepForms<Op>>;
