import type { Snippet } from "../../src/import/snippets/load.ts";
import { Dice } from "../support/dice.ts";

// Seeded, well-typed Scala: transformers that nest combinators and lambdas in ways that nobody wrote down.

type Sort =
  "String" | "Int" | "Boolean" | "JsValue" | "JsObject" | "Option[String]" | "Option[Int]" | "Seq[Int]";
type Variables = readonly (readonly [name: string, sort: Sort])[];

const KEYS = ["s", "n", "o", "xs", "b"];

class Writer {
  private names = 0;

  constructor(private readonly dice: Dice) {}

  private key(likely: string): string {
    return JSON.stringify(this.dice.chance(0.8) ? likely : this.dice.pick(KEYS));
  }

  private path(likely: string): string {
    return `(__${this.dice.chance(0.25) ? ' \\ "o"' : ""} \\ ${this.key(likely)})`;
  }

  private lambda(sort: Sort, variables: Variables, body: (inner: Variables) => string): string {
    const name = `v${this.names++}`;
    return `((${name}: ${sort}) => ${body([...variables, [name, sort]])})`;
  }

  value(sort: Sort, variables: Variables, depth: number): string {
    const { dice } = this;
    const own = variables.filter(([, each]) => each === sort);
    if (own.length > 0 && dice.chance(depth <= 0 ? 0.9 : 0.25)) return dice.pick(own)[0];
    if (depth <= 0) return dice.pick(LITERALS[sort]);
    const of = (inner: Sort) => this.value(inner, variables, depth - 1);
    const to = (from: Sort, gives: Sort) =>
      this.lambda(from, variables, (inner) => this.value(gives, inner, depth - 1));
    const lookup = (likely: string) => `(${of("JsObject")} \\ ${this.key(likely)})`;
    const run = () => `${of("JsObject")}.transform(${this.transformer(variables, depth - 2)})`;
    const forms: Record<Sort, (() => string)[]> = {
      String: [
        () => `(${of("String")} + ${of("Int")})`,
        () => `${of("String")}.${dice.pick(["trim", "toUpperCase", "capitalize", 'replaceAll("a+", "x")'])}`,
        () => `${of("String")}.${dice.pick(["take", "drop", "takeRight", "dropRight"])}(${of("Int")})`,
        () => `${of("Option[String]")}.getOrElse[String](${of("String")})`,
        () => `${of("Option[Int]")}.fold[String](${of("String")})${to("Int", "String")}`,
        () => `${of("Seq[Int]")}.mkString("-")`,
      ],
      Int: [
        () => `(${of("Int")} ${dice.pick(["+", "-", "max"])} ${of("Int")})`,
        () => `(${of("Int")} ${dice.pick(["/", "%"])} ${dice.pick(["2", "(-3)"])})`,
        () => `${of("String")}.length`,
        () => `${of("Seq[Int]")}.${dice.pick(["sum", "size"])}`,
        () => `${of("Option[Int]")}.getOrElse[Int](${of("Int")})`,
        () => `Try(${lookup("n")}.as[Int] + ${of("Int")}).getOrElse[Int](${of("Int")})`,
      ],
      Boolean: [
        () => `(${of("Int")} ${dice.pick(["<", ">=", "==", "!="])} ${of("Int")})`,
        () => `(${of("Boolean")} ${dice.pick(["&&", "||", "=="])} ${of("Boolean")})`,
        () => `(!${of("Boolean")})`,
        () => `(${of("JsValue")} == ${of("JsValue")})`,
        () => `(${of("Option[Int]")} == ${of("Option[Int]")})`,
        () => `${of("Option[String]")}.${dice.pick(["exists", "forall"])}${to("String", "Boolean")}`,
        () => `${of("Seq[Int]")}.exists${to("Int", "Boolean")}`,
        () => `${lookup("b")}.isDefined`,
        () => `${run()}.isSuccess`,
      ],
      JsValue: [
        () => `(JsString(${of("String")}): JsValue)`,
        () =>
          `Json.toJson(${of(dice.pick(["Int", "Boolean", "Seq[Int]", "Option[Int]", "JsObject"] as const))})`,
        () => `${lookup("s")}.getOrElse(${of("JsValue")})`,
        () =>
          `((${of("JsValue")} match { case JsString(s) if ${of("Boolean")} => JsString(s + "!"); case JsNull => ${of("JsValue")}; case other => other }): JsValue)`,
      ],
      JsObject: [
        () =>
          `(${of("JsObject")} ++ Json.obj(${this.key("s")} -> ${of("JsValue")}, ${this.key("n")} -> ${of("Int")}))`,
        () => `(${of("JsObject")} - ${this.key("b")})`,
        () => `(${of("JsObject")} + (${of("String")} -> ${of("JsValue")}))`,
        () => `${of("JsObject")}.deepMerge(${of("JsObject")})`,
        () => `${lookup("o")}.asOpt[JsObject].getOrElse(${of("JsObject")})`,
        () => `${run()}.getOrElse(${of("JsObject")})`,
      ],
      "Option[String]": [
        () => `${lookup("s")}.asOpt[String]`,
        () => `${of("Option[Int]")}.map${to("Int", "String")}`,
        () => `${of("Option[String]")}.filter${to("String", "Boolean")}`,
        () => `${of("Option[String]")}.orElse(${of("Option[String]")})`,
      ],
      "Option[Int]": [
        () => `${lookup("n")}.asOpt[Int]`,
        () => `${of("Option[String]")}.flatMap${to("String", "Option[Int]")}`,
        () => `${of("Seq[Int]")}.${dice.pick(["headOption", "lastOption"])}`,
        () => `${of("Seq[Int]")}.find${to("Int", "Boolean")}`,
        () => `${of("Seq[Int]")}.lift(${of("Int")})`,
      ],
      "Seq[Int]": [
        () => `${lookup("xs")}.asOpt[Seq[Int]].getOrElse(${of("Seq[Int]")})`,
        () => `${of("Seq[Int]")}.map${to("Int", "Int")}`,
        () => `${of("Seq[Int]")}.filter${to("Int", "Boolean")}`,
        () => `${of("Seq[Int]")}.flatMap${to("Int", "Option[Int]")}`,
        () => `${of("Seq[Int]")}.sortBy${to("Int", "String")}`,
        () => `(${of("Seq[Int]")} :+ ${of("Int")})`,
      ],
    };
    return dice.chance(0.12)
      ? `(if (${of("Boolean")}) ${of(sort)} else ${of(sort)})`
      : dice.pick(forms[sort])();
  }

