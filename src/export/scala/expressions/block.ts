import { group, indent, NEWLINE, SPACE } from "../../layout.ts";
import { atom, called, loose, operand, textOf, withFunction, type Piece } from "../piece.ts";
import { of, type Reads } from "../reads.ts";
import type { Scope } from "../scope.ts";
import { asDecimal, typed, type Typed } from "./typed.ts";

interface Generator {
  readonly name: string;
  readonly reads: Reads;
}

/** The reads that an expression makes, in their order: the generators of a `for`. */
export class Block {
  readonly generators: Generator[] = [];
  private readonly known = new Map<string, Typed>();

  /** @param outer the block on the same input that this one is a branch of */
  constructor(
    readonly scope: Scope,
    private readonly outer?: Block,
  ) {}

  /** The value that `reads` gives. What was read before is not read again. */
  bind(wish: string, type: string, reads: Piece): Typed {
    const text = textOf(reads);
    const earlier = this.find(text);
    if (earlier) return earlier;
    const name = this.scope.local(wish);
    this.generators.push({ name, reads: { ...reads, type } });
    this.known.set(text, typed(type, atom(name)));
    return this.known.get(text)!;
  }

  private find(text: string): Typed | undefined {
    return this.known.get(text) ?? this.outer?.find(text);
  }

  /** The value that the expression is on. */
  input(): Typed {
    return this.bind("json", "JsValue", of("JsValue"));
  }

  /** The Reads that makes the reads and gives `result`. */
  yielding(result: Typed): Reads {
    const value = asDecimal(result);
    const { type } = value;
    const [first, second, third] = this.generators;
    if (!first) return { ...called("Reads.pure", value), type };
    const last = this.generators.at(-1)!;
    if (value.code === last.name && !third) return second ? flatMapped(first, second.reads) : first.reads;
    if (!second) return { ...withFunction([operand(first.reads), ".map"], first.name, value), type };
    const lines = this.generators.map(({ name, reads }) => [
      NEWLINE,
      group([`${name} <-`, indent(SPACE, reads.code)]),
    ]);
    return { ...loose(["for {", indent(lines), NEWLINE, "} yield ", value.code]), type };
  }
}

export function flatMapped({ name, reads }: Generator, next: Reads): Reads {
  return { ...withFunction([operand(reads), ".flatMap"], name, next), type: next.type };
}
