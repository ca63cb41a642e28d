import { describe, expect, test } from "vitest";
import { randomCases } from "../../e2e/support/random-recipes.ts";
import { printJson } from "../json/printing/print.ts";
import { parseJson } from "../json/reading/parse.ts";
import { locate } from "../engine/issues/locate.ts";
import { runProgram, type Outcome } from "../engine/run.ts";
import { checkRecipe, compileRecipe } from "../engine/compile.ts";
import { briefly, recipeOf } from "../engine/testing.ts";
import { HintCollector } from "./hint-collector.ts";
import type { HintKind } from "./hints.ts";
import { hintsOf } from "./testing.ts";

const at =
  (op: string) =>
  (path: string, ...steps: object[]) => ({ op, path, steps });
const [update, replace, copyFrom, pickBranch, check, optional, each] =
  "update replace copyFrom pickBranch check optional each".split(" ").map(at);
const pick = (path: string) => ({ op: "pick", path });
const prune = (path: string) => ({ op: "prune", path });
const remove = (...paths: string[]) => ({ op: "remove", paths });
const put = (path: string, value: unknown) => ({ op: "put", path, value });
const pure = (value: unknown) => ({ op: "pure", value });
const compute = (expression: string) => ({ op: "compute", expression });
const orElse = (...branches: object[][]) => ({ op: "orElse", branches });
const and = (...branches: object[][]) => ({ op: "and", branches });
const text = { op: "expect", type: "string" };

/** What it shows, the steps, the input, the step and fix of the hint, and what the fixed recipe gives. */
type Loud = [name: string, steps: object[], input: string, place: string, fixed: string];
type Quiet = [name: string, steps: object[], input: string];

function hint(kind: HintKind, loud: Loud[], quiet: Quiet[]): void {
  describe(kind, () => {
    test.for(loud)("%s", ([, steps, input, place, fixed]) => {
      const found = hintsOf(recipeOf(steps), input).findLast((each) => each.kind === kind);
      expect(`${found?.step}: ${found?.fix?.label}`).toBe(place);
      expect(briefly(found!.fix!.recipe, input)).toBe(fixed);
      expect(hintsOf(found!.fix!.recipe, input).filter((each) => each.step === found!.step)).toEqual([]);
    });
    test.for(quiet)("quiet on %s", ([, steps, input]) => expect(hintsOf(recipeOf(steps), input)).toEqual([]));
  });
}

const USER = '{"id":1,"user":{"name":"kit","pin":7}}';

hint(
  "merged-back",
  [
    [
      "a pickBranch",
      [update("user", pickBranch("name"))],
      USER,
      "1: Use replace",
      '{"id":1,"user":{"name":"kit"}}',
    ],
    [
      "an expression",
      [update("user", compute("without($, 'pin')"))],
      USER,
      "1: Use replace",
      '{"id":1,"user":{"name":"kit"}}',
    ],
    ["a prune", [update("user", prune("pin"))], USER, "1: Use replace", '{"id":1,"user":{"name":"kit"}}'],
    [
      "a deep remove",
      [update("$", remove("user.pin"))],
      USER,
      "1: Use replace",
      '{"id":1,"user":{"name":"kit"}}',
    ],
    [
      "a rename",
      [update("[*]", { op: "rename", from: "a", to: "b" })],
      '[{"a":1}]',
      "1: Use replace",
      '[{"b":1}]',
    ],
  ],
  [
    ["a check by pickBranch", [update("user", pickBranch("name", text))], USER],
    ["adding a key", [update("user", put("role", "x"))], USER],
    ["copying a key", [update("$", copyFrom("name", pick("user.name")))], USER],
    ["a prune inside an array", [update("$", remove("a[*].x"))], '{"a":[{"x":1}]}'],
  ],
);

hint(
  "dropped-rest",
  [
    ["put", [put("v", 2)], '{"id":1}', "1: Use set", '{"id":1,"v":2}'],
    ["copyFrom", [copyFrom("b", pick("a"))], '{"id":1,"a":2}', "1: Use set", '{"id":1,"a":2,"b":2}'],
    [
      "copyFrom below a single key",
      [copyFrom("b", pick("a.x"))],
      '{"a":{"x":1,"y":2}}',
      "1: Use set",
      '{"a":{"x":1,"y":2},"b":1}',
    ],
    ["a second put", [put("a", 1), put("b", 2)], "{}", "2: Use set", '{"a":1,"b":2}'],
    [
      "a second put in update",
      [update("$", put("a", 1), put("b", 2))],
      "{}",
      "1.2: Use set",
      '{"a":1,"b":2}',
    ],
    ["put on every item", [each("$", put("v", 2))], '[{"id":1}]', "1.1: Use set", '[{"id":1,"v":2}]'],
    [
      "put in one arm",
      [{ op: "when", condition: "id > 0", branches: [[put("v", 2)], []] }],
      '{"id":1}',
      "1a.1: Use set",
      '{"id":1,"v":2}',
    ],
  ],
  [
    ["branches of and", [and([put("v", 2)], [copyFrom("name", pick("user.name"))])], USER],
    ["wrapping", [copyFrom("crate")], USER],
    ["an empty input", [put("v", 2)], "{}"],
    ["a fallback for pickBranch", [orElse([pickBranch("unit")], [put("unit", "box")])], USER],
    ["moving the only value", [copyFrom("b", pick("a"))], '{"a":2}'],
  ],
);

