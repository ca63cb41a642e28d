import type { Recipe } from "../../../engine/recipe/recipe.ts";
import { Variables } from "../../../engine/variables/in-steps.ts";
import { piecesOf, type Code } from "../../layout.ts";
import { isReserved } from "../names.ts";
import { canHelperFail } from "./helpers/index.ts";

/** A name in camelCase from any text, such as a key. Capitals at the start are left to types and globals. */
function identifier(wish: string): string {
  const words = wish.match(/[A-Za-z\d]+/g) ?? [];
  const joined = words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join("");
  const name = joined.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase());
  return /^[a-z]/.test(name) && name.length <= 30 ? name : "value";
}

/** What the whole generated file shares: its top-level names and declarations. */
export class Module {
  /** Constants that stand before the function, such as tables. */
  readonly constants: { readonly name: string; readonly code: Code }[] = [];
  /** The generated functions that can fail. */
  readonly failing: Set<string>;
  private readonly variables: Variables;
  private readonly names: Set<string>;
  private readonly ruleFunctions = new Map<string, string>();

  constructor(
    readonly recipe: Recipe,
    functionName: string,
  ) {
    this.names = new Set([functionName]);
    for (const { name } of recipe.rules ?? []) this.ruleFunctions.set(name, this.uniqueName(`${name} rule`));
    this.failing = new Set(this.ruleFunctions.values());
    this.variables = new Variables(recipe);
  }

  freeName(wishes: readonly string[], taken: ReadonlySet<string>): string {
    const isFree = (name: string): boolean => !taken.has(name) && !this.names.has(name) && !isReserved(name);
    const names = wishes.map(identifier);
    const first = names[0]!;
    const free = (isReserved(first) ? [`${first}Value`, ...names] : names).find(isFree);
    if (free) return free;
    let number = 2;
    while (!isFree(first + number)) number++;
    return first + number;
  }

  /** A name that nothing written later will take. */
  uniqueName(wish: string, taken: ReadonlySet<string> = new Set()): string {
    const name = this.freeName([wish], taken);
    this.names.add(name);
    return name;
  }

  /** Gives the name of a new constant. It is in capitals, which no other name is. */
  constant(wish: string, code: Code, type: string): string {
    const name = this.uniqueName(wish).replace(/[A-Z]/g, "_$&").toUpperCase();
    this.constants.push({ name, code: [`const ${name}: `, type, " = ", code, ";"] });
    return name;
  }

  ruleFunction(rule: string): string {
    return this.ruleFunctions.get(rule)!;
  }

  /** The recipe's variables that a rule's function takes. */
  variablesOf(rule: string): readonly string[] {
    return this.variables.readByRule(rule);
  }

  canFail(code: Code): boolean {
    return [...piecesOf(code)].some((piece) => canHelperFail(piece) || this.failing.has(piece));
  }
}
