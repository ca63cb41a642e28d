import { describe, expect, test } from "vitest";
import { parseJson } from "../../json/reading/parse.ts";
import { classes } from "../fixtures/classes.ts";
import { misfit } from "../fixtures/misfit.ts";
import { OPEN_API, sampled } from "../fixtures/pitfalls.ts";
import { inferModel } from "./index.ts";

function inferredAt(path: string, sample: unknown): string | undefined {
  return inferModel(sampled([sample])).markable.find((place) => place.path === path)?.inferred;
}

const chosen = (sample: unknown, types: object): string[] => classes(sampled([sample], [], { types }));

describe("maps", () => {
  test.each<[string, object]>([
    ["numbers", { 17: "a", 204: "b" }],
    ["one date", { "2024-05-01": 3 }],
    ["status codes", { 200: { text: "ok" }, default: { text: "no" } }],
    ["paths", { "": { v: 1 }, "node_modules/a": { v: 2, dev: true } }],
    ["media types with values of two kinds", { "text/plain": ["a"], "image/png": "AA" }],
    ["UUIDs", { "3f2b8c1e-9a4d-4e0b-8c55-0d6a1b2c3d4e": true }],
    ["ids with a prefix", { user_17: 1, user_204: 2 }],
    ["generated ids", { "-Nx3kQ9aB7cD": 1, "-Nx4mR2eF8gH": 2 }],
    ["codes in capitals", { "SKU-A1": 1, U024BE7LH: 2 }],
    ["random ids with a prefix", { cus_NffrFeUfNV2Hib: 1 }],
    ["globs", { "*.{js,ts}": "lint" }],
    ["time zones", { "Europe/Oslo": 1, UTC: 0 }],
    ["mail addresses", { "a@example.org": 1 }],
    ["file names", { "index.js": 10, "README.md": 20 }],
    ["package names", { react: "^18.0.0", lodash: "~4.17.0" }],
    ["currencies", { EUR: 1, SEK: 11.2 }],
    ["languages", { en: "Hello", fi: "Hei" }],
    ["keys that their entries repeat", { ada: { login: "ada" }, bo: { login: "bo" } }],
    ["numbered entries", { u1: { age: 1 }, u2: { age: 2 } }],
    ["no keys", {}],
  ])("%s are data", (_, stock) => expect(inferredAt("$.stock", { stock })).toBe("map"));

  test.each<[string, object]>([
    ["a size", { width: 1, height: 2 }],
    ["lines of an address", { line1: "a", line2: "b", line3: "c" }],
    ["percentiles", { p50: 1, p95: 2, p99: 3 }],
    ["hashes", { md5: "a", sha1: "b", sha256: "c" }],
    ["flattened keys", { "user.name": "a", "user.city": "b" }],
    ["the headings of a table", { "First Name": "a", "Last Name": "b" }],
    ["roles", { small: { url: "a" }, large: { url: "b" } }],
    ["one odd key", { sub: "a", name: "b", "https://example.org/role": "c" }],
    ["objects that are not alike", { db: { port: 1 }, cache: { ttl: 2 }, log: { level: 3 } }],
  ])("%s is a class", (_, details) => expect(inferredAt("$.details", { details })).toBeUndefined());

  test("keys that vary between siblings are data, and optional fields are not", () => {
    expect(inferredAt("$[*]", [{ apple: 1, pear: 2 }, { plum: 1 }, { fig: 4, pear: 1 }])).toBe("map");
    expect(inferredAt("$[*]", [{ name: "a" }, { email: "b" }, { phone: "c" }])).toBeUndefined();
    expect(
      inferredAt("$[*]", [
        { sku: "a", gift: "b" },
        { sku: "c", coupon: "d" },
      ]),
    ).toBeUndefined();
  });

  test("the name of a map says nothing of its entries", () => {
    const sample = { usersByTeam: { ops: { nick: "a", desk: "b" } }, pricePerUnit: { amount: 1, max: 2 } };
    expect(classes(sampled([sample])).at(-1)).toBe(
      "Root(usersByTeam: Map[String, User], pricePerUnit: PricePerUnit)",
    );
  });

  test("a map may hold the class that holds it", () => {
    const tree = { v: 1, dependencies: { a: { v: 2, dependencies: { b: { v: 3 } } } } };
    expect(classes(sampled([tree]))).toEqual([
      "Root(v: Int, dependencies: Option[Map[String, Root]] = None)",
    ]);
  });

  test("an object stays a class where the recipe names its keys", () => {
    const steps = [{ op: "check", path: "$.EUR", steps: [{ op: "min", value: 0 }] }];
    expect(classes(sampled([{ EUR: 1, SEK: 2 }], steps))).toEqual(["Root(eur: Int, sek: Int)"]);
  });
});

