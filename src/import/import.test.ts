import { describe, expect, test } from "vitest";
import { briefly } from "../engine/testing.ts";
import { exportScala } from "../export/scala/index.ts";
import { looksLikeScala } from "./detect.ts";
import { ImportError, importScala } from "./index.ts";

const scala = String.raw;
const PRUNE = scala`(__ \ "a").json.prune`;
const PRUNED = { op: "prune", path: "$.a" };

function stepsOf(source: string) {
  const { recipe, untranslated } = importScala(source);
  expect(untranslated).toEqual([]);
  return recipe.steps;
}

function refusal(source: string): ImportError {
  try {
    importScala(source);
  } catch (error) {
    if (error instanceof ImportError) return error;
    throw error;
  }
  throw new Error("It was imported");
}

describe("cards are those that a person would build", () => {
  test.for<[string, object[]]>([
    [
      scala`((__ \ 'a).json.pickBranch and (__ \ 'v).json.put(JsNumber(2))) reduce`,
      [
        {
          op: "and",
          branches: [[{ op: "pickBranch", path: "$.a" }], [{ op: "put", path: "$.v", value: "2" }]],
        },
      ],
    ],
    [
      scala`of[JsObject].map(_ - "a" - "b" ++ Json.obj("v" -> 2))`,
      [
        { op: "expect", type: "object" },
        { op: "remove", paths: ["$.a", "$.b"] },
        { op: "set", path: "$.v", steps: [{ op: "pure", value: "2" }] },
      ],
    ],
    [
      scala`of[String].map { case "a" => JsString("A"); case "b" => JsString("B"); case s => JsString(s) }`,
      [
        { op: "expect", type: "string" },
        { op: "lookup", table: '{"a":"A","b":"B"}', onMissing: "keep" },
      ],
    ],
    [
      scala`__.json.pick.map { case JsString(s) => JsString(s.trim) }`,
      [
        { op: "expect", type: "string" },
        { op: "compute", expression: "trim($)" },
      ],
    ],
    [scala`Reads.seq(${PRUNE}).map(JsArray(_))`, [{ op: "each", steps: [PRUNED] }]],
  ])("%s", ([source, steps]) => expect(stepsOf(source)).toEqual(steps));
});

test("a def that calls another of its name needs no rule", () => {
  const source = scala`def drop(path: JsPath): Reads[JsObject] = path.json.prune
def drop(key: String): Reads[JsObject] = drop(__ \ key)`;
  const { recipe } = importScala(source);
  expect([recipe.params?.[0]?.name, recipe.rules]).toEqual(["key", undefined]);
});

describe("what surrounds the code", () => {
  test.for([
    `package a.b\nimport play.api.libs.json._\nobject A { object B { val t: Reads[JsObject] = ${PRUNE} } }`,
    `object A:\n  import play.api.libs.json.*\n  val t: Reads[JsObject] =\n    val p = ${PRUNE}\n    p\nend A`,
    `given Reads[JsObject] = ${PRUNE}`,
    `val t = ${PRUNE}\nval outcome = t.reads(json)\nval user = json.validate[User]`,
    `object A {\n  val b =\n    (__ \\ "b").json.prune\n    val t = ${PRUNE}\n}`,
    `given t: Reads[JsObject] = ${PRUNE}`,
    `scala> val t = ${PRUNE}\nt: play.api.libs.json.Reads[JsObject] = Reads$$anon$8@7\n\nscala> json.transform(t)\nres0: JsResult[JsObject] = JsSuccess({"b":1},/a)`,
    `scala> val t = (\n     |   ${PRUNE}\n     | )\nval t: Reads[JsObject] = Reads$$anon@1`,
    "```scala\n" + PRUNE + "\n```",
    `\uFEFFval t =\r\n  ${PRUNE} // why\r\n`,
    `json.transform(${PRUNE})`,
    `println(Json.prettyPrint(json.transform(${PRUNE}).get))`,
    `class C @Inject() (cc: Components) extends Base(cc) {\n def save = Action(parse.json) { request =>\n val t = ${PRUNE}\n request.body.transform(t).map(js => Ok(js)).getOrElse(BadRequest)\n }\n}`,
  ])("%s", (source) => expect(stepsOf(source)).toEqual([PRUNED]));
});

