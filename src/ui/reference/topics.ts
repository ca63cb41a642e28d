import type { Words } from "./vocabulary.ts";

/** What the examples of all topics run on. */
export const TOPIC_INPUT =
  '{"qty":3,"price":0.1,"note":null,"ship-to":"Dock 4","items":[{"kg":2},{"kg":5},{"kg":1}]}';

interface TopicText {
  readonly title: string;
  readonly help: string;
  readonly words: Words;
  readonly forms: readonly (readonly [meaning: string, expression: string])[];
}

const TEXTS = {
  paths: {
    title: "Paths",
    help: "A path leads from $, the value that a step receives, to one or more values inside it. In a step on a list's items, $ is the item.",
    words: { plain: "$, jsonpath, wildcard, index, [*], selector", jq: ".", play: "JsPath, __" },
    forms: [
      ["A key and an index", "items[1].kg"],
      ["Any key", "$['ship-to']"],
      ["From the end", "items[-1].kg"],
      ["Every item", "items[*].kg"],
      ["A slice", "items[:2].kg"],
      ["Items that meet a condition", "items[?@.kg > 2]"],
      ["At any depth", "$..kg"],
    ],
  },
  operators: {
    title: "Operators",
    help: "Arithmetic is exact, and no operator converts a type. From the tightest to the loosest: ??, * / %, + -, the comparisons, not, and, or.",
    words: { plain: "+, -, *, /, %, ??, ==, !=, <, >, not, or, compare, equals, multiply, divide" },
    forms: [
      ["Arithmetic", "qty * price + 1"],
      ["A remainder", "qty % 2"],
      ["If missing or null", "note ?? 'none'"],
      ["Comparing", "qty >= 3 and not price == 0"],
      ["Choosing", "if qty > 2 then 'many' else 'few'"],
    ],
  },
  building: {
    title: "Building values",
    help: "Text stands in quotes, and a word without them is a key of $.",
    words: { plain: "literal, template, interpolation, concatenate, object, array, quotes" },
    forms: [
      ["A list", "[qty, 'box', true]"],
      ["An object", "{qty, unit: 'box'}"],
      ["A computed key", "{[$['ship-to']]: qty}"],
      ["Joined text", "`${qty} boxes`"],
    ],
  },
  variables: {
    title: "Variables",
    help: "$root is the recipe's input. Inside a loop, $index is the item's position, $key the member's key, and $parent what $ was outside. In fold, $total is the result so far. A parameter is read the same way, by its name.",
    words: { plain: "$root, $parent, $index, $key, parameter, position, outer value" },
    forms: [
      ["The item itself", "map([1, 2], $ * 10)"],
      ["Its position", "map(items, $index + 1)"],
      ["The value outside", "map(items, kg * $parent.qty)"],
      ["The input", "$root.qty"],
      ["A name of your own", "let n = qty in $n * $n"],
    ],
  },
} satisfies Record<string, TopicText>;

export type Topic = keyof typeof TEXTS;
export const TOPICS: Readonly<Record<Topic, TopicText>> = TEXTS;
