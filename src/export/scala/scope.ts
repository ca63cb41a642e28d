import { allSteps } from "../../engine/recipe/step-ids.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { Variables } from "../../engine/variables/in-steps.ts";
import type { Scope as RecipeScope } from "../../engine/variables/scope.ts";
import { group, indent, SPACE, type Code } from "../layout.ts";
import { nameAfter, numbered, paramFields, variableName } from "./names.ts";
import { atom, textOf, type Piece } from "./piece.ts";
import type { Reads } from "./reads.ts";
import { fill, type Holes } from "./template.ts";

export const IMPORTS = {
  syntax: "play.api.libs.functional.syntax._",
  json: "play.api.libs.json._",
  reads: "play.api.libs.json.Reads._",
  reducer: "play.api.libs.json.Reads.JsObjectReducer",
} as const;

/** A variable of the recipe, where it is bound in Scala. */
export interface Variable {
  readonly code: string;
  /** Its Scala type. */
  readonly type: string;
  /** How many variables were bound when it was, and how many loops were open. */
  readonly depth: number;
  readonly loops: number;
  /** The `lazy val`s that are computed from it, by their code. They are defined where it is bound. */
  readonly derived: Map<string, { readonly name: string; readonly definition: Code }>;
}

/** What holds at one place in the code. */
interface Here {
  readonly variables: readonly (readonly [string, Variable])[];
  readonly locals: ReadonlySet<string>;
  readonly declared: RecipeScope;
  readonly loops: number;
  readonly isInFunction: boolean;
}

export function definition(start: string, body: Piece): Code {
  return group([`${start} =`, indent(SPACE, body.code)]);
}

/** The names in one export, and what it has used so far. */
export class Scope {
  /** The words of the templates that were filled, among them the helpers and the classes to import. */
  readonly words = new Set<string>();
  readonly imports = new Set<string>([IMPORTS.json]);
  /** The private values that stand before the transformer. */
  readonly constants: Code[] = [];
  /** The rules that were called, in that order. */
  readonly rules = new Set<string>();
  /** Rules are being written, whose calls of each other must be lazy. */
  inRules = false;
  readonly hasPastedCode: boolean;
  readonly analysis: Variables;
  readonly params: ReadonlyMap<string, Variable>;
  here: Here;
  private readonly everLocal = new Set<string>();
  private readonly members = new Set<string>();
  private readonly constantNames = new Map<string, string>();
  /** The depth of the outermost variable that the code being written has used. */
  private outermostUse = Infinity;

  constructor(recipe: Recipe) {
    this.hasPastedCode = allSteps(recipe, true).some(([, step]) => step.op === "scala");
    this.analysis = new Variables(recipe);
    this.here = {
      variables: [],
      locals: new Set(),
      declared: this.analysis.mainScope,
      loops: 0,
      isInFunction: false,
    };
    const fields = [...paramFields(recipe.params?.map(({ name }) => name) ?? [])];
    const param = (field: string): Variable => ({
      ...this.newVariable(`params.${field}`, "JsValue"),
      depth: -1,
    });
    this.params = new Map(fields.map(([name, field]) => [name, param(field)]));
  }

  fill(template: string, holes: Holes = {}): Piece {
    for (const word of template.match(/(?<![.\w$])[A-Za-z]\w*/g) ?? []) this.words.add(word);
    return fill(template, holes);
  }

  /** Writes code, after which the locals and variables are again those of before. */
  locally<Result>(write: () => Result, changes: Partial<Here> = {}): Result {
    const outer = this.here;
    this.here = { ...outer, ...changes };
    const result = write();
    this.here = outer;
    return result;
  }

  /** A name for a parameter of a function, which hides nothing. */
  local(wish: string): string {
    return this.claim(nameAfter(wish));
  }

  private claim(wish: string): string {
    const { locals } = this.here;
    const name = numbered(wish, (other) => locals.has(other) || this.members.has(other));
    this.here = { ...this.here, locals: new Set(locals).add(name), isInFunction: true };
    this.everLocal.add(name);
    return name;
  }

  private newVariable(code: string, type: string): Variable {
    return { code, type, depth: this.here.variables.length, loops: this.here.loops, derived: new Map() };
  }

  /** Binds the variable of a `let`. */
  declare(name: string): Variable {
    this.here = { ...this.here, declared: this.here.declared.declare(name) };
    return this.bind(name, variableName(name, [...this.params.keys()]));
  }

  /** Binds a variable, under the Scala name `wish` or a numbered one. */
  bind(name: string, wish = name, type = "JsValue"): Variable {
    return this.reveal(name, this.newVariable(this.claim(wish), type));
  }

  /** Lets `name` stand for a variable that is bound already. */
  reveal(name: string, variable: Variable): Variable {
    this.here = { ...this.here, variables: [...this.here.variables, [name, variable]] };
    return variable;
  }

  find(name: string): Variable | undefined {
    return this.here.variables.findLast(([each]) => each === name)?.[1] ?? this.params.get(name);
  }

  use(variable: Variable): Piece {
    this.outermostUse = Math.min(this.outermostUse, variable.depth);
    return atom(variable.code);
  }

  /** The name of a value that is computed from the variable once, however often it is needed. */
  derive(variable: Variable, wish: string, value: Piece): Piece {
    const code = textOf(value);
    if (!variable.derived.has(code)) {
      const name = this.member(wish);
      variable.derived.set(code, { name, definition: definition(`lazy val ${name}`, value) });
    }
    return atom(variable.derived.get(code)!.name);
  }

  /** Notes that the code being written must stay where it is, as it refers to a rule or to the user's own code. */
  pin(): void {
    this.outermostUse = -1;
  }

  /** Writes a Reads, and gives it a name of its own if it `deserves` one and uses nothing around it. */
  named(wish: string, write: () => Reads, deserves: (reads: Reads) => boolean): Reads {
    const outer = this.outermostUse;
    this.outermostUse = Infinity;
    const reads = write();
    const standsAlone = this.outermostUse >= this.here.variables.length;
    this.outermostUse = Math.min(outer, this.outermostUse);
    if (!standsAlone || !deserves(reads)) return reads;
    return { ...this.constant(wish, reads, `Reads[${reads.type}]`), type: reads.type };
  }

  constant(wish: string, value: Piece, type?: string): Piece {
    const code = textOf(value);
    if (!this.constantNames.has(code)) {
      const name = this.member(wish);
      this.constantNames.set(code, name);
      this.constants.push(definition(`private val ${name}${type ? `: ${type}` : ""}`, value));
    }
    return atom(this.constantNames.get(code)!);
  }

  private member(wish: string): string {
    const name = numbered(nameAfter(wish), (other) => this.everLocal.has(other) || this.members.has(other));
    this.members.add(name);
    return name;
  }
}