describe("entries", () => {
  const source = scala`val a = ${PRUNE}
val limit = 3
val b = (__ \ "b").json.pick
val writes = (__ \ "w").write[String]`;

  test("the last transformer is the entry, and another can be chosen", () => {
    expect(importScala(source)).toMatchObject({
      entry: "b",
      entries: [
        { name: "a", line: 1 },
        { name: "b", line: 3 },
      ],
    });
    expect(importScala(source, { entry: "a" }).recipe.steps).toEqual([PRUNED]);
    expect(() => importScala(source, { entry: "c" })).toThrow("There is no transformer c. There are: a, b");
  });

  test("a helper below its user is not the entry", () => {
    expect(
      importScala(scala`val t = drop("a")` + "\n" + scala`def drop(k: String) = (__ \ k).json.prune`).entry,
    ).toBe("t");
  });

  test("the parameter of an enclosing def hides a val", () => {
    const source = `val by = "x"\ndef save(by: String) = Ok(body.transform(__.json.put(Json.obj("by" -> by))).get)`;
    expect(importScala(source).recipe.params).toEqual([{ name: "by", value: '""' }]);
  });

  test("a run inside an untranslated transformer does not take its place", () => {
    const source = `val base = __ \\ "a"\nval t = of[JsObject].map(o => audit(o.transform(${PRUNE}).get))`;
    expect(importScala(source)).toMatchObject({
      entries: [{ name: "t" }],
      recipe: { steps: [{ op: "scala" }] },
    });
  });

  test("transformers of one name are told apart", () => {
    const { entries } = importScala(`object A { val t = ${PRUNE} }\nobject B { val t = ${PRUNE} }`);
    expect(entries.map(({ name }) => name)).toEqual(["t", "t (2)"]);
  });

  test("a last transformer that cannot be translated is not passed over", () => {
    const { entry, untranslated } = importScala(`val a = ${PRUNE}\nval b = a.map(audit)`);
    expect([entry, untranslated]).toMatchObject(["b", [{ line: 2, code: "a.map(audit)" }]]);
    expect(importScala("def f(k: String) = of[Int].map(audit(k))\nval t = f(key)").entry).toBe("t");
  });
});

describe("a part does not pass for the whole", () => {
  const action = (body: string) => `def save = Action(parse.json) { request =>\n${body}\n}`;
  const run = `request.body.transform(${PRUNE})`;

  test.for([
    [
      "a private helper",
      `private def strip(js: JsValue): JsValue = js.transform(${PRUNE}).get
       def clean(js: JsValue): JsValue = Signer.sign(strip(js))`,
    ],
    ["a method of an implicit class that is not at hand", action(`Ok(${run}.withoutNulls.get)`)],
    ["the same on a val", action(`val first = ${run}\nOk(first.without("b").get)`)],
    ["a later run", action(`Ok((for { a <- ${run}; b <- a.transform(hash("k")) } yield b).get)`)],
    ["a later edit", action(`val kept = ${run}.get\nOk(kept ++ signature(kept))`)],
    [
      "a method that is added to JSON",
      `implicit class Ops(js: JsValue) { def clean = sign(js.transform(${PRUNE}).get) }`,
    ],
  ])("%s leaves the rest untranslated", ([, source]) => {
    expect(importScala(source!).untranslated).toHaveLength(1);
  });

  test.for([
    `def clean(text: String): String = Json.stringify(Json.parse(text).transform(${PRUNE}).get - "b")`,
    action(`val kept = ${run}.get\nOk(kept - "b")`),
    action(`Ok(${run}.map(_ - "b").get)`),
  ])("what is done to the result is imported too: %s", (source) => {
    expect(briefly(importScala(source).recipe, '{"a":1,"b":2,"c":3}')).toBe('{"c":3}');
  });

  test.for([
    `Migrations.transform[Order](SortedMap(1 -> t))`,
    `def save(id: String, js: JsObject) = find(id).flatMap(old => store(js, old.transform(t).get))`,
    `def show(js: JsValue): Seq[Row] = { val checked = js.validate[JsObject]; rows(checked, js.transform(t)) }`,
  ])("code that only uses a transformer is not the entry: %s", (user) => {
    expect(importScala(`val t = ${PRUNE}\ndef other = 1\n${user}`).entry).toMatch(/^t$/);
  });

  test.for([
    ["def f = n", "n = 2", "this change of n"],
    ["var m = 0", "if (o.keys.isEmpty) { n = 2; m = 3 }", "one var only"],
    ["", "while (n < 3) n += 1", "no steps for while"],
  ])("a var with %s and %s is not guessed at", ([before, change, reason]) => {
    const source = `of[JsObject].map { o =>\nvar n = 1\n${before}\n${change}\nJsNumber(n) }`;
    expect(importScala(source).untranslated).toMatchObject([{ message: expect.stringContaining(reason!) }]);
  });
});

