import { section } from "./entry.ts";

export const RESHAPE = section("Select and reshape", [
  {
    title: "Keep only some fields",
    about: "Let an allow-list through, inside arrays too, and drop everything else.",
    keywords: "select whitelist project trim",
    steps: [{ op: "keep", paths: ["$.id", "$.status", "$.items[*].sku", "$.items[*].qty"] }],
    samples: {
      order:
        '{"id":"ord_8127","status":"packed","warehouse":"OUL-2","trace":"b7c1e0","items":[{"sku":"K7-BLK","qty":2,"bin":"B12","cost":4.10},{"sku":"M3-RED","qty":1,"bin":"A03","cost":11.00}]}',
    },
  },
  {
    title: "Remove secrets at any depth",
    about: "Drop every password and token, wherever it sits.",
    keywords: "redact delete drop sanitize recursive",
    steps: [{ op: "remove", paths: ["$..password", "$..token"] }],
    samples: {
      config:
        '{"service":"billing","db":{"host":"db.internal","user":"billing","password":"example-only"},"webhooks":[{"url":"https://example.org/paid","token":"t-111"},{"url":"https://example.org/void","token":"t-222"}]}',
    },
  },
  {
    title: "Rename and move fields",
    about: "Give wire names the names that you want, and move a value to another parent.",
    keywords: "key lift nest",
    steps: [
      { op: "rename", from: "$['ship-to']", to: "$.destination" },
      { op: "rename", from: "$.parcels[*].wt", to: "$.parcels[*].kg" },
      { op: "rename", from: "$.carrier_code", to: "$.carrier.code" },
    ],
    samples: {
      shipment:
        '{"id":9007199254740993,"ship-to":"Dock 4, Oulu","carrier_code":"NORD","parcels":[{"ref":"P1","wt":3.20},{"ref":"P2","wt":12.5}]}',
    },
  },
  {
    title: "Unwrap an API envelope",
    about: "Return only the payload. A response without one is an error.",
    keywords: "extract body data response",
    steps: [{ op: "pick", path: "$.data.depots" }],
    samples: {
      response:
        '{"status":200,"took":"12ms","data":{"depots":[{"id":1,"city":"Oulu"},{"id":2,"city":"Turku"}]}}',
      failure: '{"status":503,"error":"try again later"}',
    },
  },
  {
    title: "Add constant and computed fields",
    about: "Arithmetic is decimal, so three at 0.10 cost exactly 0.3.",
    keywords: "calculate total formula sum derive",
    steps: [
      {
        op: "each",
        path: "$.lines",
        steps: [{ op: "set", path: "$.amount", steps: [{ op: "compute", expression: "qty * price" }] }],
      },
      { op: "set", path: "$.total", steps: [{ op: "compute", expression: "sum(lines[*].amount)" }] },
      { op: "set", path: "$.schema", steps: [{ op: "pure", value: '"v2"' }] },
    ],
    samples: {
      invoice:
        '{"invoice":"2024-0117","lines":[{"item":"washer","qty":3,"price":0.10},{"item":"bracket","qty":2,"price":7.45}]}',
    },
  },
  {
    title: "Build a new shape",
    about: "Write the result as one expression, with text templates and conditions.",
    keywords: "template combine concatenate construct map",
    steps: [{ op: "compute", expression: "{id, slot: `${aisle}-${bin}`, heavy: load.kg > 25}" }],
    samples: { pallet: '{"id":"PAL-204","aisle":"B","bin":12,"load":{"kg":31,"cartons":6}}' },
  },
  {
    title: "Apply a partial update",
    about: "Merge a patch into a document. Null deletes a key, as in RFC 7396.",
    keywords: "merge patch http combine",
    steps: [{ op: "merge", base: "current", with: "patch", mode: "patch" }],
    samples: {
      request:
        '{"current":{"title":"Spring sale","draft":true,"banner":{"colour":"green","text":"20% off"}},"patch":{"draft":null,"banner":{"text":"30% off"}}}',
    },
  },
]);