const SHAPES = [
  { kind: "dot", at: { x: 1 } },
  { kind: "box", at: { x: 1, z: 2 }, w: 1, h: 2 },
];

describe("unions", () => {
  test("a tag gives a class for each value, and one that keeps all others", () => {
    expect(classes(sampled([[{ cell_type: "text" }, { cell_type: "code", n: 1, out: "a" }]]))).toEqual([
      "Text() extends Item",
      "Code(n: Int, out: String) extends Item",
      "OtherItem(value: Map[String, JsValue]) extends Item",
      "Item",
      "Root(value: List[Item])",
    ]);
  });

  test.each<[string, object[], string | undefined]>([
    [
      "lists of different depth",
      [
        { type: "A", at: [1] },
        { type: "B", at: [[1]] },
      ],
      "union",
    ],
    [
      "different payloads",
      [
        { eventType: "a", data: { x: 1 } },
        { eventType: "b", data: { y: 1 } },
      ],
      "union",
    ],
    [
      "any key that decides",
      [1, 2].flatMap((n) => [
        { status: "ok", n },
        { status: "bad", why: "a" },
      ]),
      "union",
    ],
    [
      "one shape",
      [
        { type: "home", number: "1" },
        { type: "work", number: "2" },
      ],
      undefined,
    ],
    [
      "one optional key",
      [
        { type: "admin", name: "a", mail: "b" },
        { type: "user", name: "c" },
      ],
      undefined,
    ],
    [
      "a name",
      [
        { name: "a", x: 1 },
        { name: "b", y: 1 },
      ],
      undefined,
    ],
    ["a tag that is missing once", [...SHAPES, { w: 1 }], undefined],
  ])("%s", (_, items, expected) => expect(inferredAt("$[*]", items)).toBe(expected));

  test("no unknown tag gets past the recipe's checks", () => {
    const steps = [{ op: "check", path: "$.at.x", steps: [{ op: "min", value: 0 }] }];
    expect(classes(sampled(SHAPES, steps)).join()).toMatch(/^(?!.*Other).*Dot.*Box/);
  });
});

test.each<[object, string]>([
  [{ links: { self: { to: "a" }, next: { to: "b" } } }, "Link(to: String)"],
  [{ from: { x: 1, y: 2 }, to: { x: 3, y: 4 } }, "Point(x: Int, y: Int)"],
  [{ buyer: { n: 1 }, seller: { n: 2 } }, "BuyerOrSeller(n: Int)"],
  [{ a: { id: 1, tag: 2 }, b: { id: 1, tag: 2 }, c: { id: 1, tag: 2 } }, "IdAndTag(id: Int, tag: Int)"],
])("a shared shape gets a neutral name: %j", (sample, head) =>
  expect(classes(sampled([sample]))[0]).toBe(head),
);

test.each<[unknown, string]>([
  [
    [
      { type: "PushEvent", n: 1 },
      { type: "WatchEvent", on: "a" },
    ],
    "Root(value: List[Event])",
  ],
  [[[{ n: 1 }]], "Entry(n: Int)"],
  [{ states: [{ state: { n: 1 } }] }, "InnerState(n: Int)"],
  [{ owner: { id: 1, href: "a" }, by: { id: 2, href: "b" } }, "OwnerOrBy(id: Int, href: String)"],
])("a name says what a class is, and does not stutter: %j", (sample, head) =>
  expect(classes(sampled([sample]))).toContain(head),
);

test("ids in the millions are Longs", () => {
  expect(classes(sampled([{ id: 1e6, user_id: 2e6, teamId: 7, paid: 1e6 }]))).toEqual([
    "Root(id: Long, userId: Long, teamId: Int, paid: Int)",
  ]);
});