describe("what is not defined", () => {
  test("a transformer is asked about, and fails until it is answered", () => {
    const source = scala`(__ \ "a").json.pickBranch orElse doNothing`;
    const open = importScala(source);
    expect(open.questions).toEqual([{ name: "doNothing", line: 1, column: 35 }]);
    expect(briefly(open.recipe, '{"b":1}')).toBe("$ error.untranslated");
    const given = (answer: "input" | "empty") =>
      briefly(importScala(source, { answers: { doNothing: answer } }).recipe, '{"b":1}');
    expect([given("input"), given("empty")]).toEqual(['{"b":1}', "{}"]);
  });

  test.for([
    ["JsString(email)", "email", '""'],
    ["JsNumber(System.currentTimeMillis())", "System_currentTimeMillis", "0"],
    ["JsNumber((new java.util.Date).getTime)", "newDate_getTime", "0"],
    ["JsString(UUID.randomUUID().toString)", "UUID_randomUUID", '""'],
    ["Json.toJson(user.roles)", "user_roles", "null"],
  ])("%s is a parameter, with a warning", ([value, name, blank]) => {
    const { recipe, warnings } = importScala(scala`(__ \ "a").json.put(${value})`);
    expect(recipe.params).toEqual([{ name, value: blank }]);
    expect(warnings).toMatchObject([{ line: 1, message: expect.stringContaining(`$${name}`) }]);
  });
});

describe("what cannot be translated", () => {
  const code = "of[JsString].map { s =>\n    JsString(sha256(s.value)) // hidden\n  }";
  const source = scala`val t = ${PRUNE} andThen
  (__ \ "b").json.update(${code})`;

  test("is a card with its text and line, and the rest still imports", () => {
    const { recipe, untranslated } = importScala(source);
    expect(recipe.steps).toMatchObject([PRUNED, { op: "update", steps: [{ op: "scala", code, line: 2 }] }]);
    expect(untranslated).toEqual([{ code, line: 3, column: 14, message: "sha256 is not defined here" }]);
    expect([briefly(recipe, '{"b":"x"}'), briefly(recipe, "{}")]).toEqual([
      "$.b error.untranslated",
      "$.b error.path.missing",
    ]);
  });

  test("exports back verbatim, and that imports to the same card", () => {
    const exported = exportScala(importScala(source).recipe);
    expect(exported).toContain(code);
    expect(importScala(exported).untranslated).toMatchObject([{ code }]);
  });

  test.for([
    [scala`(__ \ "d").read[Duration]`, "There is no Reads[Duration] here"],
    [scala`(__ \\ key).json.pick`, "needs a key as a constant"],
    [scala`of[String].map(s => JsString(f"$s%5s"))`, 'no steps for f"…"'],
    [scala`of[String].map(s => JsString(s.padTo(3, ' ')))`, "no steps for .padTo on a string"],
    [scala`of[String].map(s => try JsNumber(s.toInt) finally close())`, "Expected catch"],
    [scala`of[Seq[Int]].map(xs => JsNumber(xs.foldRight(1)(_ * _)))`, "no steps for .foldRight"],
    [`of[String].map(_ => JsNumber('a' + 1))`, "no steps for .+"],
    [`__.json.pick.map(Option(_)) orElse Reads.pure(None)`, "cannot tell None from Some(JsNull)"],
    [`of[Int].map(n => Json.toJson(n)(asText))`, "asText is not defined here"],
    ["where.json.prune andThen of[JsObject]", "The path where is not defined"],
    [`def f(n: Int) = ${PRUNE}\ndef f(s: String) = of[JsObject]\nval t = f(x)`, "f is overloaded"],
    [`var n = 1\nval t = of[Int].map(_ => JsNumber(n))`, "n is a var"],
    [`val t = (${PRUNE} and ${PRUNE})`, "lack .reduce"],
  ])("%s says why", ([source, reason]) => {
    expect(importScala(source!).untranslated).toMatchObject([{ message: expect.stringContaining(reason!) }]);
  });
});

