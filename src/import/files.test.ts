import { describe, expect, test } from "vitest";
import { briefly } from "../engine/testing.ts";
import { importScala, type ImportOptions } from "./index.ts";

const scala = String.raw;
const prune = (key: string) => scala`(__ \ "${key}").json.prune`;
const INPUT = '{"a":1,"b":2,"c":3}';

function imported(text: string, files: Record<string, string> = {}, options: ImportOptions = {}) {
  const others = Object.entries(files).map(([name, code]) => ({ name, text: code }));
  return importScala(text, { others, ...options });
}

function resultOf(...args: Parameters<typeof imported>): string {
  const { recipe, untranslated } = imported(...args);
  expect(untranslated).toEqual([]);
  return briefly(recipe, INPUT);
}

describe("other files", () => {
  const FILES = {
    "x/Keys.scala": `package app.x\nobject Keys { val drop = ${prune("a")} }`,
    "y/Keys.scala": `package app\npackage y\nobject Keys { val drop = ${prune("b")} }`,
    "z/package.scala": `package app\npackage object z { val drop = ${prune("c")} }`,
    "Broken.scala": "package other\nobject Broken { (",
  };

  test.for([
    ["package app.x\nobject M { val t = Keys.drop }", '{"b":2,"c":3}'],
    ["package app.x\nimport app.y.Keys\nobject M { val t = Keys.drop }", '{"a":1,"c":3}'],
    ["package app\nimport y._\nobject M { val t = Keys.drop }", '{"a":1,"c":3}'],
    ["package m\nimport app.x.Keys.{drop as gone}\nval t = gone andThen app.y.Keys.drop", '{"c":3}'],
    ["package app.z\nobject M { val t: Reads[JsObject] = drop }", '{"a":1,"b":2}'],
  ])("are found by package and import: %s", ([text, result]) => expect(resultOf(text!, FILES)).toBe(result));

  test("one that is neither imported nor in the package is not taken", () => {
    expect(imported("package m\nval t: Reads[JsObject] = Keys.drop", FILES).questions).toMatchObject([
      { name: "Keys.drop" },
    ]);
  });

  test("only those that are needed are parsed, and one that cannot be is named", () => {
    expect(imported("package app.x\nval t = Keys.drop", FILES)).toMatchObject({
      filesRead: ["x/Keys.scala"],
      warnings: [],
    });
    expect(imported("package other\nval t: Reads[JsObject] = Broken.t", FILES).warnings).toMatchObject([
      { message: expect.stringContaining("Broken.scala is passed over: This ( is never closed") },
    ]);
  });

  test("of two that define a name, the nearer counts, and not that of a test", () => {
    const keys = (key: string) => `package p\nobject Keys { val drop = ${prune(key)} }`;
    const files = {
      "one/app/K.scala": keys("a"),
      "two/test/K.scala": keys("b"),
      "two/lib/K.scala": keys("c"),
    };
    expect(resultOf("package p\nval t = Keys.drop", files, { name: "two/M.scala" })).toBe('{"a":1,"b":2}');
  });

  test("an injected trait is its only implementation, with a warning", () => {
    const files = {
      "T.scala": "package p\ntrait Hider { def hide: Reads[JsObject] }",
      "I.scala": `package p\nclass Real @Inject() () extends Hider { def hide = ${prune("b")} }`,
    };
    const text =
      'package p\n@Singleton\nclass M @Inject()(@Named("h") hider: Hider)(implicit ec: EC) { val t = hider.hide }';
    expect(resultOf(text, files)).toBe('{"a":1,"c":3}');
    expect(imported(text, files).warnings).toMatchObject([
      { message: expect.stringContaining("hider for a Real") },
    ]);
  });

  test("a setting is a parameter", () => {
    const files = {
      "C.scala": 'class Config(c: Configuration) { val region: String = c.get[String]("app.region") }',
    };
    const text = scala`class M(config: Config) { val t = (__ \ "r").json.put(JsString(config.region)) }`;
    expect(imported(text, files).recipe.params).toEqual([{ name: "config_c_app_region", value: '""' }]);
  });

  test("classes that extend each other end", () => {
    expect(resultOf(`trait A extends B { val t = ${prune("a")} }\ntrait B extends A`)).toBe('{"b":2,"c":3}');
  });
});