  /** A Reads, and the sort that it gives. */
  private reads(variables: Variables, depth: number): [string, Sort] {
    const [code, sort] = this.dice.pick<[string, Sort]>([
      [`${this.path("s")}.read[String]`, "String"],
      [`${this.path("n")}.read[Int](min(-1) keepAnd max(4))`, "Int"],
      [`${this.path("n")}.readWithDefault[Int](1)`, "Int"],
      [`${this.path("s")}.readNullable[String]`, "Option[String]"],
      [`${this.path("n")}.readNullable[Int]`, "Option[Int]"],
      [`${this.path("xs")}.read[Seq[Int]]`, "Seq[Int]"],
      [`${this.path("s")}.json.pick`, "JsValue"],
      ["of[JsObject]", "JsObject"],
    ]);
    if (!this.dice.chance(0.2)) return [code, sort];
    const test = this.lambda(sort, variables, (inner) => this.value("Boolean", inner, depth));
    return [`${code}.filter(JsonValidationError("error.test"))${test}`, sort];
  }

  /** A `Reads[JsObject]`. */
  transformer(variables: Variables, depth: number): string {
    const { dice } = this;
    const inner = () => this.transformer(variables, depth - 1);
    const withRead = (method: string, body: (within: Variables) => string) => {
      const [code, sort] = this.reads(variables, depth - 1);
      return `${code}.${method}${this.lambda(sort, variables, body)}`;
    };
    const plain = [
      () => `${this.path("b")}.json.prune`,
      () => `${this.path("s")}.json.pickBranch`,
      () => `${this.path("b")}.json.put(${this.value("JsValue", variables, 1)})`,
      () => "of[JsObject]",
    ];
    const nested = [
      () =>
        `(${inner()} ${dice.pick(["andThen", "andThen", "orElse", "or", "keepAnd", "andKeep"])} ${inner()})`,
      () => `(${inner()} and ${inner()}).reduce`,
      () => `${dice.pick(["__", '(__ \\ "o")'])}.json.update(${inner()})`,
      () =>
        `${this.path("b")}.json.copyFrom(${withRead("map", (within) => this.value("JsValue", within, depth))})`,
      () =>
        `${inner()}.map${this.lambda("JsObject", variables, (within) => this.value("JsObject", within, depth))}`,
      () => withRead("flatMap", (within) => this.transformer(within, depth - 1)),
      () => `(if (${this.value("Boolean", variables, depth - 1)}) ${inner()} else ${inner()})`,
      () =>
        `of[JsObject].flatMapResult${this.lambda("JsObject", variables, (within) => {
          const run = `${this.value("JsObject", within, depth - 1)}.transform(${this.transformer(within, depth - 1)})`;
          return `(if (${this.value("Boolean", within, depth - 1)}) JsError(__ \\ "e", "error.own") else ${run})`;
        })}`,
      () => {
        const parts = [this.reads(variables, depth - 1), this.reads(variables, depth - 1)];
        const params = parts.map(([, sort]) => [`v${this.names++}`, sort] as const);
        const body = this.value("JsObject", [...variables, ...params], depth);
        return `(${parts[0]![0]} and ${parts[1]![0]}).apply((${params.map((param) => param.join(": ")).join(", ")}) => ${body})`;
      },
    ];
    return dice.pick(depth <= 0 ? plain : nested)();
  }
}

