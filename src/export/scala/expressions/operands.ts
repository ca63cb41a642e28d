import type { Expression } from "../../../engine/expression/tree.ts";
import type { PlainPath } from "../../../json/paths/path.ts";
import type { Kind } from "../../../json/values/value.ts";
import { scalaString } from "../literals.ts";
import { atom, type Piece } from "../piece.ts";
import type { Holes } from "../template.ts";
import { isPlayPlain, jsPath } from "../paths.ts";
import type { Block } from "./block.ts";
import { NODES, READERS, type Reader } from "./forms.ts";
import { asJson, isNumber, type Typed } from "./typed.ts";

const KINDS: Readonly<Record<string, Kind>> = {
  String: "string",
  BigDecimal: "number",
  Int: "number",
  Boolean: "boolean",
  JsArray: "array",
  JsObject: "object",
};

/** The path of an operand that is read straight from the input. Play reports its errors there. */
export function inputPath(node: Expression): PlainPath | undefined {
  return node.type === "path" && !node.from && isPlayPlain(node.path) ? node.path : undefined;
}

/** A name for the value of an expression. */
export function nameOf(node: Expression): string {
  if (node.type === "variable") return node.name;
  if (node.type !== "path") return "value";
  return node.path.findLast((segment) => typeof segment === "string") ?? "value";
}

/** Writes the expressions that are on one input. Each operand is checked before the next is evaluated. */
export abstract class Operands {
  constructor(readonly block: Block) {}

  /** The value of an expression that is no plain path from the input. */
  protected abstract computed(node: Expression): Typed;

  value(node: Expression): Typed {
    const path = inputPath(node);
    if (!path) return this.computed(node);
    return path.length === 0 ? this.block.input() : this.read(node, READERS.any);
  }

  /** The value as the reader gives it. One that already has its type needs no check. */
  read(node: Expression, reader: Reader, holes: Holes = {}, passes?: (value: Typed) => boolean): Typed {
    const path = inputPath(node);
    if (path) return this.block.bind(nameOf(node), reader.type, this.readerAt(path, reader, holes));
    const value = this.computed(node);
    const fits = passes ? passes(value) : reader.type === (isNumber(value) ? "BigDecimal" : value.type);
    if (fits) return value;
    const checked = this.fill(NODES.readFrom, {
      value: asJson(value),
      reader: this.readerAt([], reader, holes),
    });
    return this.block.bind(nameOf(node), reader.type, checked);
  }

  /** The value, which must have one of the kinds if any are given. */
  ofKind(node: Expression, kinds: readonly Kind[]): Typed {
    const [only, other] = kinds;
    if (!only) return this.value(node);
    if (!other && only !== "null") return this.read(node, READERS[only]);
    const holes = { kinds: kinds.map((kind) => atom(scalaString(kind))) };
    return this.read(node, READERS.oneOf, holes, ({ type }) => kinds.includes(KINDS[type]!));
  }

  /** The value, which must have the kind of `model`. */
  like(node: Expression, model: Typed): Typed {
    const kind = KINDS[model.type];
    if (kind) return this.ofKind(node, [kind]);
    return this.read(node, READERS.oneOf, { kinds: [this.fill("kindOf($model)", { model })] }, () => false);
  }

  fill(template: string, holes: Holes): Piece {
    return this.block.scope.fill(template, holes);
  }

  private readerAt(path: PlainPath, { code }: Reader, holes: Holes): Piece {
    const template = path.length === 0 ? code.replace("$path.read[", "Reads.of[") : code;
    return this.fill(template, { ...holes, path: jsPath(path) });
  }
}
