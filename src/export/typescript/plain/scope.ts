import { NEWLINE, piecesOf, separated, type Code } from "../../layout.ts";
import { commentLines, isHugging } from "../syntax.ts";
import { arrow, block, guarded, guardedStatement, operatorOf, statement, ternary } from "./code.ts";
import { helper } from "./helpers/index.ts";
import { Bindings, type LoopValues } from "./variables.ts";
import type { Module } from "./module.ts";
import { bare } from "./place.ts";
import { either } from "./shape.ts";
import { copyCode, present, type Value } from "./value.ts";

/** One way of an `if`. The last has no condition. */
interface Arm {
  readonly condition: Code | undefined;
  readonly scope: Scope;
  readonly result: Code;
}

/** A constant, an `if` that gives a variable its value, or code that only runs to report errors. */
type Statement =
  | {
      readonly name?: string;
      readonly type?: string;
      readonly code: Code;
      readonly arms?: undefined;
      readonly isNote?: boolean;
    }
  | { readonly name: string; readonly arms: readonly Arm[] };

/** The statement that hands a block's result on. */
export type Finish = (result: Code) => Code;

const returning: Finish = (result) => ["return ", result, ";"];

/** A block of the generated code that is being written, with the names and the recipe's variables in it. */
export class Scope {
  constructor(
    readonly module: Module,
    readonly variables = new Bindings(),
    private readonly names: Set<string> = new Set(),
    private readonly statements: Statement[] = [],
    /** The scope in which the nearest loop around this one stands. */
    private readonly loop?: Scope,
    private readonly outer?: Scope,
  ) {}

  /** The same block, with other variables. */
  with(variables: Bindings): Scope {
    return new Scope(this.module, variables, this.names, this.statements, this.loop, this.outer);
  }

  /** The same block, as the body of a loop. */
  enter(values: LoopValues = {}): Scope {
    return new Scope(
      this.module,
      this.variables.entering(values),
      this.names,
      this.statements,
      this.outer,
      this.outer,
    );
  }

  inner(): Scope {
    return new Scope(this.module, this.variables, new Set(this.names), [], this.loop, this);
  }

  /** The outermost scope outside a loop in which these variables have the values that they have here. */
  outsideLoops(names: readonly string[]): Scope | undefined {
    const { loop } = this;
    if (!loop || names.some((name) => loop.variables.get(name) !== this.variables.get(name)))
      return undefined;
    return loop.outsideLoops(names) ?? loop;
  }

  /** Declares a function in `outer` that computes a value on its first call only. Gives the call. */
  once(outer: Scope, wish: string, write: (scope: Scope) => Code): Code {
    const name = this.module.uniqueName(wish, this.names);
    const code = helper("once", outer.lambda([], write));
    if (this.module.canFail(code)) this.module.failing.add(name);
    outer.statements.push({ name, code });
    return [name, "()"];
  }

  /** The first of the wishes that is free; or else the first with a number. */
  newName(...wishes: readonly string[]): string {
    const name = this.module.freeName(wishes, this.names);
    this.names.add(name);
    return name;
  }

  /** Declares a constant. It is left out again if nothing uses it and it cannot fail. */
  declare(wish: string, code: Code, type?: string): string {
    const name = this.newName(wish, `new ${wish}`);
    this.statements.push({ name, type, code });
    return name;
  }

  /** The value in a form that may be repeated. */
  bind(value: Value, wish = value.name ?? "value"): Value {
    if (value.repeatable) return value;
    if (value.copy) {
      const base = this.bind(value.copy.base, value.copy.base.name ?? "record");
      const copy = {
        base,
        members: new Map([...value.copy.members].map(([key, child]) => [key, this.bind(child, key)])),
      };
      return { ...value, copy, code: this.declare(wish, copyCode(copy)), repeatable: true };
    }
    const code = this.declare(wish, value.code, declaredType(value));
    return { ...value, code, repeatable: true, isLiteral: value.isLiteral && !declaredType(value) };
  }

  /** The same, after reporting it if it is missing. */
  hold(value: Value, wish = value.name ?? "value"): Value {
    return this.bind(present(value), wish);
  }

  /** Puts a comment above the next statement. */
  note(text: string): void {
    this.statements.push({ code: separated(commentLines(text), NEWLINE), isNote: true });
  }

  /** Runs code for its errors alone. */
  run(code: Code): void {
    this.statements.push({ code });
  }

  /** Runs code for its errors alone, if the condition holds. */
  runIf(condition: Code, write: (scope: Scope) => Code): void {
    const scope = this.inner();
    this.statements.push({ name: "", arms: [{ condition, scope, result: write(scope) }] });
  }

  /** A function. `write` gets its block and the names of its parameters, and gives its result if it has one. */
  lambda(
    wishes: readonly (string | readonly string[])[],
    write: (scope: Scope, ...names: string[]) => Code | undefined,
  ): Code {
    const scope = this.inner();
    const names = wishes.map((wish) => scope.newName(...[wish].flat()));
    const result = write(scope, ...names);
    const expression = scope.asExpression(result);
    return arrow(names, expression ?? { statements: scope.close(result) });
  }

