import { section } from "./entry.ts";

export const PLAY = section("Play JSON", [
  {
    title: "Assemble an object with and",
    about: "Play's own steps: each branch gives a part, and the parts are merged.",
    keywords: "reduce scala transformer",
    steps: [
      {
        op: "and",
        branches: [
          [{ op: "pickBranch", path: "$.id" }],
          [{ op: "copyFrom", path: "$.city", steps: [{ op: "pick", path: "$.site.address.city" }] }],
          [{ op: "put", path: "$.source", value: '"depot-api"' }],
        ],
      },
    ],
    samples: {
      depot: '{"id":7,"site":{"docks":4,"address":{"street":"Satamatie 4","city":"Oulu"}},"debug":true}',
    },
  },
  {
    title: "Trap: update brings a pruned key back",
    about: "update merges its result into the old value. The hint on the step fixes it.",
    keywords: "gotcha scala deep merge",
    steps: [{ op: "update", path: "$.user", steps: [{ op: "prune", path: "$.password" }] }],
    samples: { account: '{"user":{"handle":"nobody","password":"example-only"},"plan":"free"}' },
  },
  {
    title: "Trap: orElse hides a bad value",
    about: "A fallback for a missing field also swallows a wrong one. The hint on the step fixes it.",
    keywords: "gotcha scala default",
    steps: [
      {
        op: "orElse",
        branches: [
          [{ op: "pickBranch", path: "$.limit", steps: [{ op: "expect", type: "int" }] }],
          [{ op: "put", path: "$.limit", value: "20" }],
        ],
      },
    ],
    samples: { "wrong type": '{"limit":"fifty"}', missing: "{}" },
  },
]);
