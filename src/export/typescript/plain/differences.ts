import { compileRecipe, type Observer } from "../../../engine/compile.ts";
import { Failure } from "../../../engine/issues/failure.ts";
import { issueMessage } from "../../../engine/issues/locate.ts";
import type { NumberOperation, Platform } from "../../../engine/platform.ts";
import type { Recipe } from "../../../engine/recipe/recipe.ts";
import { runProgram, type Outcome } from "../../../engine/run.ts";
import { formatPath, type Path } from "../../../json/paths/path.ts";
import { preview } from "../../../json/printing/preview.ts";
import { jsonArray, jsonNumber, jsonObject } from "../../../json/values/build.ts";
import { compareNumbers, Decimal } from "../../../json/values/decimal.ts";
import { makerOf } from "../../../json/values/provenance.ts";
import { isContainer, type Json } from "../../../json/values/value.ts";

// Where JavaScript's numbers or key order change a result. Generated code is never run for this: the engine runs a
// second time, with doubles and with JavaScript's objects.

const OPERATIONS: Readonly<Record<NumberOperation, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  power: (a, b) => a ** b,
  sqrt: Math.sqrt,
};

const MOST_SPELLINGS = 50;

/** Stands for Infinity, which JSON cannot spell. */
const INFINITY = "9e999";

function doubleText(number: number): string {
  return Number.isFinite(number) ? String(number) : `${number < 0 ? "-" : ""}${INFINITY}`;
}

class JavaScript implements Platform {
  /** The numbers that JavaScript writes with an exponent and the engine, in text, without. */
  readonly withExponent = new Set<string>();
  private readonly held = new WeakSet<Json>();

  hold(value: Json): Json {
    if (value.kind === "number") {
      const text = doubleText(Number(value.text));
      if (text.includes("e") && !text.endsWith(INFINITY) && this.withExponent.size < MOST_SPELLINGS)
        this.withExponent.add(text);
      return text === value.text ? value : jsonNumber(text, value);
    }
    if (!isContainer(value) || this.held.has(value)) return value;
    const copy =
      value.kind === "array"
        ? jsonArray(
            value.values().map((item) => this.hold(item)),
            value,
          )
        : jsonObject(
            Object.entries(Object.fromEntries(value.entries())).map(([key, child]) => [
              key,
              this.hold(child),
            ]),
            value,
          );
    this.held.add(copy);
    return copy;
  }

  calculate(operation: NumberOperation, a: number, b: number): string {
    return doubleText(OPERATIONS[operation](a, b));
  }
}

export interface Difference {
  /** The step that made the value, if one did. */
  readonly step?: string;
  readonly message: string;
}

const MOST_DIFFERENCES = 5;

function* differencesAt(
  path: Path,
  exact: Json,
  approximate: Json,
  spellings: readonly (readonly [string, string])[],
): Generator<Difference> {
  const maker = makerOf(exact);
  const at = (says: string): Difference => ({
    step: maker?.[0] === "$" ? undefined : maker,
    message: `${formatPath(path)} ${says}`,
  });
  const keysOf = (value: Json): readonly string[] => (value.kind === "object" ? value.keys : []);
  const texts = exact.kind === "string" ? [exact.value] : keysOf(exact);
  const respelled = spellings.find(([plain]) => texts.some((text) => text.includes(plain)));
  if (respelled) yield at(`has ${respelled[0]} in text, which JavaScript writes as ${respelled[1]}`);

  const isAlike =
    isContainer(exact) && approximate.kind === exact.kind && approximate.length === exact.length;
  if (exact.kind === "array" && approximate.kind === "array" && isAlike) {
    for (let i = 0; i < exact.length; i++)
      yield* differencesAt([...path, i], exact.at(i)!, approximate.at(i)!, spellings);
  } else if (
    exact.kind === "object" &&
    approximate.kind === "object" &&
    isAlike &&
    exact.keys.every((key) => approximate.get(key))
  ) {
    if (exact.keys.some((key, i) => key !== approximate.keys[i]))
      yield at("has its keys in another order in JavaScript, which puts whole numbers first");
    for (const [key, child] of exact.entries())
      yield* differencesAt([...path, key], child, approximate.get(key)!, spellings);
  } else if (!isSameScalar(exact, approximate))
    yield at(`is ${preview(exact)}, but ${preview(approximate).replace(INFINITY, "Infinity")} in JavaScript`);
}

function isSameScalar(a: Json, b: Json): boolean {
  if (a.kind === "number") return b.kind === "number" && compareNumbers(a.text, b.text) === 0;
  if (a.kind === "string" || a.kind === "boolean") return b.kind === a.kind && a.value === b.value;
  return a.kind === "null" && b.kind === "null";
}

function* between(
  exact: Outcome,
  approximate: Outcome,
  withExponent: Iterable<string>,
): Generator<Difference> {
  if (exact.ok && approximate.ok) {
    const spellings = [...withExponent].flatMap((text) =>
      [new Decimal(text).toFixed(), text.toUpperCase()].map((other) => [other, text] as const),
    );
    yield* differencesAt([], exact.value, approximate.value, spellings);
    return;
  }
  const [here, there] = [exact, approximate].map((outcome) => (outcome.ok ? [] : outcome.errors));
  const index = Array.from({ length: Math.max(here!.length, there!.length) }).findIndex(
    (_, i) => here![i]?.key !== there![i]?.key,
  );
  if (index < 0) return;
  const issue = here![index] ?? there![index]!;
  yield {
    step: issue.step,
    message: `${issueMessage(issue)}, but ${here![index] ? "not" : "only"} in JavaScript`,
  };
}

/** Gives, for an input, the first few places where the plain export's result is not the engine's. */
export function javaScriptDifferences(recipe: Recipe): (input: Json) => Difference[] {
  const platform = new JavaScript();
  const holding: Observer = (_, run) => (value, context) => {
    const result = run(value, context);
    return result instanceof Failure ? result : platform.hold(result);
  };
  const exact = compileRecipe(recipe);
  const inJavaScript = compileRecipe(recipe, holding, undefined, platform);
  return (input) => {
    const found: Difference[] = [];
    const approximate = runProgram(inJavaScript, platform.hold(input));
    for (const difference of between(runProgram(exact, input), approximate, platform.withExponent)) {
      if (found.push(difference) === MOST_DIFFERENCES) break;
    }
    return found;
  };
}