test("the model of a first page reads the last", () => {
  const model = inferModel(
    sampled([{ links: { self: { href: "a" }, next: { href: "b" } }, next_cursor: "c" }]),
  );
  const read = (text: string) => misfit(parseJson(text), model);
  expect(read('{"links":{"self":{"href":"b"}},"next_cursor":null}')).toBeUndefined();
  expect(read('{"links":{"next":null}}')).toBe("$.links.self is missing");
  expect(classes(sampled([{ previous: 1, next: 3 }]))).toEqual(["Root(previous: Int, next: Int)"]);
});

test("a link that is null is like the others, and only the link to itself is sure", () => {
  const links = { self: { href: "a" }, prev: null, owner: { href: "b" } };
  expect(classes(sampled([{ links, next_page: 2, previous_page: null }])).slice(1)).toEqual([
    "Links(self: Link, prev: Option[Link] = None, owner: Option[Link] = None)",
    "Root(links: Links, nextPage: Option[Int] = None, previousPage: Option[Int] = None)",
  ]);
});

test("a reference that has the keys of the whole document is no recursion", () => {
  const relationships = { notes: { meta: 1, data: [{ id: 2 }] } };
  const found = classes(sampled([{ meta: 1, data: [{ id: 1, title: "a", relationships }] }]));
  expect(found).toContain("Relationships(notes: Notes)");
});

