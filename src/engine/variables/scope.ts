/** The variables that Graft sets itself while it goes through items. `$root` is known everywhere. */
export type BuiltIn = "parent" | "index" | "key" | "total";

export const ROOT_VARIABLE = "root";

/** Where each of them is known, as a message and the page's suggestions say it. */
export const BUILT_INS: Readonly<Record<BuiltIn, { readonly help: string; readonly known: string }>> = {
  parent: { help: "The value around the items", known: "inside each, eachValue, filter, map and the like" },
  index: { help: "The item's position, from 0", known: "inside each, eachValue, filter, map and the like" },
  key: { help: "The member's key", known: "inside eachValue and anywhere" },
  total: { help: "The result so far", known: "inside fold" },
};

export function isBuiltIn(name: string): name is BuiltIn {
  return Object.hasOwn(BUILT_INS, name);
}

/** What a loop does to the built-in variables of the steps or the expression inside it. */
export interface Loop {
  readonly sets: readonly BuiltIn[];
  /** Those that it cannot set, and whose outer values would mislead. */
  readonly hides?: readonly BuiltIn[];
}

export const ITEM_LOOP: Loop = { sets: ["parent", "index"] };

/** The variables that are known at one place in a recipe. */
export class Scope {
  private constructor(
    readonly names: readonly string[],
    /** Parameters and `let` variables. Each hides the built-in variable of its name. */
    private readonly own: readonly string[],
  ) {}

  /** The scope of the main pipeline. */
  static of(params: readonly string[] = []): Scope {
    return new Scope([...new Set([...params, ROOT_VARIABLE])], params);
  }

  /** Inside a `let`. */
  declare(name: string): Scope {
    return new Scope([...new Set([...this.names, name])], [...this.own, name]);
  }

  declares(name: string): boolean {
    return this.own.includes(name);
  }

  /** Inside a rule, where the variables of the step that runs it may be read. */
  inherit(names: readonly string[]): Scope {
    return new Scope([...new Set([...this.names, ...names])], this.own);
  }

  /** The variables that the loop really sets here. */
  setBy({ sets }: Loop): BuiltIn[] {
    return sets.filter((name) => !this.declares(name));
  }

  enter(loop: Loop): Scope {
    const hidden = (name: string): boolean => !this.declares(name) && !!loop.hides?.includes(name as BuiltIn);
    return new Scope([...new Set([...this.names.filter((name) => !hidden(name)), ...loop.sets])], this.own);
  }
}
