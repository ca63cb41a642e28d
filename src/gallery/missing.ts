import { section } from "./entry.ts";

export const MISSING = section("Missing and null", [
  {
    title: "Default for a missing field",
    about: "Old documents lack a newer field. A value of the wrong type still fails.",
    keywords: "fallback fill null readWithDefault",
    steps: [
      { op: "default", path: "$.unit", value: '"box"' },
      { op: "check", path: "$.unit", steps: [{ op: "expect", type: "string" }] },
    ],
    samples: {
      "old document": '{"sku":"K7-BLK","qty":4}',
      "new document": '{"sku":"K7-BLK","qty":4,"unit":"pallet"}',
      "wrong type": '{"sku":"K7-BLK","qty":4,"unit":9}',
    },
  },
  {
    title: "Default supplied by the caller",
    about: "Fill a gap from a parameter, which the command line and exported code can override.",
    keywords: "param now time variable",
    steps: [
      { op: "set", path: "$.receivedAt", steps: [{ op: "compute", expression: "receivedAt ?? $now" }] },
    ],
    params: [{ name: "now", value: '"2024-03-05T09:30:00Z"' }],
    samples: { event: '{"type":"door.opened","gate":4}' },
  },
  {
    title: "Optional, but valid if present",
    about: "A missing or null field passes. Anything else must pass the checks.",
    keywords: "nullable maybe readNullable",
    steps: [{ op: "optional", path: "$.coupon", steps: [{ op: "pattern", regex: "[A-Z]{4,}\\d{2}" }] }],
    samples: {
      "with coupon": '{"cart":"c_310","coupon":"SPRING24"}',
      without: '{"cart":"c_311"}',
      "bad coupon": '{"cart":"c_312","coupon":"ab"}',
    },
  },
  {
    title: "Drop nulls and blanks",
    about: "Leave empty values out, at every depth.",
    keywords: "omit clean compact empty",
    steps: [{ op: "dropEmpty", what: "blank" }],
    samples: {
      form: '{"company":"Example Oy","vat":null,"address":{"line1":"Satamatie 4","line2":"","city":"Oulu"},"newsletter":false}',
    },
  },
  {
    title: "First of several keys",
    about: "A value arrives under one of a few names. Try them in order.",
    keywords: "fallback alternative alias legacy",
    steps: [
      {
        op: "orElse",
        errors: "all",
        branches: [
          [{ op: "pick", path: "$.results" }],
          [{ op: "pick", path: "$.items" }],
          [{ op: "pick", path: "$.data.rows" }],
        ],
      },
    ],
    samples: {
      "version 2": '{"page":1,"items":["K7-BLK","M3-RED"]}',
      "version 1": '{"data":{"rows":["K7-BLK"]}}',
      neither: '{"page":1}',
    },
  },
  {
    title: "Tell null from missing",
    about: "In an update, a missing field means leave it and null means clear it.",
    keywords: "three states tristate exists patch",
    steps: [
      {
        op: "compute",
        expression:
          "if not exists(note) then {op: 'keep'} else if note == null then {op: 'clear'} else {op: 'set', to: note}",
      },
    ],
    samples: { null: '{"id":41,"note":null}', missing: '{"id":41}', value: '{"id":41,"note":"keep dry"}' },
  },
]);
