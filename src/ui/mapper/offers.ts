import { parseExpression } from "../../engine/expression/parse.ts";
import type { Kind } from "../../json/values/value.ts";
import { readChain, type Conversion } from "./chain.ts";

/** An entry of the menu of conversions. */
export interface Offer {
  readonly label: string;
  readonly conversion: Conversion;
  /** The argument that the user is asked for next. */
  readonly asks: number | undefined;
}

/** A label and what it does to `$`. A label that ends in … asks for the last argument, unless another is named. */
type Entry = readonly [label: string, expression: string, asks?: number];

const JOIN: Entry = ["Join with…", "`${$} ${null}`"];
const TO_TEXT: Entry = ["To text", "text($)"];

const DATE_FORMATS = [
  "dd.MM.yyyy",
  "dd/MM/yyyy",
  "MM/dd/yyyy",
  "yyyyMMdd",
  "d MMM yyyy",
  "MMMM d, yyyy",
  "dd.MM.yyyy HH:mm",
  "http",
];

function orDefault(value: string): Entry {
  return ["If missing or null…", `$ ?? ${value}`];
}

const ENTRIES: Record<Kind, readonly (readonly Entry[])[]> = {
  string: [
    [
      ["The date alone", "formatDate($, 'yyyy-MM-dd')"],
      ["Format the date…", "formatDate($, 'dd.MM.yyyy')"],
      ["To seconds since 1970", "formatDate($, 'seconds')"],
      ["Add days…", "addToDate($, 1, 'days')", 0],
      ...DATE_FORMATS.map((format): Entry => [`Read the date as ${format}`, `parseDate($, '${format}')`]),
    ],
    [
      ["Lower case", "lower($)"],
      ["Upper case", "upper($)"],
      ["Trim", "trim($)"],
      ["To a number", "number($)"],
    ],
    [
      JOIN,
      ["Cut…", "slice($, 0, 3)"],
      ["Replace…", "replace($, '-', ' ')", 0],
      ["Split…", "split($, ',')"],
      ["Pad…", "padStart($, 8, '0')", 0],
    ],
    [orDefault("''")],
  ],
  number: [
    [
      ["Divide by 100", "$ / 100"],
      ["Multiply by…", "$ * null"],
      ["Divide by…", "$ / null"],
      ["Add…", "$ + null"],
      ["Subtract…", "$ - null"],
    ],
    [
      ["Round", "round($)"],
      ["Round to decimals…", "round($, 2)"],
      ["Text with decimals…", "fixed($, 2)"],
      TO_TEXT,
      JOIN,
    ],
    [
      ["Date from seconds", "parseDate($, 'seconds')"],
      ["Date from milliseconds", "parseDate($, 'millis')"],
    ],
    [orDefault("0")],
  ],
  boolean: [[TO_TEXT, JOIN], [orDefault("false")]],
  null: [[orDefault("''")]],
  array: [
    [
      ["Count", "length($)"],
      ["Sum", "sum($)"],
      ["Average", "average($)"],
      ["Least", "min($)"],
      ["Greatest", "max($)"],
      ["Join the items…", "join($, ', ')"],
    ],
    [
      ["Only items where…", "filter($, true)"],
      ["Sort by…", "sortBy($, 0)"],
      ["First items…", "slice($, 0, 3)"],
      ["Reverse", "reverse($)"],
      ["Without duplicates", "distinct($)"],
    ],
    [orDefault("[]")],
  ],
  object: [
    [
      ["Its keys", "keys($)"],
      ["Its values", "values($)"],
    ],
    [orDefault("{}")],
  ],
};

/** The conversions for a kind of value, in the menu's groups. */
export function offersFor(kind: Kind): Offer[][] {
  return ENTRIES[kind].map((group) =>
    group.map(([label, expression, asks]) => {
      const conversion = readChain(parseExpression(expression)).conversions[0]!;
      return {
        label,
        conversion,
        asks: label.endsWith("…") ? (asks ?? conversion.args.length - 1) : undefined,
      };
    }),
  );
}

/** Any number can be read as a time since 1970, but it is only meant as one if it gives a date of our days. */
export function isFarFetched({ name }: Conversion, from: Kind, preview: string): boolean {
  return name === "parseDate" && from === "number" && !/^"(19[89]|20\d)\d-/.test(preview);
}

const SIGNS: Partial<Record<Conversion["name"], string>> = {
  "*": "×",
  "/": "÷",
  "-": "−",
  "??": "or else",
  template: "",
};

/** How a conversion reads in a row. Joined text needs no word: its parts stand side by side. */
export function conversionLabel({ name }: Conversion): string {
  return SIGNS[name] ?? name;
}