test.for([
  [scala`(__ \ "a" \ 0).json.update(of[JsObject])`, "update takes no index"],
  [scala`(__ \ 0).json.put(JsNull)`, "put takes no index"],
  [scala`(__ \\ "a").json.prune`, "prune fails on a path"],
  [scala`of[JsValue].map(js => (js \ "a").get)`, "Play throws"],
  [scala`of[Double].map(d => JsNumber(d / 3))`, "A Double keeps"],
  [scala`of[Int].map(n => JsNumber(n * n))`, "wraps around"],
  [scala`of[Map[String, Int]].map(m => Json.toJson(m.values.toSeq))`, "by hash"],
  [`val t = first andThen first\nval first = ${PRUNE}`, "still null"],
  [
    `implicit val r: Reads[String] = of[String].map(_.trim)\nval t = of[String].map(JsString)`,
    "reads with r",
  ],
  [`val = 3\nval t = ${PRUNE}`, "passed over"],
  [
    `implicit val w: Writes[Int] = Writes(n => JsString("n"))\nval t = of[Int].map(Json.toJson(_))`,
    "Scala writes with w",
  ],
])("%s warns", ([source, warning]) => {
  expect(importScala(source!).warnings).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining(warning!) }),
  );
});

describe("samples", () => {
  test("are the JSON that stands beside the transformer, digit for digit", () => {
    const { samples } = importScala(scala`val defaults = Json.obj("v" -> 1)
val order = Json.obj("id" -> 9007199254740993L)
val text = """{"b": 1.50,
              |"1": []}""".stripMargin
val t = __.json.put(defaults)
Json.parse("""[1]""").transform(t)`);
    expect(samples.map(({ name, text, line }) => [name, text.replace(/\s/g, ""), line])).toEqual([
      ["order", '{"id":9007199254740993}', 2],
      ["text", '{"b":1.50,"1":[]}', 3],
      ["sample", "[1]", 6],
    ]);
  });

  test("are offered where there is no transformer too", () => {
    expect(refusal('Json.obj("a" -> 1)').samples).toMatchObject([{ text: '{\n  "a": 1\n}' }]);
  });
});

test.for<[string, string, number, number]>([
  [scala`val t =` + "\n" + scala`  (__ \ "a").json.update(`, "This ( is never closed", 2, 25],
  [scala`(__ \ "a).json.pick`, "This string is never closed", 1, 7],
  [scala`(__ \ “a”).json.pick`, "curly quotes", 1, 7],
  [scala`(__ \ 'name').json.pick`, "double quotes", 1, 7],
  ["val n = 1", "Found no transformer", 1, 1],
  ["x".repeat(1_000_001), "up to a million characters", 1, 1_000_001],
])("refusal %# names its cause and place", ([source, reason, line, column]) => {
  expect(refusal(source)).toMatchObject({ reason: expect.stringContaining(reason), line, column });
});

test("Scala is told from JSON and from other text", () => {
  expect(
    [PRUNE, "json.transform(t)", "Reads.pure(1)", 'Json.obj("a" -> 1)'].filter(looksLikeScala),
  ).toHaveLength(4);
  expect([JSON.stringify({ code: PRUNE }), "$.user.name", "It reads well"].filter(looksLikeScala)).toEqual(
    [],
  );
});
