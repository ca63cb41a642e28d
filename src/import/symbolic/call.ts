import { unsupported } from "../lower/unsupported.ts";
import type { Node, Parameter, TypeName } from "../syntax/tree.ts";
import { conform } from "./conform.ts";
import { itemsOf, mismatch, pack } from "./convert.ts";
import { readsOf } from "./functions.ts";
import type { Scope } from "./scope.ts";
import type { Translation } from "./translation.ts";
import { isReadsType, nameOf } from "./types.ts";
import { closure, list, withEach, type Closure, type Reads, type Value, type ValueOf } from "./values.ts";

/** An argument is evaluated when a method asks for it, as what the method takes it for. */
export interface Argument {
  readonly name?: string;
  /** `xs: _*` */
  readonly spread?: boolean;
  /** Its text, if it stands in the source. */
  readonly code?: string;
  readonly value: () => Value;
  /** As a transformer: an untranslated one, if need be. */
  readonly reads: () => Reads;
  /** As the message of an error, in which what is filled in needs no steps. */
  readonly message?: () => Value;
}

export function given(t: Translation, value: Value): Argument {
  return { value: () => value, reads: () => readsOf(t, value) };
}

/** A method that needs arguments was named without any, so it is meant as a function. */
export class Unapplied {}

/** A use of a method, with the argument lists that it has not taken yet. */
export class Call {
  constructor(
    readonly t: Translation,
    readonly scope: Scope,
    readonly name: string,
    readonly types: readonly TypeName[],
    readonly lists: (readonly Argument[])[],
  ) {}

  /** Its name, as code that stands where the call does. */
  get node(): Node {
    const { at } = this.t;
    return { kind: "name", name: this.name, start: at, end: at };
  }

  /** The next list, whatever its length. */
  list(): readonly Argument[] {
    const next = this.lists.shift();
    if (!next) throw new Unapplied();
    return next;
  }

  args(least: number, most = least): readonly Argument[] {
    const args = this.list();
    const plain = args.every(({ name, spread }) => !spread && (name === undefined || most === 1));
    if (!plain || args.length < least || args.length > most)
      unsupported(`There are no steps for ${this.name} with these arguments`);
    return args;
  }

  arg(): Argument {
    return this.args(1)[0]!;
  }

  value(): Value {
    return this.arg().value();
  }

  /** The argument of a list that may be left out, such as an implicit one. */
  optional(): Argument | undefined {
    return this.lists.length > 0 ? this.args(0, 1)[0] : undefined;
  }

  /** Repeated arguments. */
  values(take = (arg: Argument): Value => arg.value()): Value[] {
    return this.list().flatMap((arg) => {
      const value = take(arg);
      return arg.spread ? (itemsOf(value) ?? mismatch("a literal list", value)) : value;
    });
  }

  /** A sequence that is spread over the arguments, if that is how they are given. */
  spread(): Value | undefined {
    return this.lists[0]?.length === 1 && this.lists[0][0]!.spread ? this.list()[0]!.value() : undefined;
  }

  function(): Closure {
    return this.functionOf(this.value());
  }

  functionOf(value: Value): Closure {
    return value.is === "function" ? value : closure((args) => this.send(value, "apply", ...args));
  }

  /** A `{ case … }`. */
  partial(): Closure & Required<Pick<Closure, "partial">> {
    const f = this.function();
    return f.partial ? { ...f, partial: f.partial } : unsupported(`Expected { case … } after ${this.name}`);
  }

  composed(first: Closure, second: Closure): Closure {
    return closure((args) => withEach(first.run(args), (value) => second.run([value])), first.names);
  }

  /** The first type argument, which must be there. */
  type(): TypeName {
    return this.types[0] ?? unsupported(`${this.name} lacks its type`);
  }

  /** The type that Scala infers from an argument. */
  typeOf(arg: Argument): TypeName | undefined {
    return nameOf(pack(this.t, arg.value()).type);
  }

  /** The same call, of a method by another name. */
  renamed(name: string): Call {
    return new Call(this.t, this.scope, name, this.types, this.lists);
  }

  /** Makes this call on each value of a choice. */
  onEach({ split }: ValueOf<"choice">): Value {
    const lists = [...this.lists];
    return split((value) => {
      this.lists.splice(0, Infinity, ...lists);
      return this.on(value);
    });
  }

  /** A call without arguments from the same place. */
  bare(): Call {
    return new Call(this.t, this.scope, this.name, [], []);
  }

  /** Calls a method of another value. */
  send(target: Value, name: string, ...args: Value[]): Value {
    const lists = args.length > 0 ? [args.map((arg) => given(this.t, arg))] : [];
    return new Call(this.t, this.scope, name, [], lists).on(target);
  }

  /** Makes this call on another value. */
  on(target: Value): Value {
    return this.t.evaluator.dispatch(target, this);
  }
}

/** Sets each parameter in `scope`, and gives their values. */
export function bindArguments(
  call: Call,
  params: readonly Parameter[],
  args: readonly Argument[],
  scope: Scope,
): Value[] {
  const { t, name: callee } = call;
  const known = args.every(({ name }) => name === undefined || params.some((param) => param.name === name));
  if (!known || (args.length > params.length && !params.at(-1)?.repeated))
    unsupported(`${callee} does not take these arguments`);
  return params.map(({ name, type: written, repeated, fallback }, i) => {
    const type = written && scope.resolve(written);
    const take = (arg: Argument): Value =>
      conform(t, isReadsType(type) && !t.isWriting ? arg.reads() : arg.value(), type);
    let value: Value;
    if (repeated) value = args[i]?.spread ? args[i].value() : list(args.slice(i).map(take));
    else {
      const arg =
        args.find((each) => each.name === name) ?? (args[i]?.name === undefined ? args[i] : undefined);
      value = take(
        arg ?? given(t, t.evaluate(fallback ?? unsupported(`${callee} lacks its ${name}`), scope)),
      );
    }
    scope.set(name, value);
    return value;
  });
}