hint(
  "hidden-invalid",
  [
    [
      "a default by put",
      [orElse([pickBranch("unit", text)], [put("unit", "box")])],
      '{"unit":9}',
      "1: Use default",
      "$.unit error.expected.jsstring",
    ],
    [
      "a default by pure",
      [orElse([pick("unit"), text], [pure("box")])],
      '{"unit":9}',
      "1: Use default",
      "$.unit error.expected.jsstring",
    ],
    [
      "several fields",
      [orElse([and([pickBranch("a", text)], [pickBranch("b")])], [pure({})])],
      '{"a":9,"b":1}',
      "1: Fall back only when missing",
      "$.a error.expected.jsstring",
    ],
    [
      "several attempts",
      [orElse([pick("a"), text], [pick("b"), text], [pure("")])],
      '{"a":9}',
      "1: Fall back only when missing",
      "$.a error.expected.jsstring, $.b error.path.missing",
    ],
    [
      "an optional check",
      [orElse([check("unit", text)], [])],
      '{"unit":9}',
      "1: Use optional",
      "$.unit error.expected.jsstring",
    ],
    [
      "an optional branch",
      [orElse([pickBranch("unit", text)], [pure({})])],
      '{"unit":9}',
      "1: Fall back only when missing",
      "$.unit error.expected.jsstring",
    ],
  ],
  [
    ["a missing value", [orElse([pickBranch("unit", text)], [put("unit", "box")])], "{}"],
    ["null", [orElse([pickBranch("unit", text)], [put("unit", "box")])], '{"unit":null}'],
    ["a fallback for bad values only", [replace("unit", orElse([text], [pure("box")]))], '{"unit":9}'],
    ["alternative types", [orElse([pick("a"), text], [pick("a"), { op: "convert", to: "text" }])], '{"a":9}'],
  ],
);

test.for([
  [orElse([pickBranch("unit", text)], [put("unit", "box")])],
  [orElse([pick("unit"), text], [pure("box")])],
  [orElse([check("unit", text)], [])],
  [orElse([pickBranch("unit", text)], [pure({})])],
  [orElse([pick("unit"), { op: "convert", to: "boolean" }], [pure("unknown")])],
])("the fix for a hidden value changes nothing for good and missing ones: %j", (steps) => {
  const recipe = recipeOf(steps);
  const fixed = hintsOf(recipe, '{"unit":9}')[0]!.fix!.recipe;
  for (const input of ['{"id":1}', '{"id":1,"unit":null}', '{"id":1,"unit":"yes"}'])
    expect(briefly(fixed, input)).toBe(briefly(recipe, input));
});

hint(
  "prunes-undone",
  [
    [
      "two prunes",
      [and([prune("a")], [prune("b")])],
      '{"a":1,"b":2,"c":3}',
      "1: Prune in sequence",
      '{"c":3}',
    ],
    [
      "beside an update",
      [and([prune("a")], [update("$", copyFrom("b", pick("a")))])],
      '{"a":1,"c":3}',
      "1: Prune in sequence",
      '{"c":3,"b":1}',
    ],
    [
      "beside a put",
      [and([prune("a")], [put("d", 4)], [remove("b")])],
      '{"a":1,"b":2}',
      "1: Prune in sequence",
      '{"d":4}',
    ],
    [
      "in arrays",
      [and([prune("r[*].a")], [prune("r[*].b")])],
      '{"r":[{"a":1,"b":2}]}',
      "1: Prune in sequence",
      '{"r":[{}]}',
    ],
  ],
  [
    ["one prune", [and([prune("a")], [put("d", 4)])], '{"a":1}'],
    ["prunes in sequence", [prune("a"), prune("b")], '{"a":1,"b":2}'],
  ],
);

hint(
  "missing-parent",
  [
    [
      "a missing parent",
      [each("$", prune("meta.debug"))],
      '[{"meta":{"debug":1}},{}]',
      "1.1: Use remove",
      '[{"meta":{}},{}]',
    ],
  ],
  [["a prune with a fallback", [orElse([prune("meta.debug")], [])], USER]],
);

