import type { Expression } from "../../../engine/expression/tree.ts";
import { builtInsRead } from "../../../engine/variables/in-expressions.ts";
import { ITEM_LOOP } from "../../../engine/variables/scope.ts";
import type { Kind } from "../../../json/values/value.ts";
import { parseJson } from "../../../json/reading/parse.ts";
import { scalaString } from "../literals.ts";
import { atom, conditional, negated, type Piece } from "../piece.ts";
import { alike, type Reads } from "../reads.ts";
import type { Variable } from "../scope.ts";
import { bareValue } from "../values.ts";
import { binding, loopFunction } from "../variables.ts";
import { Block } from "./block.ts";
import { arrayValue, objectValue, templateValue } from "./builders.ts";
import { callValue } from "./calls.ts";
import { ARITHMETIC, NODES } from "./forms.ts";
import { decidingVariable, isCostly } from "./invariants.ts";
import { indexValue, pathValue } from "./lookups.ts";
import { Operands } from "./operands.ts";
import { binaryValue } from "./operators.ts";
import { asDecimal, asJson, asJsValue, isNumber, typed, type Typed } from "./typed.ts";

/** An expression that is evaluated only in some cases. */
export interface Branch {
  readonly block: Block;
  readonly value: Typed;
}

/** Turns an expression into plain Scala on typed values, and the reads that go before it. */
export class Writer extends Operands {
  protected computed(node: Expression): Typed {
    const variable = isCostly(node) ? decidingVariable(node, this.block.scope) : undefined;
    if (!variable || variable.loops === this.block.scope.here.loops) return this.fresh(node);
    return this.once(variable, "known", (inner) => inner.fresh(node));
  }

  /** A value that depends on variables only. It is computed where the innermost of them is bound, when first needed. */
  once(variable: Variable, wish: string, write: (writer: Writer) => Typed): Typed {
    const { scope } = this.block;
    const block = new Block(scope);
    const value = scope.locally(() => write(new Writer(block)), { loops: variable.loops });
    if (block.generators.length === 0) return typed(value.type, scope.derive(variable, wish, value));
    const reads = block.yielding(value);
    const name = scope.derive(variable, `${wish} reads`, this.fill(NODES.once, { reads }));
    return this.block.bind(wish, reads.type!, name);
  }

  private fresh(node: Expression): Typed {
    const { scope } = this.block;
    switch (node.type) {
      case "literal":
        return literalValue(node.json);
      case "variable": {
        const variable = scope.find(node.name)!;
        return typed(variable.type, scope.use(variable));
      }
      case "path":
        return pathValue(node, this);
      case "index":
        return indexValue(node, this);
      case "template":
        return templateValue(node, this);
      case "array":
        return arrayValue(node, this);
      case "object":
        return objectValue(node, this);
      case "not":
        return typed("Boolean", negated(this.ofKind(node.operand, ["boolean"])));
      case "negate": {
        const holes = { a: this.ofKind(node.operand, ["number"]), b: atom("-1") };
        return this.block.bind("negative", "BigDecimal", this.fill(ARITHMETIC["*"], holes));
      }
      case "binary":
        return binaryValue(node, this);
      case "if": {
        const condition = this.ofKind(node.condition, ["boolean"]);
        const [yes, no] = [node.yes, node.no].map((each) => this.branch((inner) => inner.value(each)));
        return this.choice(condition, yes!, no!);
      }
      case "let": {
        // The import knows a let by this widen, so it stands even where the type is JsValue already.
        const value = {
          ...this.fill(NODES.remembered, { reads: this.jsonReads(node.value) }),
          type: "JsValue",
        };
        const reads = binding(
          value,
          scope,
          () => scope.declare(node.name),
          () => this.jsonReads(node.body),
        );
        return this.block.bind("result", reads.type!, reads);
      }
      case "call":
        return callValue(node, this);
    }
  }

  /** Writes a part whose reads do not join those of this writer. */
  branch(write: (writer: Writer) => Typed): Branch {
    const block = new Block(this.block.scope, this.block);
    return { block, value: block.scope.locally(() => write(new Writer(block))) };
  }

  /** The Reads of a part, which gives JSON. */
  jsonReads(node: Expression): Reads {
    const { block, value } = this.branch((inner) => inner.value(node));
    return block.yielding(asJson(value));
  }

  readsParent(body: Expression): boolean {
    return builtInsRead(body, ITEM_LOOP, this.block.scope.here.declared).includes("parent");
  }

  /** The function from an item's index to the Reads of `body` on that item. */
  perItem(body: Expression, kinds: readonly Kind[], parent: Variable | undefined): Piece {
    const { scope } = this.block;
    const read = builtInsRead(body, ITEM_LOOP, scope.here.declared);
    return loopFunction({ loop: ITEM_LOOP, read, parent }, scope, () => {
      const inner = new Writer(new Block(scope));
      const value = inner.ofKind(body, kinds);
      return inner.block.yielding(kinds.length === 0 ? asJson(value) : value);
    });
  }

  choice(condition: Typed, yes: Branch, no: Branch): Typed {
    const same = yes.value.type === no.value.type || (isNumber(yes.value) && isNumber(no.value));
    const [a, b] = [yes, no].map(({ value }) => (same ? asDecimal(value) : asJson(value))) as [Typed, Typed];
    if (yes.block.generators.length + no.block.generators.length === 0) {
      if (yes.value.type === no.value.type)
        return typed(yes.value.type, conditional(condition, yes.value, no.value));
      const first = same || b.type === "JsValue" ? a : asJsValue(yes.value);
      return typed(same ? a.type : "JsValue", conditional(condition, first, b));
    }
    const [first, second] = alike([yes.block.yielding(a), no.block.yielding(b)]) as [Reads, Reads];
    return this.block.bind(
      first.type === "Boolean" ? "holds" : "chosen",
      first.type!,
      conditional(condition, first, second),
    );
  }
}

function literalValue(json: string): Typed {
  const value = parseJson(json);
  if (value.kind === "string") return typed("String", atom(scalaString(value.value)));
  const code = bareValue(value) as string;
  if (value.kind === "number") return typed(code.startsWith("BigDecimal") ? "BigDecimal" : "Int", atom(code));
  return typed(value.kind === "null" ? "JsNull.type" : "Boolean", atom(code));
}
