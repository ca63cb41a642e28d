import { parseCondition } from "../../../engine/expression/parse.ts";
import type { Expression } from "../../../engine/expression/tree.ts";
import { isCondition, type PlainPath } from "../../../json/paths/path.ts";
import { scalaString } from "../literals.ts";
import { atom, called, joined, type Piece } from "../piece.ts";
import type { Variable } from "../scope.ts";
import { aroundWildcard, isPlayPlain, jsPath, segmentList } from "../paths.ts";
import { withParent } from "../variables.ts";
import { NODES } from "./forms.ts";
import { nameOf } from "./operands.ts";
import { asJson, typed, type Typed } from "./typed.ts";
import type { Writer } from "./writer.ts";

type PathNode = Extract<Expression, { type: "path" }>;
type IndexNode = Extract<Expression, { type: "index" }>;

export const LOOKUP = "JsLookupResult";

export function asLookup(value: Typed): Typed {
  return value.type === LOOKUP ? value : typed(LOOKUP, called("JsDefined", asJson(value)));
}

/** `start \ "a" \ 0` */
export function below(start: Typed, path: PlainPath): Typed {
  if (path.length === 0) return start;
  const keys = path.map((segment) =>
    atom(typeof segment === "string" ? scalaString(segment) : String(segment)),
  );
  return typed(LOOKUP, joined("\\", [asJson(start), ...keys]));
}

function startOf({ from }: PathNode, writer: Writer): Typed {
  return from ? asJson(writer.value(from)) : writer.block.input();
}

function keyOf({ key }: IndexNode, writer: Writer): Typed {
  return asJson(writer.ofKind(key, ["string", "number"]));
}

/** A path into another value, or one that gives the array of its hits. */
export function pathValue(node: PathNode, writer: Writer): Typed {
  const { path } = node;
  const target = startOf(node, writer);
  if (isPlayPlain(path)) {
    const found = asLookup(below(target, path));
    return writer.block.bind(nameOf(node), "JsValue", writer.fill(NODES.mustExist, { found }));
  }
  const [before, after] = aroundWildcard(path) ?? [];
  if (before && after)
    return typed(
      "JsArray",
      writer.fill(NODES.collectEach, { list: asLookup(below(target, before)), path: jsPath(after) }),
    );
  const { scope } = writer.block;
  const hits = (parent?: Variable): Piece => {
    const segments = segmentList(path, scope, (segment) =>
      writer.perItem(parseCondition(segment), ["boolean"], parent),
    );
    return writer.fill(NODES.selectAll, { target, path: segments });
  };
  if (!path.filter(isCondition).some((segment) => writer.readsParent(parseCondition(segment))))
    return typed("JsArray", hits());
  const reads = withParent(true, scope, (parent) => ({
    ...called("Reads.pure", hits(parent)),
    type: "JsArray",
  }));
  return writer.block.bind(nameOf(node), "JsArray", reads);
}

export function indexValue(node: IndexNode, writer: Writer): Typed {
  const target = asJson(writer.value(node.target));
  const found = writer.fill(NODES.childAt, { target, key: keyOf(node, writer) });
  return writer.block.bind("item", "JsValue", writer.fill(NODES.mustExist, { found }));
}

/** As `writer.value`, but a path that may lead nowhere gives a JsLookupResult. */
export function maybeValue(node: Expression, writer: Writer): Typed {
  if (node.type === "path" && isPlayPlain(node.path))
    return below(node.from ? maybeValue(node.from, writer) : writer.block.input(), node.path);
  if (node.type !== "index") return writer.value(node);
  const target = maybeValue(node.target, writer);
  if (target.type !== LOOKUP)
    return typed(LOOKUP, writer.fill(NODES.childAt, { target: asJson(target), key: keyOf(node, writer) }));
  const { block, value } = writer.branch((inner) => keyOf(node, inner));
  return writer.block.bind(
    "item",
    LOOKUP,
    writer.fill(NODES.childIfAny, { target, key: block.yielding(value) }),
  );
}
