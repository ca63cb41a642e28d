import { newContext } from "../engine/context.ts";
import { compileValue } from "../engine/expression/evaluate.ts";
import type { Expression } from "../engine/expression/tree.ts";
import { Failure, LimitReached } from "../engine/issues/failure.ts";
import { Scope } from "../engine/variables/scope.ts";
import { jsonNull, jsonNumber } from "../json/values/build.ts";
import { NOWHERE, type Json } from "../json/values/value.ts";
import { NAMELESS, type Name } from "./names.ts";
import { build, isSame, type Operand } from "./syntax.ts";

/** One value for each case of a scene. Nothing stands for one that is missing, cannot be computed, or does not matter. */
export type Values = readonly (Json | undefined)[];

/** An expression with its value in each case of a scene. */
export interface Column {
  readonly expression: Expression;
  readonly values: Values;
  /** How unlikely it is to be meant, in rough bits. Reading a key costs about 1. */
  readonly cost: number;
  readonly name: Name;
}

/** One place at which a rule applies: an input, with the item of each list that leads there. */
export interface Case {
  /** By level; the first is the input. */
  readonly items: readonly Json[];
  readonly indexes: readonly number[];
}

/** An item of a list: the case that has the list, and the item's position in it. */
export interface ItemRef {
  readonly owner: number;
  readonly position: number;
  /** Its position once the list has been filtered and sorted. */
  readonly shown?: number;
}

const SITE = {
  id: "",
  made: NOWHERE,
  scope: Scope.of(),
  refuse(_: string, message: string): never {
    throw new Error(message);
  },
};

/** How much one search may still do. It counts evaluations and not time, so that every machine gives one answer. */
export class Effort {
  constructor(private left: number) {}

  spend(amount: number): void {
    this.left -= amount;
  }

  get isSpent(): boolean {
    return this.left <= 0;
  }
}

/** All the cases that one rule must fit: the examples, or the items of a list in them. */
export class Scene {
  private readonly known = new Map<unknown, unknown>();

  /** @param lists the list at each level, with no name for the input */
  constructor(
    readonly cases: readonly Case[],
    readonly lists: readonly {
      readonly name: Name;
      readonly expression?: Expression;
      readonly isGroups?: boolean;
    }[],
    readonly effort: Effort,
  ) {}

  static of(inputs: readonly Json[], effort: Effort): Scene {
    return new Scene(
      inputs.map((input) => ({ items: [input], indexes: [0] })),
      [{ name: NAMELESS }],
      effort,
    );
  }

  get level(): number {
    return this.lists.length - 1;
  }

  /** Whether the scene's item, or one around it, is an item of the list or a group of them. */
  goesThrough(list: Column): boolean {
    return this.lists.some(
      ({ expression }) =>
        expression &&
        (isSame(expression, list.expression) ||
          (expression.type === "call" && isSame(expression.args[0]!, list.expression))),
    );
  }

  /** The result of `make`, which is worked out once for the scene, or once for `key`. */
  once<Result>(make: (scene: Scene) => Result, key: unknown = make): Result {
    if (!this.known.has(key)) this.known.set(key, make(this));
    return this.known.get(key) as Result;
  }

  /** The engine's value of the expression in each case. */
  evaluate(expression: Expression): Values {
    const compute = compileValue(expression, SITE);
    const context = newContext(this.cases[0]?.items[0] ?? jsonNull(), []);
    this.effort.spend(20 + this.cases.length);
    return this.cases.map(({ items, indexes }) => {
      items.forEach((item, level) => {
        context.variables.set(`s${level}`, item);
        context.variables.set(`i${level}`, jsonNumber(String(indexes[level])));
      });
      try {
        const value = compute(items[0]!, context);
        return value instanceof Failure ? undefined : value;
      } catch (thrown) {
        if (thrown instanceof LimitReached) return undefined;
        throw thrown;
      }
    });
  }

  column(expression: Expression, cost: number, name: Name): Column {
    return { expression, values: this.evaluate(expression), cost, name };
  }

  /** The column of `template`, in which `$a` is `source`. */
  derive(source: Column, cost: number, template: string, ...more: readonly Operand[]): Column {
    return this.column(build(template, source.expression, ...more), source.cost + cost, source.name);
  }

  /** The scene of some items of a list. */
  inside(list: Column, refs: readonly ItemRef[], isGroups = false): Scene {
    const cases = refs.map(({ owner, position, shown = position }): Case => {
      const { items, indexes } = this.cases[owner]!;
      return { items: [...items, itemsOf(list.values[owner])[position]!], indexes: [...indexes, shown] };
    });
    return new Scene(
      cases,
      [...this.lists, { name: list.name, expression: list.expression, isGroups }],
      this.effort,
    );
  }
}

const opened = new WeakMap<Json, readonly Json[]>();

/** The items of a list, and none of anything else. */
export function itemsOf(value: Json | undefined): readonly Json[] {
  if (value?.kind !== "array") return [];
  if (!opened.has(value)) opened.set(value, value.values());
  return opened.get(value)!;
}

/** Every item of a list in every case, or at most `most` of them. */
export function allItems(list: Column, most = Infinity): ItemRef[] {
  return sampled(
    list.values.flatMap((value, owner) => itemsOf(value).map((_, position) => ({ owner, position }))),
    most,
  );
}

/** At most `most` of the items: half of them from the start, and the others spread over the rest. */
export function sampled<Item>(items: readonly Item[], most: number): Item[] {
  if (items.length <= most) return [...items];
  const head = most >> 1;
  const stride = (items.length - head) / (most - head);
  return Array.from(
    { length: most },
    (_, i) => items[i < head ? i : head + Math.floor((i - head + 1) * stride) - 1]!,
  );
}
