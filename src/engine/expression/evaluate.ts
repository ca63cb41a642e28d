import {
  jsonArray,
  jsonBoolean,
  jsonNumber,
  jsonObject,
  jsonString,
  relabel,
} from "../../json/values/build.ts";
import { compareJson, jsonEquals } from "../../json/values/compare.ts";
import { isWhole } from "../../json/values/decimal.ts";
import { shallowMerge } from "../../json/values/merge.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { isPlain, ROOT, type Path } from "../../json/paths/path.ts";
import { preview } from "../../json/printing/preview.ts";
import { childOf, select, valueAtPath } from "../../json/paths/select.ts";
import { JsonObject, type Json, type JsonArray, type Kind } from "../../json/values/value.ts";
import { guardSize, type Context } from "../context.ts";
import type { Site } from "../declaration/definition.ts";
import { fail, Failure, missing, wrongKind } from "../issues/failure.ts";
import { keyOf, textOf } from "../text/scalars.ts";
import { calculate } from "./arithmetic.ts";
import { orThrow, type Compute, type Operands, type Takes } from "./functions/definition.ts";
import { FUNCTIONS, type FunctionName } from "./functions/index.ts";
import type { BinaryOperator, Expression } from "./tree.ts";

/*
 * Operands are evaluated from left to right, each one's kind is checked before the next is evaluated,
 * and the first error ends it. Play's path of an error is the operand's when the operand is a plain path
 * from the current value and is missing or of the wrong kind. Otherwise it is empty.
 */

export interface Evaluate {
  readonly value: (current: Json, context: Context) => Json | Failure;
  /** The value, which must be true or false. */
  readonly test: (current: Json, context: Context) => boolean | Failure;
  /** The value, which must be a scalar, as a key. */
  readonly key: (current: Json, context: Context) => string | Failure;
}

const SCALAR = ["string", "number", "boolean", "null"] as const;

export function compileExpression(expression: Expression, site: Site): Evaluate {
  const compiler = new Compiler(site);
  return {
    value: caught(compiler.value(expression)),
    test: caught(compiler.truth(expression)),
    key: caught(compiler.key(expression)),
  };
}

function caught<Value>(compute: Compute<Value>): Compute<Value | Failure> {
  return (current, context) => {
    try {
      return compute(current, context);
    } catch (thrown) {
      if (thrown instanceof Failure) return thrown;
      throw thrown;
    }
  };
}

/** The path that Play reports for an issue of this operand. */
export function operandPath(node: Expression): Path {
  return node.type === "path" && !node.from && isPlain(node.path) ? node.path : ROOT;
}

/** A string is a key; a whole number is an index, from the end if negative. */
function segmentFor(target: Json, key: Json): string | number | undefined {
  if (key.kind === "string") return key.value;
  if (key.kind !== "number" || !isWhole(key.text)) return undefined;
  const index = Number(key.text);
  return index < 0 && target.kind === "array" ? target.length + index : index;
}

class Compiler implements Operands {
  constructor(private readonly site: Site) {}

  truth(node: Expression): Compute<boolean> {
    const compute = this.typed(node, ["boolean"]);
    return (current, context) => compute(current, context).value;
  }

  key(node: Expression): Compute<string> {
    const compute = this.typed(node, SCALAR);
    return (current, context) => orThrow(keyOf(compute(current, context), this.site.id));
  }

  value(node: Expression): Compute {
    const { id, made } = this.site;
    switch (node.type) {
      case "literal": {
        const value = relabel(parseJson(node.json), made);
        return () => value;
      }
      case "variable":
        return (_, context) => context.variables.get(node.name)!;
      case "path":
        return this.path(node);
      case "index": {
        const target = this.value(node.target);
        const key = this.typed(node.key, ["string", "number"]);
        return (current, context) => {
          const container = target(current, context);
          const name = key(current, context);
          const segment = segmentFor(container, name) ?? -1;
          const child = childOf(container, segment);
          if (child) return child;
          if (typeof segment === "string" || segment >= 0) this.unreported(missing(id, container, [segment]));
          throw fail(id, container, "error.path.missing", () => `has no item at ${preview(name)}`);
        };
      }
      case "template": {
        const parts = node.parts.map((part) => (typeof part === "string" ? part : this.typed(part, SCALAR)));
        return (current, context) => {
          let text = "";
          for (const part of parts) {
            text += typeof part === "string" ? part : orThrow(textOf(part(current, context), id));
            guardSize(text.length, id, current, context);
          }
          return jsonString(text, made);
        };
      }
      case "array": {
        const items = node.items.map((item) => this.value(item));
        return (current, context) =>
          jsonArray(
            items.map((item) => item(current, context)),
            made,
          );
      }
      case "object":
        return this.object(node.members);
      case "not": {
        const operand = this.truth(node.operand);
        return (current, context) => jsonBoolean(!operand(current, context), made);
      }
      case "negate": {
        const operand = this.typed(node.operand, ["number"]);
        const minusOne = jsonNumber("-1", made);
        return (current, context) => calculate("*", operand(current, context), minusOne, this.site);
      }
      case "binary":
        return this.binary(node.operator, node.left, node.right);
      case "if": {
        const condition = this.truth(node.condition);
        const yes = this.value(node.yes);
        const no = this.value(node.no);
        return (current, context) => (condition(current, context) ? yes : no)(current, context);
      }
      case "call":
        return this.call(node.name, node.args);
    }
  }

