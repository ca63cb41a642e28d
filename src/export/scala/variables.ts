import type { BuiltIn, Loop } from "../../engine/variables/scope.ts";
import { NEWLINE, type Code } from "../layout.ts";
import { lambda, loose, operand, withFunction, type Piece } from "./piece.ts";
import { of, type Reads } from "./reads.ts";
import type { Scope, Variable } from "./scope.ts";

// A variable of the recipe is a parameter of a function in Scala.

export function derivedFrom(variables: Iterable<Variable>): Code[] {
  return [...variables].flatMap(({ derived }) => [...derived.values()].map(({ definition }) => definition));
}

/** The body of the function that binds the variables. */
function bodyWith(variables: readonly Variable[], result: Piece): Piece {
  const values = derivedFrom(variables);
  return values.length === 0 ? result : loose([values.map((each) => [each, NEWLINE]), result.code]);
}

/** `reads.flatMap(variable => body)` */
export function binding(
  reads: Reads,
  scope: Scope,
  bind: () => Variable,
  body: (variable: Variable) => Reads,
): Reads {
  return scope.locally(() => {
    const variable = bind();
    const next = body(variable);
    return {
      ...withFunction([operand(reads), ".flatMap"], variable.code, bodyWith([variable], next)),
      type: next.type,
    };
  });
}

/** Writes a Reads with its input at hand, if the loops in it read that as `$parent`. Only they get to see it. */
export function withParent(isRead: boolean, scope: Scope, write: (parent?: Variable) => Reads): Reads {
  return isRead ? binding(of("JsValue"), scope, () => scope.bind("", "parent"), write) : write();
}

/** The variables that a loop passes to its function, with their Scala types. */
export function loopParameters({ sets }: Loop): [name: BuiltIn, type: string][] {
  const types = { index: "Int", key: sets.includes("index") ? "String" : "JsValue", total: "JsValue" };
  return sets.flatMap((name) => (name === "parent" ? [] : [[name, types[name]]]));
}

export interface LoopUse {
  readonly loop: Loop;
  /** The built-in variables that its body reads. */
  readonly read: readonly BuiltIn[];
  readonly parent: Variable | undefined;
}

/** Writes the body of a loop that passes no variables. */
export function inLoop<Result>({ read, parent }: LoopUse, scope: Scope, write: () => Result): Result {
  return scope.locally(
    () => {
      if (parent && read.includes("parent")) scope.reveal("parent", parent);
      return write();
    },
    { loops: scope.here.loops + 1 },
  );
}

/** Writes the body of a loop as a function of the loop's variables: `(index, _) => body`. */
export function loopFunction(use: LoopUse, scope: Scope, write: () => Piece): Piece {
  return inLoop(use, scope, () => {
    scope.here = { ...scope.here, isInFunction: true };
    const variables = loopParameters(use.loop).map(([name, type]) =>
      use.read.includes(name) ? scope.bind(name, name, type) : undefined,
    );
    const names = variables.map((variable) => variable?.code ?? "_");
    const bound = variables.filter((variable) => variable !== undefined);
    return lambda(names.length > 1 ? `(${names.join(", ")})` : names[0]!, bodyWith(bound, write()));
  });
}
