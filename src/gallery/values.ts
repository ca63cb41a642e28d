import { section } from "./entry.ts";

export const VALUES = section("Keys and values", [
  {
    title: "snake_case to camelCase",
    about: "Restyle every key at every depth, inside arrays too.",
    keywords: "naming kebab pascal case rename recursive",
    steps: [{ op: "renameKeys", style: "camel" }],
    samples: {
      batch:
        '{"batch_id":5521,"created_at":"2024-03-05","sub_lots":[{"lot_no":"L1","net_kg":2.50},{"lot_no":"L2","net_kg":4.00}]}',
    },
  },
  {
    title: "Nested to dotted keys",
    about: "Flatten a configuration tree into properties. nestKeys goes back.",
    keywords: "flatten unflatten dot",
    steps: [{ op: "flattenKeys" }],
    samples: {
      settings: '{"db":{"host":"localhost","pool":{"size":8,"mode":"lazy"}},"log":{"level":"warn"}}',
    },
  },
  {
    title: "Map codes to names",
    about: "Translate a closed set of values, and reject the rest.",
    keywords: "enum table translate",
    steps: [{ op: "lookup", path: "$[*].tier", table: '{"1":"gold","2":"silver","3":"bronze"}' }],
    samples: {
      accounts: '[{"account":"A-100","tier":2},{"account":"A-101","tier":1}]',
      "unknown code": '[{"account":"A-102","tier":40}]',
    },
  },
  {
    title: "Numbers and booleans from text",
    about: "Form fields arrive as strings. No digit is lost on the way.",
    keywords: "cast parse numeric string yes no split",
    steps: [
      { op: "convert", path: "$.id", to: "number" },
      { op: "convert", path: "$.chilled", to: "boolean" },
      { op: "split", path: "$.sizes", separator: "," },
      { op: "convert", path: "$.sizes[*]", to: "number" },
    ],
    samples: { form: '{"id":"9007199254740993","chilled":"YES","sizes":"38,40,42"}' },
  },
  {
    title: "Convert dates",
    about: "Between epoch time, ISO text and your own patterns. A date that does not exist fails.",
    keywords: "timestamp millis format",
    steps: [
      { op: "date", path: "$.created", from: "millis" },
      { op: "date", path: "$.due", from: "dd.MM.yyyy", to: "yyyy-MM-dd" },
    ],
    samples: {
      invoice: '{"created":1709631000000,"due":"04.04.2024"}',
      "bad date": '{"created":1709631000000,"due":"31.04.2024"}',
    },
  },
  {
    title: "Parse JSON inside a string",
    about: "Queues and logs wrap their payload in text. Unwrap it, then work on it.",
    keywords: "embedded escaped stringified message",
    steps: [
      { op: "convert", path: "$.body", to: "json" },
      { op: "pick", path: "$.body" },
    ],
    samples: { "queue message": '{"messageId":"m-8841","body":"{\\"order\\":8127,\\"paid\\":true}"}' },
  },
  {
    title: "Parse log lines",
    about: "Named groups become fields. Lines that do not match are skipped.",
    keywords: "regex extract text",
    steps: [
      {
        op: "each",
        steps: [
          { op: "capture", regex: "(?<method>[A-Z]+) (?<path>\\S+) (?<status>\\d{3})" },
          { op: "convert", path: "$.status", to: "number" },
        ],
        onError: "skip",
      },
    ],
    samples: { "access log": '["GET /orders 200","-- rotated --","POST /orders/8127/pay 402"]' },
  },
]);
