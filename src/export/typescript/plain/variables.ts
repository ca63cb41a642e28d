import { Scope as LexicalScope, type BuiltIn } from "../../../engine/variables/scope.ts";
import type { Value } from "./value.ts";

/** The built-in variables that a loop sets, besides `$parent`. */
export type LoopValues = Partial<Record<Exclude<BuiltIn, "parent">, Value>>;

/** The recipe's variables at one place, each as the generated code has it. */
export class Bindings {
  constructor(
    private readonly values: ReadonlyMap<string, Value> = new Map(),
    /** It knows the parameters and `let` variables, each of which hides the built-in variable of its name. */
    readonly lexical = LexicalScope.of(),
    /** What the step or the function that is being written works on: the `$parent` of its items. */
    private readonly receiver?: Value,
  ) {}

  get(name: string): Value | undefined {
    return this.values.get(name);
  }

  declaring(name: string, value: Value): Bindings {
    return new Bindings(new Map(this.values).set(name, value), this.lexical.declare(name), this.receiver);
  }

  /** With variables that a loop inside may set anew. */
  setting(values: Iterable<readonly [string, Value]>): Bindings {
    const free = [...values].filter(([name]) => !this.lexical.declares(name));
    return new Bindings(new Map([...this.values, ...free]), this.lexical, this.receiver);
  }

  receiving(value: Value): Bindings {
    return new Bindings(this.values, this.lexical, { ...value, mayBeMissing: false });
  }

  entering(loop: LoopValues): Bindings {
    return this.setting(Object.entries({ parent: this.receiver!, ...loop }));
  }
}
