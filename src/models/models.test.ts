import { describe, expect, test } from "vitest";
import { RecipeError, type Recipe } from "../engine/recipe/recipe.ts";
import { readChoices, withMark, withName, writeChoices } from "./choices.ts";
import { classes } from "./fixtures/classes.ts";
import { sampled } from "./fixtures/pitfalls.ts";
import { exportTypes, inferModel, LIBRARIES, TYPE_TARGETS } from "./index.ts";
import { classNameIssue, fieldNames, singular } from "./names.ts";

const marked = (samples: unknown[], marks: object): Recipe => sampled(samples, [], { types: { marks } });

describe("inference from samples", () => {
  test.each<[string, unknown[], string[]]>([
    [
      "widens numbers",
      ['{"a":1,"b":1,"c":1}', '{"a":-2147483648,"b":2147483648,"c":1.0}'],
      ["Root(a: Int, b: Long, c: BigDecimal)"],
    ],
    ["goes past Long", ['{"a":9223372036854775808}'], ["Root(a: BigDecimal)"]],
    [
      "tells missing from null",
      [{ a: 1, b: 1 }, { b: null }],
      ["Root(a: Option[Int] = None, b: Option[Int])"],
    ],
    ["wraps a root array", [[{ a: 1 }], []], ["Item(a: Int)", "Root(value: List[Item])"]],
    [
      "reads JSON Lines by record",
      ['{"a":1}\n{"a":2,"b":true}\n'],
      ["Root(a: Int, b: Option[Boolean] = None)"],
    ],
    [
      "leaves what no sample shows as JSON",
      [{ a: [], b: null }],
      ["Root(a: List[JsValue], b: Option[JsValue])"],
    ],
    [
      "gives repeated shapes one class",
      [{ homeAddress: { a: 1, b: 2 }, workAddress: { b: 3, a: 4 } }],
      ["Address(a: Int, b: Int)", "Root(homeAddress: Address, workAddress: Address)"],
    ],
    [
      "tells classes of one name apart by their owner",
      [{ info: { a: 1 }, user: { info: { b: 1 } } }],
      ["Info(a: Int)", "UserInfo(b: Int)", "User(info: UserInfo)", "Root(info: Info, user: User)"],
    ],
    ["finds recursion", [{ n: 1, next: { n: 2, next: null } }], ["Root(n: Int, next: Option[Root])"]],
    [
      "takes mere likeness for no recursion",
      [{ id: 1, owner: { id: 2 } }],
      ["Owner(id: Int)", "Root(id: Int, owner: Owner)"],
    ],
    [
      "takes a wrapper of the same name for no recursion",
      [{ data: { data: [1] } }],
      ["Data(data: List[Int])", "Root(data: Data)"],
    ],
  ])("%s", (_, samples, expected) => expect(classes(sampled(samples))).toEqual(expected));

  test("an object too wide for a class becomes a map, with a note", () => {
    const recipe = sampled([Object.fromEntries(Array.from({ length: 121 }, (_, i) => [`k${i}`, i]))]);
    expect(classes(recipe)).toEqual(["Root(value: Map[String, Int])"]);
    expect(inferModel(recipe).notes).toEqual(["$ has more than 120 keys, so it became a map."]);
  });

  test.each([
    ["arrays", "[".repeat(1000) + "]".repeat(1000)],
    ["objects", Array.from({ length: 999 }, (_, i) => `{"k${i}":`).join("") + "1" + "}".repeat(999)],
  ])("%s nested to the limit end in plain JSON", (_, text) => {
    for (const target of TYPE_TARGETS)
      expect(exportTypes(sampled([text]), target)).toContain("left as plain JSON");
  });

  test("samples that give no value are named, and none at all is an error", () => {
    const steps = [{ op: "pick", path: "$.a" }];
    expect(inferModel(sampled([{ a: 1 }, {}, "{", '{"a":1}\n{}\n{}'], steps)).notes).toEqual([
      'Left out the sample "s2": the recipe refuses it.',
      'Left out the sample "s3": it cannot be read as JSON.',
      'Left out 2 records of the sample "s4": the recipe refuses them.',
    ]);
    expect(() => inferModel(sampled([{}], steps))).toThrow("The recipe refuses every sample");
    expect(classes(sampled([{ b: 1 }], steps), "inputs")).toEqual(["Root(b: Int)"]);
    expect(() => inferModel(sampled([]))).toThrow(RecipeError);
  });
});

describe("what the recipe knows", () => {
  const steps = [
    { op: "default", path: "$.qty", value: 1 },
    { op: "lookup", path: "$.size", table: { s: "small", l: "large" } },
    { op: "rename", from: "$.qty", to: "$.count" },
    { op: "optional", path: "$.note", steps: [{ op: "maxLength", value: 9 }] },
  ];

  test("follows a value to its place in the result", () => {
    expect(classes(sampled([{ size: "s" }], steps))).toEqual([
      "Size(val value: String)",
      "Root(size: Size, count: Int = 1, note: Option[String] = None)",
    ]);
    expect(exportTypes(sampled([{ size: "s" }], steps), "typescript-types")).toContain(
      'Size = "small" | "large"',
    );
  });

  test("and back to its place in the input", () => {
    const code = exportTypes(sampled([{ size: "s" }], steps), "play-json", { from: "inputs" });
    expect(code).toContain("qty: Int = 1");
    expect(code).toContain('case object L extends Size("l")');
    expect(code).toContain("readNullable[String](Reads.maxLength[String](9))");
  });

  test("a constraint does not outlive the value that it checked", () => {
    const check = { op: "check", path: "$.n", steps: [{ op: "min", value: 5 }] };
    const change = { op: "set", path: "$.n", steps: [{ op: "compute", expression: "n - 1" }] };
    expect(exportTypes(sampled([{ n: 9 }], [check]), "play-json")).toContain("Reads.min");
    expect(exportTypes(sampled([{ n: 9 }], [check, change]), "play-json")).not.toContain("Reads.min");
  });
});

