import { isCondition, isPlain, ROOT, type Path } from "../../json/paths/path.ts";
import { pathReader, selectAsArray } from "../../json/paths/path-reader.ts";
import { childOf, type Holds } from "../../json/paths/select.ts";
import { preview } from "../../json/printing/preview.ts";
import { parseJson } from "../../json/reading/parse.ts";
import {
  jsonArray,
  jsonBoolean,
  jsonNumber,
  jsonObject,
  jsonString,
  relabel,
} from "../../json/values/build.ts";
import { isWhole } from "../../json/values/decimal.ts";
import { KeyList } from "../../json/values/key-list.ts";
import { Derivation, JsonObject, slotOf, sourceOf } from "../../json/values/value.ts";
import type { Json, Kind, Provenance, Slot } from "../../json/values/value.ts";
import { guardSize, type Context } from "../context.ts";
import type { Site } from "../declaration/definition.ts";
import { fail, Failure, missing, wrongKind } from "../issues/failure.ts";
import { keyOf, textOf } from "../text/scalars.ts";
import { asParent, withBuiltIns, withVariable } from "../variables/bind.ts";
import { builtInsRead, readsCurrent, variablesRead } from "../variables/in-expressions.ts";
import { ITEM_LOOP } from "../variables/scope.ts";
import { calculate } from "./arithmetic.ts";
import { orThrow, type Compute, type Operands, type PerItem } from "./functions/definition.ts";
import { FUNCTIONS, type FunctionName } from "./functions/index.ts";
import { lenient } from "./lenient.ts";
import { compileOperator } from "./operators.ts";
import { parseStrictCondition } from "./parse.ts";
import { operandPath, operandsOf, type Expression } from "./tree.ts";

/*
 * Operands are evaluated from left to right, each one's kind is checked before the next is evaluated,
 * and the first error ends it. Play's path of an error is the operand's when the operand is a plain path
 * from the current value and is missing or of the wrong kind. Otherwise it is empty. An error inside `map` and
 * the like has the list's path, by the same rule, and the item's index before it.
 */

export interface Evaluate {
  readonly tree: Expression;
  readonly value: (current: Json, context: Context) => Json | Failure;
  /** The value, or nothing where a path leads nowhere. */
  readonly maybe: (current: Json, context: Context) => Json | undefined | Failure;
  /** The value, which must be true or false. */
  readonly test: (current: Json, context: Context) => boolean | Failure;
  /** The value, which must be a scalar, as a key. */
  readonly key: (current: Json, context: Context) => string | Failure;
}

const SCALAR = ["string", "number", "boolean", "null"] as const;

/** @param around wraps each way of evaluating, to set variables */
export function compileExpression(
  tree: Expression,
  site: Site,
  around = <Value>(compute: Compute<Value>): Compute<Value> => compute,
): Evaluate {
  const compiler = new Compiler(site);
  return {
    tree,
    value: caught(around(compiler.value(tree))),
    maybe: caught(around(compiler.maybe(tree))),
    test: caught(around(compiler.truth(tree))),
    key: caught(around(compiler.key(tree))),
  };
}

/** The value alone, for a caller that compiles very many expressions and runs each only a few times. */
export function compileValue(tree: Expression, site: Site): Evaluate["value"] {
  return caught(new Compiler(site).value(tree));
}

/** Gives the judge of the conditions in `paths`, for one run. `$` in them is `context.loop.parent`. */
export function compileConditions(paths: readonly Path[], site: Site): (context: Context) => Holds {
  const tests = new Map(
    paths
      .flat()
      .filter(isCondition)
      .map((segment) => {
        const tree = parseStrictCondition(segment);
        site.watch?.add(tree, segment);
        return [segment.where, new Compiler(site).perItem(lenient(tree), ["boolean"])];
      }),
  );
  return (context) => (condition, container, index) =>
    tests.get(condition.where)!(container.at(index)!, index, context).value;
}

function caught<Value>(compute: Compute<Value>): Compute<Value | Failure> {
  return (current, context) => {
    try {
      return compute(current, context);
    } catch (thrown) {
      if (thrown instanceof Failure) return thrown.inside(current);
      throw thrown;
    }
  };
}

/** A string is a key. A number is the key of its text in an object, and otherwise an index if it is whole. */
function segmentFor(target: Json, key: Json & { kind: "string" | "number" }): string | number | undefined {
  if (key.kind === "string") return key.value;
  if (target.kind !== "object") return isWhole(key.text) ? Number(key.text) : undefined;
  const text = keyOf(key, "");
  return text instanceof Failure ? undefined : text;
}

class Compiler implements Operands {
  /** @param isRemembered an enclosing expression is remembered whole, so its parts need not be */
  constructor(
    private readonly site: Site,
    private readonly isRemembered = false,
  ) {}

