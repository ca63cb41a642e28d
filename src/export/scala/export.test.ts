import { describe, expect, test } from "vitest";
import { exampleRecipe } from "../../engine/declaration/example.ts";
import { RecipeError } from "../../engine/recipe/recipe.ts";
import { OPS } from "../../engine/steps/index.ts";
import { recipeOf } from "../../engine/testing.ts";
import { FUNCTION_CALLS, OPERATOR_CALLS, STEP_CALLS } from "./calls.ts";
import { HELPERS, helperObject } from "./helpers/index.ts";
import { exportScala, exportScalaTest } from "./index.ts";

// Whether this code compiles and behaves is shown in e2e/jvm. These tests hold how it reads.

/** What stands after `val transformer: … =`, on one line. */
function body(...steps) {
  const [, code] = /val transformer: \S+ =\s([^]*?)\n\}/.exec(exportScala(recipeOf(steps)));
  return code
    .trim()
    .replace(/(?<=\()\n *|\n *(?=\))/g, "")
    .replace(/\n */g, " ");
}

const pick = (path) => ({ op: "pick", path });

test("Play's steps are a complete object in plain Play, with no helpers", () => {
  const recipe = recipeOf([
    { op: "prune", path: "$.user.password" },
    { op: "remove", paths: ["$.a"], off: true },
    { op: "and", branches: [[{ op: "pickBranch", path: "$.user" }], [{ op: "put", path: "$.v", value: 2 }]] },
  ]);
  expect(exportScala(recipe, { objectName: "Signup" }))
    .toBe(String.raw`import play.api.libs.functional.syntax._
import play.api.libs.json._
import play.api.libs.json.Reads.JsObjectReducer

// Usage: Json.parse(text).transform(Signup.transformer)
object Signup {
  val transformer: Reads[JsObject] =
    (__ \ "user" \ "password").json.prune andThen
      ((__ \ "user").json.pickBranch and (__ \ "v").json.put(JsNumber(2))).reduce
}
`);
});

test.for([
  [pick("$.a[0]..b"), String.raw`(__ \ "a" \ 0 \\ "b").json.pick`],
  [pick("$.a[*]"), String.raw`pickAll(__ \ "a" \ Every)`],
  [{ op: "prune", path: "$[0]" }, String.raw`pruneAt(__ \ 0)`],
  [{ op: "each", steps: [{ op: "email" }] }, "Reads.seq(Reads.email.map(JsString(_))).map(JsArray(_))"],
  [
    { op: "sort", path: "$.a", order: "descending" },
    String.raw`replaceAt(__ \ "a", sortItems(order = jsonOrder.reverse))`,
  ],
  [
    { op: "orElse", branches: [[{ op: "expect", type: "string" }], []] },
    "Reads.of[JsString].widen[JsValue] orElse Reads.of[JsValue]",
  ],
  [
    { op: "compute", expression: "(1 + 2) * 3 - (4 - 5)" },
    "compute((lit(1) + lit(2)) * lit(3) - (lit(4) - lit(5)))",
  ],
  [{ op: "scala", code: "legacy.reads" }, "legacy.reads.widen[JsValue]"],
])("%j reads as a developer would write it", ([step, code]) => expect(body(step)).toBe(code));

test("and is split after 22 operands", () => {
  const and = (length) => body({ op: "and", branches: Array.from({ length }, () => []) });
  expect([22, 23, 43, 44].map((length) => and(length).match(/\.reduce/g).length)).toEqual([1, 2, 2, 3]);
});

test("only rules that are reached are written, and they call each other lazily", () => {
  const tree = [{ op: "rule", name: "tree" }];
  const code = exportScala(recipeOf(tree, { rules: { tree: [pick("$.a"), ...tree], idle: [] } }));
  expect(code).toContain("__.lazyRead(treeRule)");
  expect(code).not.toContain("idle");
});

test("a recipe that cannot run is refused with its place", () => {
  const recipe = { steps: [pick("$.a"), pick("$[")] };
  expect(() => exportScala(recipe)).toThrow(RecipeError);
  expect(() => exportScalaTest(recipe)).toThrow(/step 2, "path"/);
});

describe("helpers", () => {
  test("are emitted only when used, with their imports", () => {
    const code = exportScala(recipeOf([{ op: "flatten" }]));
    expect(code.match(/(?<=def )\w+/g)).toEqual(["flattenItems", "onArray"]);
    expect(code).not.toContain("import java");
    expect(helperObject("H", ["lowerCase"])).toContain("import java.util.Locale");
  });

  test("exist for every name that the export calls", () => {
    const calls = Object.values(STEP_CALLS);
    const names = [
      ...calls.map(({ name }) => name),
      ...calls.flatMap(({ words = {} }) => Object.values(words).flatMap(Object.values)),
      ...Object.values(FUNCTION_CALLS),
      ...Object.values(OPERATOR_CALLS).map(({ helper }) => helper),
    ];
    expect(names.filter((name) => !HELPERS.has(name.split(".")[0]))).toEqual([]);
  });

  test("fit Play's 120 columns, as does every step's example", () => {
    const code = [helperObject("H", HELPERS.keys()), ...OPS.map((op) => exportScala(exampleRecipe(op)))];
    expect(code.join("").match(/^.{121,}/gm)).toBeNull();
  });
});

describe("the MUnit suite", () => {
  const suite = (...samples) => exportScalaTest({ steps: [pick("$.a")], samples });

  test("expects results, errors as Play reports them, and pinned results", () => {
    expect(suite({ name: "good", text: '{"a":1}' })).toContain(`  test("good") {
    val input = Json.parse("""{ "a": 1 }""")
    val expected = Json.parse("1")
    assertEquals(outcome(input), Right(expected))`);
    expect(suite({ name: "bad", text: "{}" })).toMatch(/"obj\.a".*error\.path\.missing[^]*Left\(expected\)/);
    expect(suite({ name: "pinned", text: "{}", expected: "7" })).toContain('expected = Json.parse("7")');
  });

  test("has a test for each record, and ignores what is not JSON", () => {
    expect(suite({ name: "log", text: '{"a":1}\n{"a":\n{}' }).match(/test\(.*\)/g)).toEqual([
      'test("log, line 1")',
      'test("log, line 2".ignore)',
      'test("log, line 3")',
    ]);
  });

  test("builds a number that Json.parse would round", () => {
    const digits = "1".repeat(35);
    expect(suite({ name: "long", text: `{"a":${digits}}` })).toContain(`JsNumber(BigDecimal("${digits}"))`);
  });
});
