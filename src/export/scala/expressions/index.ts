import { parseCondition } from "../../../engine/expression/parse.ts";
import type { Condition } from "../../../json/paths/path.ts";
import type { Expression } from "../../../engine/expression/tree.ts";
import { atom, conditional, type Piece } from "../piece.ts";
import { alike, type Reads } from "../reads.ts";
import type { Scope, Variable } from "../scope.ts";
import { Block, flatMapped } from "./block.ts";
import { NODES, READERS } from "./forms.ts";
import { asLookup, maybeValue } from "./lookups.ts";
import { asJson, type Typed } from "./typed.ts";
import { Writer } from "./writer.ts";

/** What a step takes the value of an expression as: JSON, a Boolean, a JsArray, the String of a key, or what rows are matched by. */
export type Use = "json" | "truth" | "list" | "key" | "matchKey";

function valueAs(use: Use, node: Expression, writer: Writer): Typed {
  if (use === "json") return asJson(writer.value(node));
  if (use !== "matchKey")
    return writer.read(node, { truth: READERS.boolean, list: READERS.array, key: READERS.key }[use]);
  const found = asLookup(maybeValue(node, writer));
  return writer.block.bind("key", "Option[Seq[String]]", writer.fill(NODES.matchKey, { found }));
}

/** A Reads that evaluates the expression on its input. Its success has the path of the last field that it read. */
export function expressionReads(node: Expression, scope: Scope, use: Use): Reads {
  const block = new Block(scope);
  return scope.locally(() => block.yielding(valueAs(use, node, new Writer(block))));
}

/** The condition of a path, as a function of the child's index. */
export function conditionFunction(segment: Condition, scope: Scope, parent: Variable | undefined): Piece {
  return new Writer(new Block(scope)).perItem(parseCondition(segment), ["boolean"], parent);
}

/** A Reads that runs one of two others on its input. */
export function branchingReads(node: Expression, scope: Scope, branches: () => readonly Reads[]): Reads {
  const choose = (condition: Typed | Reads): Reads => {
    const [yes, no] = alike(branches()) as [Reads, Reads];
    return { ...conditional(condition, yes, no), type: yes.type };
  };
  const block = new Block(scope);
  const inline = scope.locally(() => {
    const condition = valueAs("truth", node, new Writer(block));
    const [only, other] = block.generators;
    if (other) return undefined;
    return only ? flatMapped(only, choose(condition)) : choose(condition);
  });
  if (inline) return inline;
  const reads = scope.named(
    "condition",
    () => expressionReads(node, scope, "truth"),
    () => true,
  );
  return scope.locally(() => {
    const name = scope.local("holds");
    return flatMapped({ name, reads }, choose({ ...atom(name), type: "Boolean" }));
  });
}
