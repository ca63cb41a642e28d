import { section } from "./entry.ts";

export const VALIDATE = section("Validate", [
  {
    title: "Report all errors at once",
    about: "Independent checks all run, and each error is marked in the input.",
    keywords: "form signup schema required constraints",
    steps: [
      {
        op: "all",
        branches: [
          [{ op: "check", path: "$.email", steps: [{ op: "email" }] }],
          [
            {
              op: "check",
              path: "$.age",
              steps: [
                { op: "expect", type: "int" },
                { op: "min", value: "18" },
              ],
            },
          ],
          [{ op: "check", path: "$.handle", steps: [{ op: "minLength", value: 3 }] }],
        ],
      },
    ],
    samples: {
      "bad signup": '{"email":"nobody at example.org","age":17,"country":"FI"}',
      "good signup": '{"email":"nobody@example.org","age":34,"handle":"nobody"}',
    },
  },
  {
    title: "Check every item of nested arrays",
    about: "One path reaches every place, and each error has its own index.",
    keywords: "wildcard typed deep list",
    steps: [
      {
        op: "check",
        path: "$.racks[*].bins[*].count",
        steps: [
          { op: "expect", type: "int" },
          { op: "min", value: "0" },
        ],
      },
    ],
    samples: {
      stocktake:
        '{"racks":[{"id":"A","bins":[{"count":12},{"count":"two"}]},{"id":"B","bins":[{"count":1.5},{"count":0}]}]}',
    },
  },
  {
    title: "Compare two fields",
    about: "Raise your own error, once the types are known to be right.",
    keywords: "custom rule cross field assert stages",
    steps: [
      { op: "check", path: "$.min", steps: [{ op: "expect", type: "number" }] },
      { op: "fail", when: "min > max", path: "$.max", key: "error.range", message: "must not be below min" },
    ],
    samples: {
      "upside down": '{"sensor":"cold-room-2","min":8,"max":2}',
      "in order": '{"sensor":"cold-room-2","min":2,"max":8}',
    },
  },
  {
    title: "Dispatch on a type tag",
    about: "A tag picks the rule for each item. An unknown tag is an error.",
    keywords: "discriminator union variant sealed trait polymorphic",
    steps: [
      {
        op: "each",
        path: "$.payments",
        steps: [
          {
            op: "switch",
            path: "$.method",
            tags: ['"card"', '"invoice"'],
            branches: [
              [{ op: "check", path: "$.last4", steps: [{ op: "pattern", regex: "\\d{4}" }] }],
              [{ op: "check", path: "$.due", steps: [{ op: "expect", type: "string" }] }],
            ],
          },
        ],
      },
    ],
    samples: {
      valid: '{"payments":[{"method":"card","last4":"4242"},{"method":"invoice","due":"2024-04-01"}]}',
      invalid: '{"payments":[{"method":"invoice"},{"method":"barter"}]}',
    },
  },
  {
    title: "Validate a tree",
    about: "A named rule runs itself on every child.",
    keywords: "recursive lazyRead nested hierarchy",
    steps: [{ op: "rule", name: "category" }],
    rules: [
      {
        name: "category",
        steps: [
          { op: "check", path: "$.name", steps: [{ op: "minLength", value: 1 }] },
          { op: "optional", path: "$.children[*]", steps: [{ op: "rule", name: "category" }] },
        ],
      },
    ],
    samples: {
      catalogue:
        '{"name":"Hardware","children":[{"name":"Fasteners","children":[{"name":"Bolts"},{"id":77}]},{"name":"Tools"}]}',
    },
  },
]);