describe("a class of a standard", () => {
  const heads = (types: object) => chosen(OPEN_API, types).join("\n");
  const [first, second] = ["$.paths[*].get.parameters[*].schema", "$.components.schemas[*]"];

  test("is one class wherever it stands", () => {
    const found = heads({});
    expect(found).toMatch(/^Schema\(.*items: Option\[Schema\].*properties: Option\[Map\[String, Schema\]\]/m);
    expect(found).toMatch(/^PathItem\(get: Option\[Operation\].*trace: Option\[Operation\]/m);
    expect(found).toContain("xSince: Option[JsValue]");
    expect(found.match(/^\w*Schema\w*\(/gm)).toHaveLength(1);
  });

  test("takes the choices of its first place", () => {
    const types = {
      names: [{ path: first, name: "Shape" }],
      marks: { [`${first}.type`]: "plain" },
      presences: { "$.paths[*].get.responses": "required" },
    };
    expect(heads(types)).toMatch(
      /^Shape\(`type`: Option\[String\][^]*schemas: Option\[Map\[String, Shape\]\]/m,
    );
    expect(heads(types)).toMatch(/^Operation\(.*responses: Map\[String, Response\]/m);
  });

  test("leaves a later place with a choice of its own alone", () => {
    expect(heads({ names: [{ path: second, name: "Model" }] })).toMatch(/^Schema\([^]*^Model\(/m);
    expect(heads({ marks: { [second]: "class" } })).toMatch(/^ParameterSchema\([^]*^Schema\(/m);
  });

  test("fits its sample under every mark that is offered", () => {
    for (const { path, marks } of inferModel(sampled([OPEN_API])).markable)
      for (const mark of marks) {
        const model = inferModel(sampled([OPEN_API], [], { types: { marks: { [path]: mark } } }));
        expect(misfit(parseJson(JSON.stringify(OPEN_API)), model), `${path} as ${mark}`).toBeUndefined();
      }
  }, 60_000);
});

describe("choices that were saved for a class keep it one", () => {
  const codes = { codes: { 200: { n: 1 }, 404: { n: 2 } } };

  test("by its name, or by a choice at one of its keys", () => {
    expect(chosen(codes, { names: [{ path: "$.codes", name: "Table" }] })[1]).toMatch(/^Table\(`200`/);
    expect(chosen(codes, { marks: { '$.codes["200"].n': "value" } })).toContain(
      "N(value: Int) extends AnyVal",
    );
  });

  test("by a mark on the tag, or by a name below it", () => {
    expect(chosen(SHAPES, { marks: { "$[*].kind": "enum" } })[0]).toBe("Kind(val value: String)");
    expect(chosen(SHAPES, { names: [{ path: "$[*].at", name: "Spot" }] })[0]).toBe(
      "Spot(x: Int, z: Option[Int] = None)",
    );
  });

  test("but not by a name that was given inside a member", () => {
    const heads = chosen(SHAPES, { names: [{ path: "$[*].at", within: "tag box", name: "Spot" }] });
    expect(heads).toEqual(expect.arrayContaining(["At(x: Int)", "Spot(x: Int, z: Int)"]));
  });

  test("an empty object keeps its name, and is open all the same", () => {
    expect(chosen({ a: {} }, { names: [{ path: "$.a", name: "Extra" }] })[0]).toBe(
      "Extra(value: Map[String, JsValue])",
    );
  });
});

test.each<[string, unknown, object, string]>([
  ["a map", { 1: true }, { marks: { $: "class" } }, "Root(`1`: Boolean)"],
  ["an open object", {}, { marks: { $: "class" } }, "Root()"],
  [
    "a union",
    SHAPES,
    { marks: { "$[*]": "class" } },
    "Item(kind: String, at: At, w: Option[Int] = None, h: Option[Int] = None)",
  ],
  [
    "recursion",
    { n: 1, next: { n: 2, next: null } },
    { marks: { next: "class" } },
    "Root(n: Int, next: Next)",
  ],
  ["widths", { a: 1, b: 1 }, { marks: { a: "long", b: "decimal" } }, "Root(a: Long, b: BigDecimal)"],
  ["a shared class", { a: { n: 1 }, b: { n: 2 } }, { marks: { b: "class" } }, "Root(a: A, b: B)"],
  ["a wide id", { id: 1e6 }, { marks: { id: "plain" } }, "Root(id: Int)"],
  ["a link to a page", { next_page: 2 }, { presences: { next_page: "required" } }, "Root(nextPage: Int)"],
  ["any type", { a: [1] }, { marks: { a: "json" } }, "Root(a: JsValue)"],
  [
    "a required field",
    { a: 1, b: 1 },
    { presences: { $: "optional", b: "required" } },
    "Root(a: Option[Int] = None, b: Int)",
  ],
  [
    "a standard",
    { lockfileVersion: 3, funding: "a" },
    { marks: { funding: "plain" }, presences: { funding: "required" } },
    "Root(lockfileVersion: Int, funding: String)",
  ],
])("%s can be overruled", (_, sample, types, head) => expect(chosen(sample, types)).toContain(head));

test.each<[string, object, object, object]>([
  [
    "lockfile",
    {
      name: "a",
      lockfileVersion: 3,
      packages: { "node_modules/b": { license: "MIT", engines: { node: ">=8" } } },
    },
    { lockfileVersion: 2, packages: { "node_modules/c": { engines: ["node"] } } },
    { lockfileVersion: 3, packages: { "node_modules/c": { license: 1 } } },
  ],
  [
    "OpenAPI description",
    {
      openapi: "3.0.0",
      info: { title: "a" },
      paths: { "/a": { get: { tags: ["a"], responses: { 200: {} } } } },
    },
    {
      openapi: "3.1.0",
      info: { title: "b" },
      paths: { "/b": { parameters: [], put: { responses: { 404: {} } } } },
    },
    { openapi: "3.1.0", info: {} },
  ],
  [
    "notebook",
    { nbformat: 4, cells: [{ cell_type: "code", id: "a", execution_count: 1, source: ["1"] }] },
    { nbformat: 4, cells: [{ cell_type: "raw" }, { cell_type: "code", execution_count: null, source: [] }] },
    { nbformat: 4, cells: [{ cell_type: "code" }] },
  ],
  [
    "GeoJSON feature",
    { type: "Feature", geometry: { type: "Point", coordinates: [1, 2] }, properties: { name: "a" } },
    { type: "Feature", geometry: { type: "LineString", coordinates: [[1.5, 2]] }, properties: null },
    { type: "Feature", geometry: { type: "Point", coordinates: [[1, 2]] } },
  ],
  [
    "GeoJSON geometry",
    { type: "Point", coordinates: [1, 2] },
    { type: "LineString", coordinates: [[1.5, 2]] },
    { type: "Point", coordinates: [[1, 2]] },
  ],
])("the model of one %s reads the next, and not a wrong one", (_, first, next, wrong) => {
  const model = inferModel(sampled([first]));
  expect(misfit(parseJson(JSON.stringify(next)), model)).toBeUndefined();
  expect(misfit(parseJson(JSON.stringify(wrong)), model)).toBeDefined();
});