  /** The value of the first case whose condition holds. The last case has none. */
  choose(
    from: Value,
    wish: string,
    cases: readonly (readonly [Code | undefined, (scope: Scope) => Value])[],
  ): Value {
    const name = this.module.freeName([wish], this.names);
    const written = cases.map(([condition, write]) => {
      const scope = this.inner();
      scope.names.add(name);
      const value = present(write(scope));
      return { condition, scope, result: value.code, shape: value.shape };
    });
    const known = { place: bare(from.place), shape: written.map(({ shape }) => shape).reduce(either) };
    const [yes, no, more] = written.map(({ scope, result }) => scope.asExpression(result));
    if (written.length === 2 && yes && no && !more)
      return { ...known, code: ternary(written[0]!.condition!, yes, no) };
    this.names.add(name);
    this.statements.push({ name, arms: written });
    return { ...known, code: name, repeatable: true };
  }

  /** Whether the result is that of an `if`, whose arms then hand it on themselves. */
  endsInChoice(result: Code): boolean {
    return this.statements.some(({ name, arms }) => arms && name === result);
  }

  /** The whole block as one expression, if it is that short. */
  asExpression(result: Code | undefined): Code | undefined {
    const { statements, last } = this.needed(result);
    if (statements.length === 0) return last;
    const [only] = statements;
    return last === undefined && statements.length === 1 && !only!.arms && !only!.isNote
      ? only!.code
      : undefined;
  }

  /** The statements that the result needs or that can fail. A constant that is only handed on gives way to its code. */
  private needed(result: Code | undefined): { statements: Statement[]; last: Code | undefined } {
    const used = piecesOf(result ?? "");
    const statements: Statement[] = [];
    for (const each of this.statements.toReversed()) {
      const isUsed = !!each.name && used.has(each.name);
      const code = each.arms ? armsCode(each.arms, isUsed ? returning : undefined) : each.code;
      const isNote = !each.arms && each.isNote;
      if (!isUsed && !isNote && !this.module.canFail(code)) continue;
      piecesOf(code, used);
      statements.unshift(isUsed || isNote ? each : each.arms ? { name: "", arms: each.arms } : { code });
    }
    const final = statements.at(-1);
    const handedOn = final && !final.arms && final.name !== undefined && final.name === result;
    return handedOn
      ? { statements: statements.slice(0, -1), last: final.code }
      : { statements, last: result };
  }

  /** The block's statements, ending in the one that hands on the result. */
  close(result: Code | undefined, finish = returning): Code[] {
    const { statements, last } = this.needed(result);
    const final = statements.at(-1);
    if (final?.arms && final.name === last)
      return [...statements.slice(0, -1).flatMap(written), ...ending(final.arms, finish)];
    return [...statements.flatMap(written), ...(last === undefined ? [] : [finish(last)])];
  }
}

/** A literal's own type is too narrow for the code that goes on to treat it as any JSON. */
function declaredType({ code, kind }: Value): string | undefined {
  const isLiteral = isHugging(code) || code === "{}" || code === "[]" || operatorOf(code) !== undefined;
  if (!isLiteral) return undefined;
  return kind === "array" ? "unknown[]" : kind ? undefined : "unknown";
}

function written(each: Statement): Code[] {
  const { name } = each;
  if (each.arms && !name) return [armsCode(each.arms, undefined)];
  if (each.arms) return assigning(name!, each.arms);
  if (name === undefined) return [each.isNote ? each.code : statement(each.code)];
  return [[`const ${name}`, each.type ? [": ", each.type] : "", " = ", each.code, ";"]];
}

/** A variable that the arms give their results. If the last only hands a variable on, it starts with that. */
function assigning(name: string, arms: readonly Arm[]): Code[] {
  const assign: Finish = (result) => [name, " = ", result, ";"];
  const { scope, result } = arms.at(-1)!;
  const start = scope.asExpression(result);
  if (typeof start !== "string") return [`let ${name}: unknown;`, armsCode(arms, assign)];
  return [[`let ${name}: unknown = `, start, ";"], armsCode(arms.slice(0, -1), assign)];
}

function isOneStatement(code: Code): boolean {
  return ![...piecesOf(code)].some((piece) => /^(?:const |\/\/)/.test(piece) || piece === "if ");
}

/** Arms that end the block. After a `return`, the next needs no `else`. */
function ending(arms: readonly Arm[], finish: Finish): Code[] {
  if (!piecesOf(finish("")).has("return ")) return [armsCode(arms, finish)];
  return arms.flatMap(({ condition, scope, result }) => {
    const body = scope.close(result, finish);
    if (condition === undefined) return body;
    return [
      body.length === 1 && isOneStatement(body[0]!)
        ? guardedStatement(condition, body[0]!)
        : guarded(condition, body),
    ];
  });
}

/** Without `finish`, the results are computed for their errors alone. */
function armsCode(arms: readonly Arm[], finish: Finish | undefined): Code {
  const bodies = arms.map(({ scope, result }) => {
    if (finish) return scope.close(result, finish);
    return scope.module.canFail(result) ? scope.close(result, statement) : scope.close(undefined);
  });
  const [only] = arms;
  if (arms.length === 1 && bodies[0]!.length === 1 && isOneStatement(bodies[0]![0]!))
    return guardedStatement(only!.condition!, bodies[0]![0]!);
  const parts = arms.flatMap(({ condition }, index) => {
    const body = bodies[index]!;
    if (condition !== undefined) return [guarded(condition, body)];
    return body.length > 0 ? [block(body)] : [];
  });
  return separated(parts, " else ");
}
