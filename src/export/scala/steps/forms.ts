import type { FieldsOf, Op } from "../../../engine/steps/index.ts";
import { SCALA_TYPES } from "../values.ts";
import {
  ANY,
  ARRAY,
  OBJECT,
  ON_COLLISION as onCollision,
  STRING,
  type StepForm,
  type StepForms,
} from "./form.ts";
import { LIST_FORMS } from "./list-forms.ts";
import { PATH_FORMS } from "./path-forms.ts";

/** The steps that are Scala's or Play's own syntax rather than a template. `control.ts` writes them. */
export type ControlOp =
  | "and"
  | "orElse"
  | "all"
  | "when"
  | "switch"
  | "let"
  | "rule"
  | "scala"
  | "pure"
  | "compute"
  | "date"
  | "totals";

const style = {
  camel: "camelCase",
  pascal: "pascalCase",
  snake: "snakeCase",
  kebab: "kebabCase",
  constant: "constantCase",
  lower: "lowerCase",
  upper: "upperCase",
};
const what = {
  null: "_ == JsNull",
  blank: 'Set[JsValue](JsNull, JsString(""))',
  empty: 'Set[JsValue](JsNull, JsString(""), Json.arr(), Json.obj())',
};

/** Play's own constraint gives a String, which a later step needs as JSON again. */
function onString<Fields>(code: string): StepForm<Fields>[] {
  return [
    { code, type: "String", checksOnly: true },
    { code: `${code}.map(JsString(_))`, type: STRING },
  ];
}

/** `Reads.min[BigDecimal]` would let strings of digits pass, and report its bound as a string. */
function bound(key: string, operator: string): StepForm<FieldsOf<"min">>[] {
  const code = `Reads.of[JsNumber].filter(JsonValidationError("${key}", $value2))(_.value ${operator} $value)`;
  return [{ code, type: "JsNumber", as: { value: "number", value2: "errorArgument" } }];
}

const RESTYLINGS = ["restyleKeys(STYLE)", "restyleKeysWith(STYLE, $onCollision)"].flatMap((code) =>
  ["$style", "onlyFor(Seq($$only), $style)"].map((each) => code.replace("STYLE", () => each)),
);

const LOOKUPS = [false, true].flatMap((ignoreCase): StepForm<FieldsOf<"lookup">>[] => {
  const code = `${ignoreCase ? "lookUpInAnyCase" : "lookUp"}($table)`;
  const form = { type: ANY, when: { ignoreCase }, prepares: true } as const;
  const keeping = { when: { ignoreCase, onMissing: "keep" }, ignores: ["key"] } as const;
  return [
    { ...form, code },
    { ...form, code: `${code}.orElse(Reads.failed[JsValue]($key))` },
    { ...form, code: `${code}.orElse(Reads.of[JsValue])`, ...keeping },
  ];
});

const SEARCHING = { where: "lenientTruth" } as const;