  truth(node: Expression): Compute<boolean> {
    const compute = this.typed(node, ["boolean"]);
    return (current, context) => compute(current, context).value;
  }

  key(node: Expression): Compute<string> {
    const compute = this.typed(node, SCALAR);
    return (current, context) => orThrow(keyOf(compute(current, context), this.site.id));
  }

  value(node: Expression): Compute {
    const isCostly =
      node.type === "path"
        ? !isPlain(node.path)
        : node.type === "call" || node.type === "array" || node.type === "object";
    const { scope, platform } = this.site;
    const compute =
      isCostly && !this.isRemembered && !readsCurrent(node, scope) ? this.remembered(node) : this.fresh(node);
    return platform ? (current, context) => platform.hold(compute(current, context)) : compute;
  }

  /** `sum($root.items[*].kg)` inside a loop is computed once, not for every item. */
  private remembered(node: Expression): Compute {
    const compute = new Compiler(this.site, true).fresh(node);
    const names = variablesRead(node, this.site.scope);
    return (current, context) => {
      const last = context.remembered?.get(node);
      if (last && names.every((name, i) => context.variables.get(name) === last.variables[i]))
        return last.value;
      const value = compute(current, context);
      const variables = names.map((name) => context.variables.get(name)!);
      (context.remembered ??= new Map()).set(node, { variables, value });
      return value;
    };
  }

  private fresh(node: Expression): Compute {
    return this.watched(node, this.unwatched(node));
  }

  private watched<Value extends Json | undefined>(node: Expression, compute: Compute<Value>): Compute<Value> {
    return this.site.watch?.observe(node, compute) ?? compute;
  }

  private unwatched(node: Expression): Compute {
    const { id } = this.site;
    const made = new Derivation(id);
    switch (node.type) {
      case "literal": {
        const value = relabel(parseJson(node.json), this.site.made);
        return () => value;
      }
      case "variable":
        return (_, context) => context.variables.get(node.name)!;
      case "path":
        return this.path(node);
      case "index":
        return this.index(node);
      case "template":
        return this.template(node);
      case "array": {
        const items = node.items.map((item) => this.value(item));
        const source = this.currentIfRead(node);
        return (current, context) =>
          jsonArray(
            items.map((item) => item(current, context)),
            made.from(source(current)),
          );
      }
      case "object":
        return this.object(node);
      case "not": {
        const operand = this.typed(node.operand, ["boolean"]);
        return (current, context) => {
          const value = operand(current, context);
          return jsonBoolean(!value.value, made.from(value));
        };
      }
      case "negate": {
        const operand = this.typed(node.operand, ["number"]);
        const minusOne = jsonNumber("-1");
        const site = { ...this.site, made };
        return (current, context) => {
          const value = operand(current, context);
          made.from(value);
          return calculate("*", value, minusOne, site);
        };
      }
      case "binary":
        return compileOperator(node, this, this.site);
      case "if": {
        const condition = this.truth(node.condition);
        const yes = this.value(node.yes);
        const no = this.value(node.no);
        return (current, context) => (condition(current, context) ? yes : no)(current, context);
      }
      case "let": {
        const value = this.value(node.value);
        const body = new Compiler({ ...this.site, scope: this.site.scope.declare(node.name) }).value(
          node.body,
        );
        return (current, context) =>
          withVariable(context, node.name, value(current, context), () => body(current, context));
      }
      case "call":
        return this.call(node.name, node.args);
    }
  }

  /** A list or an object that is built from parts of `$` comes from `$`. One that is not is a constant. */
  private currentIfRead(node: Expression): (current: Json) => Provenance {
    const { scope, made } = this.site;
    return readsCurrent(node, scope) ? (current) => current : () => made;
  }

  sourceAmong(nodes: readonly Expression[]): number {
    const { scope } = this.site;
    const own = nodes.findIndex((node) => readsCurrent(node, scope));
    return own >= 0
      ? own
      : Math.max(
          0,
          nodes.findIndex((node) => variablesRead(node, scope).length > 0),
        );
  }

  private path({ from, path }: Expression & { type: "path" }): Compute {
    const { id } = this.site;
    const start: Compute = from ? this.value(from) : (current) => current;
    if (!isPlain(path)) {
      const made = new Derivation(id);
      const holds = compileConditions([path], this.site);
      const search: Compute = (current, context) => {
        const root = start(current, context);
        return selectAsArray(root, path, holds(context), made.from(root));
      };
      return path.some(isCondition) ? asParent(search) : search;
    }
    const read = pathReader(path);
    return (current, context) => {
      const root = from ? start(current, context) : current;
      const value = read(root);
      if (value) return value;
      if (from) this.unreported(missing(id, root, path));
      throw missing(id, root, path);
    };
  }

