import { parseCondition } from "../../../engine/expression/parse.ts";
import { plainStart } from "../../../engine/issues/failure.ts";
import {
  isDescent,
  isSlice,
  isWildcard,
  type Condition,
  type Descent,
  type Path,
  type PlainPath,
  type Selector,
  type Slice,
} from "../../../json/paths/path.ts";
import type { Code } from "../../layout.ts";
import { stringLiteral } from "../syntax.ts";
import { method } from "./code.ts";
import type { ExpressionWriter } from "./expressions.ts";
import { helper } from "./helpers/index.ts";
import { bare, placeBelow } from "./place.ts";
import { made, typedVariable, valueAt, variable, type Value } from "./value.ts";

function bounds({ slice: { start, end, step } }: Slice): Code[] {
  const all = [start, end, step === 1 ? undefined : step];
  return all.slice(0, all.findLastIndex((bound) => bound !== undefined) + 1).map(String);
}

/** Whether a slice or a condition takes the writer's current value, which is at `index` in `parent`. */
export function isTaken(
  writer: ExpressionWriter,
  selector: Slice | Condition,
  parent: Code,
  index: Value,
): Code {
  if (isSlice(selector)) return helper("inSlice", parent, index.code, ...bounds(selector));
  return writer.on(writer.current, writer.scope.enter({ index })).truth(parseCondition(selector));
}

/** The same as a function of the child, its index and its parent. */
export function selectorTest(writer: ExpressionWriter, selector: Slice | Condition): Code {
  const { place } = writer.current;
  return writer.scope.lambda(["item", ["i", "j", "k"], "items"], (scope, item, index, parent) =>
    isTaken(
      writer.on(variable(item, bare(place)), scope),
      selector,
      parent,
      typedVariable(index, place, "number"),
    ),
  );
}

function hitsIn(
  writer: ExpressionWriter,
  { code, kind, isLiteral }: Value,
  segment: Selector | Descent,
): Code {
  if (isDescent(segment)) return helper("search", code, stringLiteral(segment.descend));
  const children =
    kind === "array" && !isLiteral ? code : helper(isSlice(segment) ? "itemsOf" : "childrenOf", code);
  if (isWildcard(segment)) return children;
  if (!isSlice(segment)) return method(children, "filter", selectorTest(writer, segment));
  if (segment.slice.step === 1) return method(children, "slice", ...bounds(segment));
  const taken = method(children, "filter", selectorTest(writer, segment));
  return segment.slice.step < 0 ? method(taken, "reverse") : taken;
}

/** The array of all that `path` matches, in reading order. */
export function select(writer: ExpressionWriter, value: Value, path: Path): Value {
  const start = plainStart(path) as PlainPath;
  const from = valueAt(value, start);
  const [segment, ...rest] = path.slice(start.length);
  let hits =
    segment === undefined ? helper("found", from.code) : hitsIn(writer, from, segment as Selector | Descent);
  if (rest.length > 0) {
    const further = writer.scope.lambda(
      ["item"],
      (scope, item) => select(writer.on(writer.current, scope), variable(item, from.place), rest).code,
    );
    hits = method(hits, "flatMap", further);
  }
  return { ...made(hits, value, "array"), place: bare(placeBelow(value.place, start)), name: from.name };
}
