import { lenient } from "../../../engine/expression/lenient.ts";
import { parseExpression, splitSortKey } from "../../../engine/expression/parse.ts";
import { operandPath, type Expression } from "../../../engine/expression/tree.ts";
import { sharedKeyNames } from "../../../engine/steps/join-lists.ts";
import { unnestKeys } from "../../../engine/steps/unnest.ts";
import type { Pipeline } from "../../../engine/recipe/recipe.ts";
import { compilePattern } from "../../../engine/text/regex.ts";
import { parsePath } from "../../../json/paths/parse-path.ts";
import { isDescent, isKeyPath, isSelector, isWildcard, type Path } from "../../../json/paths/path.ts";
import { parseJson } from "../../../json/reading/parse.ts";
import { conditionFunction, expressionReads, type Use } from "../expressions/index.ts";
import { scalaNumber, scalaString } from "../literals.ts";
import { atom, isLonger, type Piece } from "../piece.ts";
import { givingObject, type Reads } from "../reads.ts";
import type { Scope, Variable } from "../scope.ts";
import { aroundWildcard, isPlayPlain, jsPath, segmentList } from "../paths.ts";
import { jsValue, regexConstant } from "../values.ts";
import type { Notation } from "./form.ts";
import { canRemoveInTurn, removal } from "./removal.ts";

/** What writing a field needs of the step around it. */
export interface Surroundings {
  readonly scope: Scope;
  readonly fields: Readonly<Record<string, unknown>>;
  /** The step's input, if a condition in its path reads that. */
  readonly parent: Variable | undefined;
  /** The Reads of what `write` reads from each item. */
  readonly overItems: (write: () => Piece) => Piece;
  /** The templates for the options of this field. */
  readonly words: Readonly<Record<string, string>> | undefined;
  /** A name for its value, should it be long enough to get one. */
  readonly wish: string;
  readonly pipeline: (steps: Pipeline, as: "steps" | "checks" | "objectSteps") => Reads;
}

/** Gives the way to write a stored value, if this notation can hold it. */
type Writing = (stored: never) => ((around: Surroundings) => Piece | Piece[]) | undefined;

const text = (value: string): Piece => atom(scalaString(value));

function onPath(write: (path: Path) => Piece | undefined | false): Writing {
  return (stored: string) => {
    const piece = write(parsePath(stored));
    return piece ? () => piece : undefined;
  };
}

function aroundEvery(write: (before: Path, after: Path) => Piece | false): Writing {
  return onPath((path) => {
    const parts = aroundWildcard(path);
    return parts && write(...parts);
  });
}

function asKey(path: Path): Piece | false {
  return path.length === 1 && isKeyPath(path) && text(path[0]!);
}

/** An expression that is longer than this gets a name, so that the steps stay readable as a list. */
const LONGEST_INLINE = 72;

function namedExpression(node: Expression, use: Use, { scope, wish }: Surroundings): Reads {
  return scope.named(
    wish,
    () => expressionReads(node, scope, use),
    (reads) => isLonger(reads, LONGEST_INLINE),
  );
}

function expression(use: Use): Writing {
  return (stored: string) => (around) => namedExpression(parseExpression(stored), use, around);
}

export const NOTATIONS: Readonly<Record<Notation, Writing>> = {
  key: onPath(asKey),
  searchKey: onPath(([first, more]) => more === undefined && isDescent(first) && text(first.descend)),
  keyPath: onPath((path) => isKeyPath(path) && jsPath(path)),
  deepKeyPath: onPath((path) => path.length > 0 && isKeyPath(path) && jsPath(path)),
  plainPath: onPath((path) => isPlayPlain(path) && jsPath(path)),
  playPath: onPath((path) => isPlayPlain(path.filter((segment) => !isDescent(segment))) && jsPath(path)),
  starPath: onPath((path) => {
    const keys = path.map((segment) => (isWildcard(segment) ? "*" : segment));
    return keys.length > 0 && isKeyPath(keys) && !path.includes("*") && jsPath(keys);
  }),
  fromEndPath: onPath((path) => !path.some(isSelector) && jsPath(path)),
  listKeys: onPath((path) => jsPath(unnestKeys(path)!)),
  beforeEvery: aroundEvery(jsPath),
  afterEvery: aroundEvery((_, after) => jsPath(after)),
  keysBeforeEvery: aroundEvery((before) => isKeyPath(before) && jsPath(before)),
  keyAfterEvery: aroundEvery((_, after) => asKey(after)),
  segments:
    (stored: string) =>
    ({ scope, parent }) =>
      segmentList(parsePath(stored), scope, (segment) => conditionFunction(segment, scope, parent)),
  removal(stored: readonly string[]) {
    const paths = stored.map((each) => parsePath(each));
    return canRemoveInTurn(paths) ? ({ scope }) => removal(paths, scope) : undefined;
  },
  json: (stored: string) => () => atom(jsValue(parseJson(stored))),
  number: (stored: string) => () => atom(scalaNumber(stored.trim())),
  errorArgument: (stored: string) => () =>
    atom(scalaNumber(stored.trim()).replace(/^BigDecimal.*/, "JsNumber($&)")),
  text: (stored: string) => () => text(stored),
  plainText: (stored: string) => (/[$\\]/.test(stored) ? undefined : () => text(stored)),
  plain: (stored: number | boolean) => () => atom(String(stored)),
  regex:
    (stored: string) =>
    ({ scope }) =>
      regexConstant(stored, scope),
  groupNames: (stored: string) => () =>
    compilePattern(stored).groups.flatMap((name) => (name ? text(name) : [])),
  word:
    (stored: string) =>
    ({ scope, words }) =>
      scope.fill(words![stored]!),
  steps: (steps: Pipeline) => (around) => around.pipeline(steps, "steps"),
  checks: (steps: Pipeline) => (around) => around.pipeline(steps, "checks"),
  objectSteps: (steps: Pipeline) => (around) => givingObject(around.pipeline(steps, "objectSteps")),
  constant([only, ...more]: Pipeline) {
    const fits = only?.op === "pure" && !only.off && more.length === 0;
    return fits ? () => atom(jsValue(parseJson(only.value))) : undefined;
  },
  expression: expression("json"),
  truth: expression("truth"),
  list: expression("list"),
  keyText: expression("key"),
  matchKey: expression("matchKey"),
  lenientTruth: (stored: string) => (around) =>
    namedExpression(lenient(parseExpression(stored)), "truth", around),
  sortKey: (stored: string) => (around) => {
    const { by, descending } = splitSortKey(stored);
    const keys = around.overItems(() => namedExpression(parseExpression(by), "json", around));
    return around.scope.fill(descending ? "descendingBy($keys)" : "ascendingBy($keys)", { keys });
  },
  listPath: (stored: string) => () => jsPath(operandPath(parseExpression(stored))),
  sharedKeys:
    (stored: string) =>
    ({ fields }) =>
      sharedKeyNames(parseExpression(stored), parseExpression(fields.rightKey as string)).map(text),
};