hint(
  "repeated-path",
  [
    ["a prune", [replace("user", prune("user.pin"))], USER, "1.1: Use pin", '{"id":1,"user":{"name":"kit"}}'],
    [
      "a silent remove",
      [replace("user", remove("user.pin"))],
      USER,
      "1.1: Use pin",
      '{"id":1,"user":{"name":"kit"}}',
    ],
    ["after a pick", [pick("user"), pick("user.pin")], USER, "2: Use pin", "7"],
    ["the very same path", [check("user.pin", pick("user.pin"))], USER, "1.1: Use $", USER],
    ["a put", [update("user", put("user.v", 2))], '{"user":{}}', "1.1: Use v", '{"user":{"v":2}}'],
    [
      "a rename on every item",
      [each("r", { op: "rename", from: "r[*].a", to: "r[*].b" })],
      '{"r":[{"a":1}]}',
      "1.1: Use a",
      '{"r":[{"b":1}]}',
    ],
    ["an expression", [replace("user", compute("user.pin + 1"))], USER, "1.1: Use pin", '{"id":1,"user":8}'],
  ],
  [
    ["a key that really repeats", [replace("data", pick("data.n"))], '{"data":{"n":0,"data":{"n":1}}}'],
    [
      "set, whose steps start where it does",
      [{ op: "set", path: "user.n", steps: [pick("user.name")] }],
      USER,
    ],
  ],
);

const NAMED = '{"firstName":"kit","createdAt":1}';

hint(
  "near-twin",
  [
    ["letter case", [pick("firstname")], NAMED, "1: Use firstName", '"kit"'],
    ["a typo on the way", [pick("uesr.name")], USER, "1: Use user.name", '"kit"'],
    ["a silent keep", [{ op: "keep", paths: ["createdAt", "first_name"] }], NAMED, "1: Use firstName", NAMED],
    ["a search", [remove("..firstname")], `[${NAMED}]`, "1: Use ..firstName", '[{"createdAt":1}]'],
    [
      "an expression on items",
      [{ op: "filter", where: "createdat > 1" }],
      `[${NAMED}]`,
      "1: Use createdAt",
      "[]",
    ],
    ["a default", [{ op: "default", path: "first_name", value: "" }], NAMED, "1: Use firstName", NAMED],
  ],
  [
    ["both spellings tried", [orElse([pick("firstname")], [pick("firstName")])], NAMED],
    ["both spellings in an expression", [compute("firstname ?? firstName")], NAMED],
    ["a default for a like name", [{ op: "default", path: "createdBy", value: "" }], NAMED],
    ["an optional with a like name", [optional("createdBy", text)], NAMED],
    ["numbered keys", [pick("line2")], '{"line1":"x"}'],
  ],
);

hint(
  "no-match",
  [
    ["a remove", [remove("secret")], USER, "1: Delete the step", USER],
    ["a key that is deeper", [remove("pin")], USER, "1: Use user.pin", '{"id":1,"user":{"name":"kit"}}'],
    [
      "a rename inside items",
      [{ op: "rename", from: "a", to: "b" }],
      '{"r":[{"a":1}]}',
      "1: Use r[*].a",
      '{"r":[{"b":1}]}',
    ],
    ["a search", [replace("..secret", pure(0))], USER, "1: Delete the step", USER],
  ],
  [
    ["one of several paths", [remove("secret", "id")], USER],
    ["an empty array", [remove("r[*].a")], '{"r":[]}'],
    ["an optional", [optional("coupon", text)], USER],
    ["a match far into a long array", [remove("[*].a")], `[${"{},".repeat(5000)}{"a":1}]`],
    [
      "a match in a visit that was not kept",
      [each("$", { op: "keep", paths: ["a"] })],
      `[${"{},".repeat(5000)}{"a":1}]`,
    ],
  ],
);

hint(
  "hyphenated-key",
  [
    ["a key", [compute("ship-to + ' ship-to'")], '{"ship-to":"A"}', "1: Quote the key", '"A ship-to"'],
    ["an inner key", [compute("a.net-kg * 2")], '{"a":{"net-kg":2}}', "1: Quote the key", "4"],
    [
      "a key of items",
      [{ op: "sort", by: "net-kg" }],
      '[{"net-kg":2}]',
      "1: Quote the key",
      '[{"net-kg":2}]',
    ],
  ],
  [["a subtraction", [compute("a-b")], '{"a":3,"b":1,"a-b":0}']],
);

const ITEMS = '{"items":[{"id":1}]}';