const LITERALS: Record<Sort, string[]> = {
  String: ['"aa b"', '""', '"s"'],
  Int: ["0", "2", "(-1)"],
  Boolean: ["true", "false"],
  JsValue: ["(JsNull: JsValue)", "(JsFalse: JsValue)", '(JsString("s"): JsValue)'],
  JsObject: ["Json.obj()", 'Json.obj("n" -> 3, "s" -> "x", "o" -> Json.obj("s" -> JsNull))'],
  "Option[String]": ['Option("a")', "Option.empty[String]"],
  "Option[Int]": ["Option(1)", "Option.empty[Int]"],
  "Seq[Int]": ["Seq(2, 0, 1)", "Seq.empty[Int]"],
};

function randomInput(dice: Dice, depth = 2): object {
  const fitting = {
    s: dice.pick([" aab ", "", "s", "n"]),
    n: dice.below(8) - 2,
    o: depth > 0 ? randomInput(dice, depth - 1) : {},
    xs: dice.list(0, 3, () => dice.below(5) - 1),
    b: dice.chance(0.5),
  };
  const members = Object.entries(fitting).filter(() => dice.chance(0.88));
  return Object.fromEntries(
    members.map(([key, value]) => [key, dice.chance(0.1) ? dice.pick([null, 1.5, "x"]) : value]),
  );
}

export function randomSnippets(seed: number, count: number): Snippet[] {
  const dice = new Dice(seed);
  return Array.from({ length: count }, (_, index) => ({
    name: `random ${seed}/${index}`,
    code: `val t = ${new Writer(dice).transformer([], 2 + dice.below(3))}`,
    inputs: dice.list(10, 10, () => JSON.stringify(randomInput(dice))),
    settings: {},
  }));
}
