import { section } from "./entry.ts";

export const LISTS = section("Lists and maps", [
  {
    title: "Skip bad items",
    about: "Keep the items that pass. The others are listed as warnings.",
    keywords: "lenient ignore invalid partial",
    steps: [
      {
        op: "each",
        path: "$.readings",
        steps: [{ op: "check", path: "$.celsius", steps: [{ op: "expect", type: "number" }] }],
        onError: "skip",
      },
    ],
    samples: {
      "sensor log":
        '{"readings":[{"at":"09:00","celsius":4.1},"timeout",{"at":"09:10","celsius":4.3},{"at":"09:15","celsius":"n/a"}]}',
    },
  },
  {
    title: "Filter, sort and de-duplicate",
    about: "Treat an array as an ordered set of the items that matter.",
    keywords: "where order unique",
    steps: [
      { op: "filter", where: "stock > 0" },
      { op: "distinct", by: "sku" },
      { op: "sort", by: "price", order: "descending" },
    ],
    samples: {
      offers:
        '[{"sku":"K7","price":4.10,"stock":12},{"sku":"M3","price":11.00,"stock":3},{"sku":"Z1","price":2.50,"stock":0},{"sku":"K7","price":4.10,"stock":12}]',
    },
  },
  {
    title: "Index a list by a field",
    about: "Turn an array into an object. Two items with one key are an error.",
    keywords: "array to map dictionary lookup",
    steps: [{ op: "keyBy", path: "$.rooms", by: "id", value: "without($, 'id')" }],
    samples: {
      building: '{"rooms":[{"id":"r101","seats":8,"screen":true},{"id":"r102","seats":20,"screen":false}]}',
    },
  },
  {
    title: "Object to a list of entries",
    about: "Turn a dictionary into rows that carry their key.",
    keywords: "map to array pairs",
    steps: [{ op: "entries", path: "$.rates", key: "currency", value: "rate" }],
    samples: { rates: '{"base":"EUR","rates":{"SEK":11.2800,"NOK":11.4650,"DKK":7.4540}}' },
  },
  {
    title: "Group rows under a parent",
    about: "Build a hierarchy from flat rows.",
    keywords: "bucket groupBy aggregate",
    steps: [{ op: "group", by: "van", value: "{stop, eta}" }],
    samples: {
      "route plan":
        '[{"van":"v1","stop":"Harbour","eta":"08:10"},{"van":"v2","stop":"Airport","eta":"08:25"},{"van":"v1","stop":"Market","eta":"08:40"}]',
    },
  },
  {
    title: "Name the columns of rows",
    about: "Turn positional arrays into objects. A short row is an error.",
    keywords: "tuple csv table positional",
    steps: [
      { op: "pick", path: "$.rows" },
      { op: "fromTuple", path: "$[*]", names: ["host", "load", "state"] },
    ],
    samples: { "query result": '{"rows":[["web-1",0.42,"ok"],["web-2",0.97,"busy"]]}' },
  },
  {
    title: "Join parallel maps",
    about: "Merge several dictionaries into one record for each key.",
    keywords: "zip pivot columns",
    steps: [{ op: "transpose" }],
    samples: { columns: '{"kg":{"K7":0.3,"M3":1.2},"colour":{"K7":"black","M3":"red"}}' },
  },
]);