hint(
  "inside-array",
  [
    ["a pick", [pick("items.id")], ITEMS, "1: Use items[*].id", "[1]"],
    [
      "a silent optional",
      [optional("items.id", text)],
      ITEMS,
      "1: Use items[*].id",
      "$.items[0].id error.expected.jsstring",
    ],
    ["a default", [{ op: "default", path: "n", value: 0 }], "[{}]", "1: Use [*].n", '[{"n":0}]'],
    [
      "a rename",
      [{ op: "rename", from: "items.id", to: "items.n" }],
      ITEMS,
      "1: Use items[*].id",
      '{"items":[{"n":1}]}',
    ],
    ["an expression", [compute("sum(items.id)")], ITEMS, "1: Use items[*].id", "1"],
  ],
  [
    ["an object or an array", [orElse([pick("items.id")], [pick("items[0].id")])], ITEMS],
    ["an optional that no item has", [optional("items.note", text)], ITEMS],
  ],
);

const RENAME = { op: "rename", from: "user", to: "owner" };

hint(
  "gone-earlier",
  [
    ["a renamed parent", [RENAME, pick("user.pin")], USER, "2: Use owner.pin", "7"],
    [
      "a silent keep",
      [RENAME, { op: "keep", paths: ["id", "user.pin"] }],
      USER,
      "2: Use owner.pin",
      '{"id":1,"owner":{"pin":7}}',
    ],
  ],
  [["a default in the gap", [RENAME, { op: "default", path: "user", value: 0 }], USER]],
);

test("a key that an earlier step dropped is traced to that step", () => {
  expect(hintsOf(recipeOf([remove("id"), remove("user.pin"), check("id")]), USER)).toEqual([
    {
      step: "3",
      kind: "gone-earlier",
      message: "id was there until step 1, and this step sees that step's result.",
    },
  ]);
});

test("a step for a key that another sample has is intended", () => {
  const samples = [USER, '{"secret":1}'].map((sample, i) => ({ name: `${i}`, text: sample }));
  expect(hintsOf(recipeOf([remove("secret")], { samples }), USER)).toEqual([]);
});

hint(
  "dead-branch",
  [
    ["a constant first", [orElse([pure(0)], [pick("id")])], USER, "1: Try branch a last", "1"],
    ["two constants", [orElse([pick("x")], [pure(0)], [pure(1)])], USER, "1: Delete branch c", "0"],
    ["a repeated branch", [orElse([pick("id")], [pick("id")])], USER, "1: Delete branch b", "1"],
  ],
  [
    ["a branch that this input does not need", [orElse([pick("id")], [pure(0)])], USER],
    ["a new orElse", [orElse([], [])], USER],
  ],
);

const QUOTED = JSON.stringify('{"n":1}');
const LONG = JSON.stringify(JSON.stringify([{ n: 1, pad: "x".repeat(100_000) }]));

hint(
  "json-in-string",
  [
    ["no steps", [], QUOTED, ": Parse it", '{"n":1}'],
    ["the input", [pick("n")], QUOTED, "1: Parse it first", "1"],
    ["a silent step", [remove("n")], QUOTED, "1: Parse it first", "{}"],
    ["a field", [pick("body.n")], `{"body":${QUOTED}}`, "1: Parse it first", "1"],
    ["an array step", [{ op: "sort", path: "a" }], '{"a":"[2,1]"}', "1: Parse it first", '{"a":[1,2]}'],
    ["a long string", [pick("[0].n")], LONG, "1: Parse it first", "1"],
  ],
  [
    ["a string that is checked as one", [text], QUOTED],
    ["a string that only looks so", [pick("n")], '"{n}"'],
    ["a number in a string", [], '"12"'],
  ],
);

test("on random recipes, watching for hints changes no result", () => {
  const shown = (outcome: Outcome): unknown => [
    outcome.ok ? printJson(outcome.value) : outcome.errors.map((issue) => locate(issue)),
    outcome.warnings.length,
  ];
  for (const { recipe, inputs } of randomCases(4, 200)) {
    const [program, collector] = [compileRecipe(recipe), new HintCollector(recipe)];
    for (const input of inputs)
      expect(shown(collector.run(parseJson(input)))).toEqual(shown(runProgram(program, parseJson(input))));
    expect(collector.takeHints().filter(({ message }) => /undefined|\[object/.test(message))).toEqual([]);
  }
});

test("on random recipes, every fix is another recipe, and one that compiles", () => {
  const fixes = randomCases(3, 200).flatMap(({ recipe, inputs }) =>
    inputs.flatMap((input) =>
      hintsOf(recipe, input).flatMap(({ fix }) => (fix ? [[recipe, fix.recipe]] : [])),
    ),
  );
  expect(fixes.length).toBeGreaterThan(100);
  for (const [recipe, fixed] of fixes) {
    expect(checkRecipe(fixed)).toEqual([]);
    expect(fixed).not.toEqual(recipe);
  }
});