  private index(node: Expression & { type: "index" }): Compute {
    const { id } = this.site;
    const target = this.value(node.target);
    const key = this.typed(node.key, ["string", "number"]);
    return (current, context) => {
      const container = target(current, context);
      const name = key(current, context);
      const segment = segmentFor(container, name);
      const child = segment === undefined ? undefined : childOf(container, segment);
      if (child) return child;
      if (typeof segment === "string" || (segment ?? -1) >= 0)
        this.unreported(missing(id, container, [segment!]));
      throw fail(id, container, "error.path.missing", () => `has no item at ${preview(name)}`);
    };
  }

  private unreported(failure: Failure): never {
    for (const issue of failure.issues) issue.playPath = ROOT;
    throw failure;
  }

  maybe(node: Expression): Compute<Json | undefined> {
    if (node.type === "path" && isPlain(node.path)) {
      const read = pathReader(node.path);
      if (!node.from) return this.watched(node, read);
      const start = this.maybe(node.from);
      return this.watched(node, (current, context) => {
        const root = start(current, context);
        return root && read(root);
      });
    }
    if (node.type !== "index") return this.value(node);
    const target = this.maybe(node.target);
    const key = this.typed(node.key, ["string", "number"]);
    return this.watched(node, (current, context) => {
      const container = target(current, context);
      const segment = container && segmentFor(container, key(current, context));
      return segment === undefined ? undefined : childOf(container!, segment);
    });
  }

  typed<const K extends Kind>(node: Expression, kinds: readonly K[]): Compute<Extract<Json, { kind: K }>> {
    const compute = this.value(node);
    if (kinds.length === 0) return compute as Compute<Extract<Json, { kind: K }>>;
    const path = operandPath(node);
    return (current, context) => {
      const value = compute(current, context);
      const { kind } = value;
      for (let i = 0; i < kinds.length; i++)
        if (kinds[i] === kind) return value as Extract<Json, { kind: K }>;
      throw wrongKind(this.site.id, value, kinds[0]!, kinds.slice(1)).under(path);
    };
  }

  perItem<const K extends Kind>(node: Expression, kinds: readonly K[]): PerItem<Extract<Json, { kind: K }>> {
    const { id, scope } = this.site;
    const inner = new Compiler({ ...this.site, scope: scope.enter(ITEM_LOOP) }).typed(node, kinds);
    const compute = withBuiltIns(builtInsRead(node, ITEM_LOOP, scope), id, inner);
    return (item, index, context) => {
      context.loop.index = index;
      return compute(item, context);
    };
  }

  private template(node: Expression & { type: "template" }): Compute {
    const { id } = this.site;
    const made = new Derivation(id);
    const operands = operandsOf(node);
    const source = node.parts.indexOf(operands[this.sourceAmong(operands)]!);
    const parts = node.parts.map((part) => (typeof part === "string" ? part : this.typed(part, SCALAR)));
    return (current, context) => {
      let text = "";
      for (let i = 0; i < parts.length; i++) {
        const part = parts[i]!;
        if (typeof part === "string") text += part;
        else {
          const value = part(current, context);
          if (i === source) made.from(value);
          text += orThrow(textOf(value, id));
        }
        guardSize(text.length, id, current, context);
      }
      return jsonString(text, made);
    };
  }

  private object(node: Expression & { type: "object" }): Compute {
    const made = new Derivation(this.site.id);
    const source = this.currentIfRead(node);
    const values = node.members.map(([, value]) => this.value(value));
    const names = node.members.map(([key]) => key);
    if (names.every((key) => typeof key === "string") && new Set(names).size === names.length) {
      const keyList = new KeyList(names);
      return (current, context) => {
        const from = source(current);
        const slots = new Array<Slot>(values.length);
        for (let i = 0; i < slots.length; i++)
          slots[i] = slotOf(values[i]!(current, context), sourceOf(from));
        made.from(from);
        return new JsonObject(keyList, slots, made.origin, made.node);
      };
    }
    const keys = names.map((key): Compute<string> => (typeof key === "string" ? () => key : this.key(key)));
    return (current, context) =>
      jsonObject(
        keys.map((key, i) => [key(current, context), values[i]!(current, context)] as const),
        made.from(source(current)),
      );
  }

  private call(name: FunctionName, nodes: readonly Expression[]): Compute {
    const made = new Derivation(this.site.id);
    const site = { ...this.site, made };
    const definition = FUNCTIONS[name];
    if (definition.compile) return definition.compile(nodes, this, site);
    const args = nodes.map((node, i) => this.typed(node, definition.takes[i]!));
    const source = this.sourceAmong(nodes);
    return (current, context) => {
      const values = new Array<Json>(args.length);
      for (let i = 0; i < args.length; i++) values[i] = args[i]!(current, context);
      made.from(values[source]!);
      const result = definition.run!(values, site, context);
      if (typeof result === "string") return jsonString(result, made);
      if (typeof result === "number") return jsonNumber(String(result), made);
      return typeof result === "boolean" ? jsonBoolean(result, made) : result;
    };
  }
}
