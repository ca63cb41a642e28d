import type { Definition, Node, NodeOf, Parameter, TypeName } from "../syntax/tree.ts";
import type { Value } from "./values.ts";

/** A definition is evaluated anew at each use, in the scope that it stands in. */
export interface Defined {
  readonly definition: Definition;
  readonly scope: Scope;
}

export type Binding = Defined | { readonly value: Value };

export class Scope {
  private readonly values = new Map<string, Value>();
  private readonly definitions = new Map<string, Definition[]>();
  private readonly modules = new Map<string, Scope>();
  private readonly classes = new Map<string, readonly Parameter[]>();
  private readonly types = new Map<string, TypeName>();
  private readonly implicitClasses: NodeOf<"template">[] = [];

  /** @param local its names mean nothing outside a function or block */
  constructor(
    readonly parent?: Scope,
    readonly local = false,
  ) {}

  inner(values: Iterable<readonly [string, Value]> = []): Scope {
    const scope = new Scope(this, true);
    for (const [name, value] of values) scope.set(name, value);
    return scope;
  }

  /** For code that is looked into from outside. Its definitions are like those of an object, and `params` are free. */
  sibling(params: readonly Parameter[], node: Node): Scope {
    const scope = new Scope(this, this.local);
    for (const { name } of params) scope.set(name, { is: "free", name, node });
    return scope;
  }

  set(name: string, value: Value): void {
    this.values.set(name, value);
  }

  setType(name: string, type: TypeName): void {
    this.types.set(name, type);
  }

  /** The type with what its type parameters stand for here. */
  resolve({ name, args }: TypeName): TypeName {
    return this.typeFor(name) ?? { name, args: args.map((arg) => this.resolve(arg)) };
  }

  private typeFor(name: string): TypeName | undefined {
    return this.types.get(name) ?? this.parent?.typeFor(name);
  }

  /** The method that an implicit class adds to `self`, if only one does. */
  extension(self: Value, name: string): Binding | undefined {
    const found = [...new Set(this.reachable())].flatMap((scope) =>
      scope.implicitClasses.flatMap(
        ({ receiver, statements }) =>
          scope
            .inner([[receiver!.name, self]])
            .inner()
            .declare(statements)
            .own(name, Infinity) ?? [],
      ),
    );
    return found.length === 1 ? found[0] : undefined;
  }

  declare(statements: readonly Node[]): this {
    for (const node of statements) {
      if (node.kind === "definition") {
        if (!this.definitions.has(node.name)) this.definitions.set(node.name, []);
        this.definitions.get(node.name)!.push(node);
      } else if (node.kind === "template" && node.receiver) this.implicitClasses.push(node);
      else if (node.kind === "template") {
        if (node.fields) this.classes.set(node.name, node.fields);
        if (!this.modules.has(node.name)) this.modules.set(node.name, new Scope(this, this.local));
        this.scopeOf(node).declare(node.statements);
      }
    }
    return this;
  }

  scopeOf(template: NodeOf<"template">): Scope {
    return this.modules.get(template.name)!;
  }

  /** This scope's own meaning of a name at `offset`. As in a REPL, a later definition hides an earlier one. */
  own(name: string, offset: number): Binding | undefined {
    const value = this.values.get(name);
    if (value) return { value };
    const all = this.definitions.get(name);
    if (all) return { definition: all.findLast(({ start }) => start <= offset) ?? all[0]!, scope: this };
    const scope = this.modules.get(name);
    return scope && { value: { is: "module", name, scope } };
  }

  /** The definitions that a use of this one's name may mean: itself, or all overloads. */
  overloads(definition: Definition): readonly Definition[] {
    const all = this.definitions.get(definition.name) ?? [];
    return all.some(({ params }) => params.length > 0) ? all : [definition];
  }

  holder(name: string): Scope | undefined {
    return this.own(name, 0) ? this : this.parent?.holder(name);
  }

  /** The scopes of all objects of the source, whose members an import or `extends` may have brought in. */
  everywhere(): Scope[] {
    const within = (scope: Scope): Scope[] => [scope, ...[...scope.modules.values()].flatMap(within)];
    return this.parent?.everywhere() ?? within(this);
  }

  fieldsOf(name: string): readonly Parameter[] | undefined {
    return this.reachable()
      .find((scope) => scope.classes.has(name))
      ?.classes.get(name);
  }

  /** Nearest first. */
  implicits(): Defined[] {
    return this.reachable().flatMap((scope) =>
      [...scope.definitions.values()]
        .flat()
        .filter(({ modifiers }) => modifiers.includes("implicit"))
        .map((definition) => ({ definition, scope })),
    );
  }

  encloses(scope: Scope | undefined): boolean {
    return scope !== undefined && (scope === this || this.encloses(scope.parent));
  }

  private reachable(): Scope[] {
    return [this, ...(this.parent?.reachable() ?? this.everywhere())];
  }
}