/** The first form that fits a step is taken. A step with an optional `path` stands in a `replace` at that path. */
export const STEP_FORMS: StepForms<Exclude<Op, ControlOp>> = {
  ...PATH_FORMS,
  ...LIST_FORMS,

  expect: [
    ...(Object.keys(SCALA_TYPES) as (keyof typeof SCALA_TYPES)[]).map((type) => ({
      code: `Reads.of[${SCALA_TYPES[type]}]`,
      type: SCALA_TYPES[type],
      when: { type },
    })),
    { code: "Reads.of[Int]", type: "Int", when: { type: "int" }, checksOnly: true },
    { code: "Reads.of[Long]", type: "Long", when: { type: "long" }, checksOnly: true },
  ],
  min: bound("error.min", ">="),
  max: bound("error.max", "<="),
  minLength: onString("Reads.minLength[String]($value)"),
  maxLength: onString("Reads.maxLength[String]($value)"),
  pattern: onString("Reads.pattern($regex)"),
  email: onString("Reads.email"),
  oneOf: [{ code: "isOneOf($$values)", type: ANY, prepares: true }],
  itemCount: [
    { code: "itemCount(min = $min, max = Int.MaxValue)", type: ARRAY },
    { code: "itemCount(min = $min, max = $max)", type: ARRAY },
  ],
  fail: [
    {
      code: "failIf($when, $path, $key)",
      type: ANY,
      as: { when: "truth", path: "fromEndPath" },
      ignores: ["message"],
    },
  ],

  eachValue: [
    { code: "$members.map(JsObject(_))", each: "orKeep($steps)", type: OBJECT, when: { onError: "keep" } },
    { code: "$members.map(JsObject(_))", each: "$steps", type: OBJECT },
    { code: "$members.map(withoutSkipped)", each: "orSkip($steps)", type: OBJECT, when: { onError: "skip" } },
  ],
  renameKeys: RESTYLINGS.flatMap((code) => [
    { code, type: OBJECT, when: { deep: false }, words: { style, onCollision }, prepares: true },
    { code: `inEveryObject(${code})`, type: ANY, words: { style, onCollision }, prepares: true },
  ]),
  dropEmpty: [
    { code: "Reads.of[JsValue].map(withoutValuesAnywhere($what))", type: ANY, words: { what } },
    {
      code: "Reads.of[JsValue].map(withoutValues($what))",
      type: ANY,
      when: { deep: false },
      words: { what },
    },
  ],
  merge: [
    { code: "mergeObjects($base, $with)(_.deepMerge(_))", type: OBJECT },
    { code: "mergeObjects($base, $with)(_ ++ _)", type: OBJECT, when: { mode: "shallow" } },
    { code: "mergeObjects($base, $with)(mergeAppending)", type: OBJECT, when: { mode: "append" } },
    { code: "patchWith($base, $with)", type: ANY, when: { mode: "patch" } },
  ],
  mergeAll: [
    { code: "eachItem(Reads.of[JsObject]).map(mergeLayers(_, appendArrays = false))", type: OBJECT },
    {
      code: "eachItem(Reads.of[JsObject]).map(mergeLayers(_, appendArrays = true))",
      type: OBJECT,
      when: { mode: "append" },
    },
    {
      code: "eachItem(Reads.of[JsObject]).map(layers => JsObject(layers.flatMap(_.fields)))",
      type: OBJECT,
      when: { mode: "shallow" },
    },
  ],
  anywhere: [
    { code: "changeAnywhere($where)($steps)", type: ANY, as: SEARCHING },
    { code: "listAnywhere($where)($steps)", type: ARRAY, as: SEARCHING, when: { action: "list" } },
    {
      code: "removeAnywhere($where)",
      type: ANY,
      as: SEARCHING,
      when: { action: "remove" },
      ignores: ["steps"],
    },
  ],
  entries: [
    { code: "toRecords($key)", type: ARRAY, when: { value: "" } },
    { code: "toEntries($key, $value)", type: ARRAY },
  ],
  flattenKeys: [
    { code: "flattenKeys($separator, $onCollision, $steps)", type: OBJECT, words: { onCollision } },
    {
      code: "flattenKeysAndItems($separator, $onCollision, $steps)",
      type: OBJECT,
      when: { arrays: true },
      words: { onCollision },
    },
  ],
  nestKeys: [
    { code: "nestKeys($separator)", type: OBJECT },
    { code: "nestKeysWith($separator)(arrayIfNumbered)", type: ANY, when: { arrays: true } },
  ],
  transpose: [
    { code: "sameKeysInEach.flatMap(_ => swapLevels)", type: OBJECT },
    { code: "swapLevels", type: OBJECT, when: { onMissing: "skip" } },
  ],

  convert: [
    { code: "toNumber", type: "JsNumber", when: { to: "number" } },
    { code: "Reads.of[JsValue].flatMap(textOf).map(JsString(_))", type: STRING, when: { to: "text" } },
    { code: "toBoolean", type: "JsBoolean", when: { to: "boolean" } },
    { code: "parseJson", type: ANY, when: { to: "json" } },
    {
      code: "Reads.of[JsValue].map(json => JsString(jsonText(json)))",
      type: STRING,
      when: { to: "jsonText" },
    },
  ],
  lookup: LOOKUPS,
  split: [{ code: "Reads.of[String].map(splitText(_, $separator))", type: ARRAY }],
  join: [{ code: "eachItem(textAt(__)).map(texts => JsString(texts.mkString($separator)))", type: STRING }],
  replaceText: [
    {
      code: "Reads.of[String].map(text => JsString($regex.replaceAllIn(text, $with)))",
      type: STRING,
      as: { with: "plainText" },
    },
    {
      code: "replaceMatches($regex, $with, $$regex2)",
      type: STRING,
      as: { regex2: "groupNames" },
      prepares: true,
    },
  ],
  capture: [{ code: "captureGroups($regex, $$regex2)", type: ANY, as: { regex2: "groupNames" } }],
};
