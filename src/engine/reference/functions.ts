import { FUNCTION_NAMES, FUNCTIONS, type FunctionName } from "../expression/functions.ts";
import { code, GENERATED, outcomeText, prose, table } from "./markdown.ts";

const INPUT = '{"sku":"K7-BLK","note":null,"sizes":[40,38,40],"box":{"w":2,"h":5}}';

const EXAMPLES: Readonly<Record<FunctionName, string>> = {
  exists: "exists(note)",
  type: "type(sizes)",
  length: "length(sku)",
  contains: "contains(sizes, 38)",
  text: "text(1.50)",
  number: "number(' 042 ')",
  upper: "upper('k7')",
  lower: "lower(sku)",
  trim: "trim(' a b ')",
  startsWith: "startsWith(sku, 'K7')",
  endsWith: "endsWith(sku, 'RED')",
  matches: String.raw`matches(sku, 'K\d-\w+')`,
  replace: "replace(sku, '-', ' ')",
  substitute: "substitute(sku, {BLK: 'black'})",
  split: "split(sku, '-')",
  join: "join(sizes, '/')",
  slice: "slice(sku, -3)",
  reverse: "reverse([1, 2])",
  count: "count(sizes, 40)",
  sum: "sum(sizes)",
  min: "min(sizes)",
  max: "max(box.w, box.h)",
  abs: "abs(-2.5)",
  round: "round(2.345, 2)",
  floor: "floor(-2.5)",
  ceil: "ceil(2.1)",
  keys: "keys(box)",
  values: "values(box)",
  without: "without(box, 'w')",
  deepMerge: "deepMerge({box}, {box: {w: 3}})",
};

/** The text of docs/functions.md. */
export function functionReference(): string {
  const rows = FUNCTION_NAMES.map((name) => [
    code(FUNCTIONS[name].usage),
    prose(FUNCTIONS[name].help),
    `${code(EXAMPLES[name])} → ${outcomeText({ steps: [{ op: "compute", expression: EXAMPLES[name] }] }, INPUT)}`,
  ]);
  return [
    "# Functions",
    GENERATED,
    `The functions of [expressions](expressions.md). The examples run on ${code(INPUT)}.`,
    table(["Function", "Gives", "Example"], rows),
  ].join("\n\n");
}