describe("a part never passes for the whole", () => {
  test.for([
    `def f(js: JsValue): JsValue = sign(js.transform(${prune("a")}).get)`,
    `def f(js: JsValue) = sign(js.transform(${prune("a")}))`,
    `def f(js: JsValue): Future[JsObject] = store(js.transform(${prune("a")}))`,
    `val f: JsValue => JsValue = js => sign(js.transform(${prune("a")}).get)`,
    `val a = ${prune("a")}\nval f = logged(a)`,
  ])("%s", (text) => expect(imported(text)).toMatchObject({ entry: "f", untranslated: [{}] }));

  test("a call inside other code says what it is a part of", () => {
    expect(imported(`def save = Action { r => Ok(r.body.transform(${prune("a")}).get) }`).partOf).toBe(
      "save",
    );
  });

  test("a val of a parent warns of the null that a subclass leaves it", () => {
    const text =
      scala`trait T { val key: String; val t = (__ \ key).json.prune }` +
      '\nobject O extends T { val key = "a" }';
    expect(imported(text)).toMatchObject({
      entry: "O.t",
      warnings: [{ message: expect.stringContaining("still null") }],
    });
  });

  test("a default is the parameter's first value", () => {
    const text = scala`def f(key: String = "b", at: JsPath = __ \ "a") = (__ \ key).json.prune andThen at.json.prune`;
    expect(imported(text).recipe.params).toEqual([
      { name: "key", value: '"b"' },
      { name: "at", value: '"$.a"' },
    ]);
    expect(resultOf(text)).toBe('{"c":3}');
  });
});

test.for([
  `val main = ${prune("a")}\nprivate val spare = ${prune("b")}`,
  `val main = ${prune("a")}\ncase class C(n: Int)\nimplicit val format = Json.format[C]`,
  `val main = ${prune("a")}\nval lower: Reads[JsString] = of[String].map(s => JsString(s.toLowerCase))`,
  `val main = ${prune("a")}\ndef optional(inner: Reads[JsObject]) = inner orElse of[JsObject]`,
  `val a = ${prune("a")}\nval main = a andThen a\nval spare = ${prune("b")}`,
])("the main transformer is chosen: %s", (text) => expect(imported(text).entry).toBe("main"));

test.for([
  `Here's my transformer (it doesn't work):\n\nval t = ${prune("a")}\n\nWhy does it fail? Thanks!`,
  `My code:\n${prune("a")}\nThe output is wrong, isn't it`,
  `# Cleaning\nUse "this (one:\n\`\`\`json\n{"a": 1\n\`\`\`\nand then\n\`\`\`scala\n${prune("a")}\n\`\`\`\nThat's all.`,
  `/*\nThe key that we drop is */ val key = """\nNot a word is lost\n""".trim.take(8).takeRight(4).take(1)\nval t = (__ \\ key).json.prune`,
])("code among prose: %s", (text) => expect(resultOf(text)).toBe('{"b":2,"c":3}'));

test("Scala 3's enum, extension and using", () => {
  const text = scala`enum Mode:
  case Keep, Drop
extension (path: JsPath)
  def gone: Reads[JsObject] = path.json.prune
def t(mode: Mode = Mode.Drop) = if mode == Mode.Drop then __.read(using (__ \ "a").gone) else of[JsObject]`;
  expect(resultOf(text)).toBe('{"b":2,"c":3}');
  const { recipe } = imported(text);
  expect(briefly({ ...recipe, params: [{ name: "mode", value: '"drop"' }] }, INPUT)).toBe(
    "$ error.parameter",
  );
});

describe("the recipe is readable", () => {
  test("a val that is used twice or is large is a rule of its name", () => {
    const large = Array.from({ length: 12 }, (_, i) => prune(`k${i}`)).join(" andThen ");
    const text = `val twice = ${prune("a")}\nval once = ${prune("b")}\nval large = ${large}\nval t = twice andThen once andThen large andThen twice`;
    const { steps, rules } = imported(text).recipe;
    expect(steps.map((step) => (step.op === "rule" ? step.name : step.op))).toEqual([
      "twice",
      "prune",
      "large",
      "twice",
    ]);
    expect(rules!.map(({ name, steps: inner }) => [name, inner.length])).toEqual([
      ["twice", 1],
      ["large", 12],
    ]);
  });

  test.for([
    [scala`of[JsValue].map(js => JsBoolean(js.transform((__ \ "a").json.pick).isSuccess))`, "exists(a)"],
    ["of[Seq[Int]].map(xs => Json.toJson(xs.filter(_ > 1).distinct))", "distinct(filter($, $ > 1))"],
    ["of[Seq[Int]].map(xs => JsBoolean(xs.forall(_ > 1)))", "all($, $ > 1)"],
  ])("%s is one expression", ([text, expression]) => {
    expect(imported(text!).recipe.steps.at(-1)).toEqual({ op: "compute", expression });
  });

  test("what is not translated is small, and carries what it needs", () => {
    const text = scala`import org.acme.Digest
object M {
  private val salt = "s"
  private def hash(s: String) = Digest.of(salt + s)
  def hide(key: String) = (__ \ key).json.update(of[String].map(s => JsString(hash(key + s))))
  val t = hide("a")
}`;
    const code = `{
  import org.acme.Digest
  val key = "a"
  def hash(s: String) = Digest.of(salt + s)
  lazy val salt = "s"

  of[String].map(s => JsString(hash(key + s)))
}`;
    expect(imported(text).recipe.steps).toMatchObject([{ op: "update", steps: [{ op: "scala", code }] }]);
  });
});