describe("choices", () => {
  test("only marks that fit are offered", () => {
    const { markable } = inferModel(sampled([{ day: "2024-01-01", n: 5, tags: [{ a: true }, {}] }]));
    expect(
      markable.map(({ path, marks, presences }) => [path, marks.join(" "), presences.join(" ")]),
    ).toEqual([
      ["$", "class map json", "optional patch"],
      ["$.day", "enum date value json", "required optional patch"],
      ["$.n", "value long decimal json", "required optional patch"],
      ["$.tags", "json", "required optional patch"],
      ["$.tags[*]", "class map union json", "optional patch"],
      ["$.tags[*].a", "value json", "optional patch"],
    ]);
  });

  test("a mark that does not fit is passed over, with a note", () => {
    const recipe = marked([{ day: "soon" }], { day: "date", "$.gone": "map" });
    expect(classes(recipe)).toEqual(["Root(day: String)"]);
    expect(inferModel(recipe).notes).toEqual([
      "$.day is marked as a date, but its values do not fit that.",
      "$.gone is marked as a map, but the results have no such place.",
    ]);
  });

  test("a union goes by a key such as type, if there is one", () => {
    const recipe = marked(
      [
        { type: "click", x: 1 },
        { type: "key", code: "a" },
      ],
      { $: "union" },
    );
    expect(classes(recipe)).toEqual(["Click(x: Int) extends Root", "Key(code: String) extends Root", "Root"]);
  });

  test("a class that stands at two places is renamed at both", () => {
    const recipe = sampled([{ from: { x: 1 }, to: { x: 2 } }]);
    const { addresses } = inferModel(recipe).declarations[0]!;
    const types = writeChoices(withName(readChoices(), addresses, "Point"));
    expect(classes({ ...recipe, types })).toEqual(["Point(x: Int)", "Root(from: Point, to: Point)"]);
  });

  test("are written as they are read, and not at all once taken back", () => {
    const text = '{"from":"inputs","names":[{"path":"$","name":"Order"}],"marks":{"$.a":"map"}}';
    const choices = readChoices(text);
    expect(writeChoices(choices)).toBe(text);
    expect(
      writeChoices({
        ...withMark(withName(choices, [{ path: "$" }], ""), "$.a", undefined),
        from: "results",
      }),
    ).toBeUndefined();
  });

  test.each([
    ['{"mark":{}}', 'There is no field "mark"'],
    ['{"marks":{"a":"list"}}', 'marks, "a": Expected one of class, map, union'],
    ['{"marks":{"a[0]":"map"}}', "is no path of keys and [*]"],
    ['{"names":[{"path":"$","name":"A { }"}]}', "names[0].name: A class name starts with a capital"],
    ['{"names":[{"path":"$","name":"Option"}]}', "needs the name Option for itself"],
  ])("%s is refused", (types, message) =>
    expect(() => inferModel({ ...sampled([{}]), types })).toThrow(message),
  );
});

// The JVM tests give the compiler a larger stack than scalac has by itself.
test.each(["circe", "argonaut"] as const)(
  "no for in %s nests deep enough to overflow the compiler",
  (target) => {
    const code = exportTypes(
      sampled([Object.fromEntries(Array.from({ length: 120 }, (_, i) => [`k${i}`, i]))]),
      target,
    );
    const depths = code.split("for {").map((part) => part.split(" <- ").length - 1);
    expect(Math.max(...depths)).toBe(20);
  },
);

describe("names", () => {
  test("keys that camel-case alike stay apart, and the one that is a name keeps it", () => {
    expect(fieldNames(["first-name", "firstName", "first_name", "toString", ""])).toEqual([
      "firstName2",
      "firstName",
      "firstName3",
      "toStringValue",
      "field",
    ]);
  });

  test("items are named in the singular", () => {
    expect(["Orders", "Categories", "Children", "Addresses", "Status"].map(singular)).toEqual([
      "Order",
      "Category",
      "Child",
      "Address",
      "StatusItem",
    ]);
  });

  test.each(Object.keys(LIBRARIES) as (keyof typeof LIBRARIES)[])(
    "no class hides a name that %s imports",
    (target) => {
      const imported = Object.values(LIBRARIES[target].imports).join(" ").split(" ");
      const names = imported.filter((name) => name && !classNameIssue(name));
      const sample = { any: [], ...Object.fromEntries(names.map((name) => [name, { [`${name}Id`]: 1 }])) };
      const [imports = "", helpers = ""] = exportTypes(
        sampled([sample], [], { types: { names: names.map((name) => ({ path: name, name })) } }),
        target,
      ).split(/final case class[^]*object RootCodecs/);
      for (const name of names) {
        expect(imports).not.toMatch(new RegExp(`^import .*\\b${name}\\b`, "m"));
        expect(helpers).not.toMatch(new RegExp(`(?<![.\\w])${name}\\b`));
      }
    },
  );

  test.each(TYPE_TARGETS.filter((target) => target !== "json-schema"))(
    "a note cannot leave its comment in %s",
    (target) => {
      const samples = [
        { name: "a", text: "{}" },
        { name: "b\u2028\nboom()", text: "{" },
      ];
      const lines = exportTypes({ steps: [], samples }, target).split(/[\n\u2028]/);
      expect(lines.filter((line) => line.includes("boom"))).toEqual([
        expect.stringMatching(/^\/\/ Left out/),
      ]);
    },
  );
});
