import type { ParsedFile, Project } from "../syntax/project.ts";
import type { Span } from "../syntax/source.ts";
import {
  impliedVal,
  type Definition,
  type Node,
  type NodeOf,
  type Parameter,
  type Template,
  type TypeName,
} from "../syntax/tree.ts";
import type { Free, Value } from "./values.ts";

/** A definition is evaluated anew at each use, in the scope that it stands in. */
export interface Defined {
  readonly definition: Definition;
  readonly scope: Scope;
}

/** A class, trait or object, with the scope that it stands in. */
export interface Declared {
  readonly template: Template;
  readonly scope: Scope;
}

/** What a name stands for: a value, or the definitions of which a call means one. */
export type Binding = { readonly value: Value } | { readonly overloads: readonly Defined[] };

/** An instance has one scope for its class and one for each ancestor, as each sees the names of its own file. */
export interface Layer {
  readonly declared: Declared;
  /** The scopes of the instance. A member of an earlier one overrides that of a later one. */
  readonly all: readonly Scope[];
  /** Those of them whose members the code of this one can name. */
  readonly sees: Set<Scope>;
}

/** The names that one block, body or file declares. `lookup` finds those that it can use. */
export class Scope {
  readonly values = new Map<string, Value>();
  readonly definitions = new Map<string, Defined[]>();
  /** Each definition has one `Defined` here, by which its uses know each other. */
  readonly defined = new Map<Definition, Defined>();
  readonly abstracts = new Map<string, NodeOf<"abstract">>();
  readonly objects = new Map<string, Declared>();
  readonly classes = new Map<string, Declared>();
  /** Other names for its classes, as `type Colour = Value` gives one. */
  readonly aliases = new Map<string, Declared>();
  readonly implicitClasses: Template[] = [];
  readonly imports: NodeOf<"import">[] = [];
  /** The members that are neither inherited nor overridden. */
  readonly privates = new Set<string>();
  layer: Layer | undefined;
  private readonly types = new Map<string, TypeName>();

  /** @param local its names mean nothing outside a function or block */
  constructor(
    readonly project: Project,
    readonly file: ParsedFile,
    readonly parent?: Scope,
    readonly local = false,
  ) {}

  /** This scope and those around it. */
  get chain(): Scope[] {
    const chain: Scope[] = [this];
    for (let outer = this.parent; outer; outer = outer.parent) chain.push(outer);
    return chain;
  }

  child(local = this.local): Scope {
    return new Scope(this.project, this.file, this, local);
  }

  inner(values: Iterable<readonly [string, Value]> = []): Scope {
    const scope = this.child(true);
    for (const [name, value] of values) scope.set(name, value);
    return scope;
  }

  /** For code that is looked into from outside. Its definitions are like those of an object, and `params` are free. */
  sibling(params: readonly Parameter[], node: Node): Scope {
    const scope = this.child();
    for (const param of params) scope.set(param.name, this.free(param, node));
    return scope;
  }

  /** A parameter whose argument is not known. */
  free({ name, type, fallback, repeated }: Parameter, node: Node): Free {
    const whole = type && repeated ? { name: "Seq", args: [type] } : type;
    return {
      is: "free",
      name,
      node,
      declared: whole && { type: this.resolve(whole), fallback, scope: this },
    };
  }

  set(name: string, value: Value): void {
    this.values.set(name, value);
  }

  define(defined: Defined): void {
    const { name, modifiers } = defined.definition;
    if (!this.definitions.has(name)) this.definitions.set(name, []);
    this.definitions.get(name)!.push(defined);
    this.defined.set(defined.definition, defined);
    if (modifiers.includes("private")) this.privates.add(name);
  }

  /** Makes `value` an implicit of this scope. @param place where in the source it is given */
  defineImplicit(name: string, type: TypeName, value: Value, { start }: Span): void {
    const definition = impliedVal(name, type, { kind: "name", name, start, end: start }, "implicit");
    this.define({ definition, scope: this.parent!.inner([[name, value]]) });
  }

  declare(statements: readonly Node[]): this {
    for (const node of statements) {
      if (node.kind === "definition") this.define({ definition: node, scope: this });
      else if (node.kind === "abstract") this.abstracts.set(node.name, node);
      else if (node.kind === "alias") this.declareAlias(node);
      else if (node.kind === "import") this.imports.push(node);
      else if (node.kind === "template" && node.receiver) this.implicitClasses.push(node);
      else if (node.kind === "template") this.declareTemplate(node);
    }
    return this;
  }

  private declareAlias({ name, type }: NodeOf<"alias">): void {
    this.setType(name, this.resolve(type));
    const declared = type.prefix ? undefined : this.classes.get(type.name);
    if (declared) this.aliases.set(name, declared);
  }

  private declareTemplate(template: Template): void {
    const { name, sort, modifiers, parents, start } = template;
    (sort === "object" ? this.objects : this.classes).set(name, { template, scope: this });
    if (sort !== "object" || !modifiers.includes("implicit")) return;
    // Implicits are looked for among definitions, so an implicit object gets one.
    const itself: Node = { kind: "name", name, start, end: start };
    this.define({
      definition: impliedVal(`${name}Instance`, parents[0]?.type, itself, "implicit"),
      scope: this,
    });
  }

  /** Whether it declares a value of the name. A class counts, for its companion. */
  declares(name: string): boolean {
    const { values, definitions, abstracts, objects, classes } = this;
    return (
      values.has(name) ||
      definitions.has(name) ||
      abstracts.has(name) ||
      objects.has(name) ||
      classes.has(name)
    );
  }

  setType(name: string, type: TypeName): void {
    this.types.set(name, type);
  }

  /** The type with what its aliases and type parameters stand for here. */
  resolve(type: TypeName): TypeName {
    return this.typeFor(type.name) ?? { ...type, args: type.args.map((arg) => this.resolve(arg)) };
  }

  private typeFor(name: string): TypeName | undefined {
    const holder = [this, ...(this.layer?.sees ?? [])].find(({ types }) => types.has(name));
    return holder ? holder.types.get(name) : this.parent?.typeFor(name);
  }
}