  private path({ from, path }: Expression & { type: "path" }): Compute {
    const { id, made } = this.site;
    const start: Compute = from ? this.value(from) : (current) => current;
    if (!isPlain(path)) return (current, context) => jsonArray(select(start(current, context), path), made);
    return (current, context) => {
      const root = start(current, context);
      const value = valueAtPath(root, path);
      if (value) return value;
      if (from) this.unreported(missing(id, root, path));
      throw missing(id, root, path);
    };
  }

  private unreported(failure: Failure): never {
    for (const issue of failure.issues) issue.playPath = ROOT;
    throw failure;
  }

  maybe(node: Expression): Compute<Json | undefined> {
    if (node.type === "path" && isPlain(node.path)) {
      const { path } = node;
      const start: Compute<Json | undefined> = node.from ? this.maybe(node.from) : (current) => current;
      return (current, context) => {
        const root = start(current, context);
        return root && valueAtPath(root, path);
      };
    }
    if (node.type !== "index") return this.value(node);
    const target = this.maybe(node.target);
    const key = this.typed(node.key, ["string", "number"]);
    return (current, context) => {
      const container = target(current, context);
      return container && childOf(container, segmentFor(container, key(current, context)) ?? -1);
    };
  }

  typed<const K extends Kind>(node: Expression, kinds: readonly K[]): Compute<Extract<Json, { kind: K }>> {
    const compute = this.value(node);
    const path = operandPath(node);
    return (current, context) => this.check(compute(current, context), kinds, path);
  }

  private check<K extends Kind>(value: Json, kinds: readonly K[], path: Path): Extract<Json, { kind: K }> {
    if (kinds.length === 0 || (kinds as Takes).includes(value.kind))
      return value as Extract<Json, { kind: K }>;
    throw wrongKind(this.site.id, value, kinds[0]!, kinds.slice(1)).under(path);
  }

  private object(members: (Expression & { type: "object" })["members"]): Compute {
    const { made } = this.site;
    const values = members.map(([, value]) => this.value(value));
    const names = members.map(([key]) => key);
    if (names.every((key) => typeof key === "string") && new Set(names).size === names.length) {
      return (current, context) =>
        new JsonObject(
          names,
          values.map((value) => value(current, context)),
          made.origin,
          made.node,
        );
    }
    const keys = names.map((key): Compute<string> => (typeof key === "string" ? () => key : this.key(key)));
    return (current, context) =>
      jsonObject(
        keys.map((key, i) => [key(current, context), values[i]!(current, context)] as const),
        made,
      );
  }

  private binary(operator: BinaryOperator, leftNode: Expression, rightNode: Expression): Compute {
    const { site } = this;
    const { made } = site;
    switch (operator) {
      case "and":
      case "or": {
        const left = this.truth(leftNode);
        const right = this.truth(rightNode);
        const decisive = operator === "or";
        return (current, context) =>
          jsonBoolean(left(current, context) === decisive ? decisive : right(current, context), made);
      }
      case "==":
      case "!=": {
        const left = this.maybe(leftNode);
        const right = this.maybe(rightNode);
        return (current, context) => {
          const a = left(current, context);
          const b = right(current, context);
          return jsonBoolean((a && b ? jsonEquals(a, b) : a === b) === (operator === "=="), made);
        };
      }
      case "??": {
        const left = this.maybe(leftNode);
        const right = this.value(rightNode);
        return (current, context) => {
          const value = left(current, context);
          return value && value.kind !== "null" ? value : right(current, context);
        };
      }
      case "<":
      case "<=":
      case ">":
      case ">=":
        return this.alike(leftNode, rightNode, ["number", "string"], (a, b) => {
          const order = compareJson(a, b);
          return jsonBoolean(
            order === 0 ? operator.endsWith("=") : order < 0 === operator.startsWith("<"),
            made,
          );
        });
      case "+":
        return this.alike(leftNode, rightNode, ["number", "string", "array", "object"], (a, b, context) => {
          if (a.kind === "number") return calculate("+", a, b as typeof a, site);
          guardSize(a.size + b.size, site.id, a, context);
          if (a.kind === "string") return jsonString(a.value + (b as typeof a).value, made);
          if (a.kind === "array") return jsonArray(a.values().concat((b as JsonArray).values()), made);
          return shallowMerge(a, b as typeof a);
        });
      default:
        return this.alike(leftNode, rightNode, ["number"], (a, b) => calculate(operator, a, b, site));
    }
  }

  /** An operator whose left operand has one of `kinds`, and whose right operand has the left one's kind. */
  private alike<const K extends Kind>(
    leftNode: Expression,
    rightNode: Expression,
    kinds: readonly K[],
    combine: (a: Extract<Json, { kind: K }>, b: Extract<Json, { kind: K }>, context: Context) => Json,
  ): Compute {
    const left = this.typed(leftNode, kinds);
    const right = this.value(rightNode);
    const rightPath = operandPath(rightNode);
    return (current, context) => {
      const a = left(current, context);
      return combine(a, this.check(right(current, context), [a.kind as K], rightPath), context);
    };
  }

  private call(name: FunctionName, nodes: readonly Expression[]): Compute {
    const { site } = this;
    const definition = FUNCTIONS[name];
    if (definition.compile) return definition.compile(nodes, this, site);
    const args = nodes.map((node, i) => this.typed(node, definition.takes[i]!));
    return (current, context) =>
      wrap(
        definition.run!(
          args.map((arg) => arg(current, context)),
          site,
          context,
        ),
        site,
      );
  }
}

function wrap(result: Json | string | boolean | number, site: Site): Json {
  if (typeof result === "string") return jsonString(result, site.made);
  if (typeof result === "number") return jsonNumber(String(result), site.made);
  return typeof result === "boolean" ? jsonBoolean(result, site.made) : result;
}
