import type { ParsedFile, Project } from "../syntax/project.ts";
import {
  impliedVal,
  type ImportClause,
  type NodeOf,
  type Parameter,
  type Parent,
  type Template,
  type TypeName,
} from "../syntax/tree.ts";
import { holdersOf, isCaseClass, overloadsIn } from "./members.ts";
import { Scope, type Binding, type Declared } from "./scope.ts";
import type { Value } from "./values.ts";

// What a name means in a scope: by declaration, inheritance, import or package. These need each other, since
// a parent is found by an import, and an import may take what an object inherits.

/** Limits the ancestors of a class, which damaged code may make endless. */
const MAX_LAYERS = 100;

/** What has members: a scope, or a package by its name. */
export type Owner = Scope | string;

const fileScopes = new WeakMap<ParsedFile, Scope>();
const instances = new WeakMap<Declared, Scope>();
const importOwners = new WeakMap<Scope, Map<ImportClause, Owner | undefined>>();

export function scopeOfFile(project: Project, file: ParsedFile): Scope {
  if (!fileScopes.has(file)) fileScopes.set(file, new Scope(project, file).declare(file.statements));
  return fileScopes.get(file)!;
}

/**
 * The scope of a new instance.
 * @param argumentFor the value of a parameter of its class
 * @param made is told the scope before the parents are looked for, since the search may lead back to it
 */
export function instantiate(
  declared: Declared,
  argumentFor: (param: Parameter) => Value,
  made?: (scope: Scope) => void,
): Scope {
  const all: Scope[] = [];
  const layers = new Map<Template, Scope>();
  const add = (own: Declared, bind: (head: Scope) => void): Scope => {
    const { template } = own;
    // The arguments for parents see the parameters, and no members.
    const head = own.scope.child();
    bind(head);
    const scope = head.child().declare(template.statements);
    for (const { name, isMember } of template.params) {
      if (head.values.has(name)) scope.set(name, head.values.get(name)!);
      for (const defined of head.definitions.get(name) ?? []) scope.define(defined);
      if (!isMember && !isCaseClass(own)) scope.privates.add(name);
    }
    const sees = new Set([scope]);
    scope.layer = { declared: own, all, sees };
    layers.set(template, scope);
    if (own === declared) {
      all.push(scope);
      made?.(scope);
    }
    const inherit = ({ type, args }: Parent): void => {
      const parent = layers.size < MAX_LAYERS ? classNamed(own.scope, type) : undefined;
      if (!parent) return;
      const layer =
        layers.get(parent.template) ??
        add(parent, (inner) => bindParent(inner, parent.template, head, { type, args }));
      for (const seen of layer.layer!.sees) sees.add(seen);
    };
    for (const type of template.selfTypes) inherit({ type, args: [] });
    template.parents.forEach(inherit);
    // Scala's order: a class goes before its parents, and a later parent before an earlier one.
    if (own !== declared) all.splice(1, 0, scope);
    return scope;
  };
  return add(declared, (head) => {
    for (const param of declared.template.params) head.set(param.name, argumentFor(param));
  });
}

/** Gives the parameters of a parent the arguments of `extends`, which stand in `outer`. */
function bindParent(head: Scope, template: Template, outer: Scope, { type, args }: Parent): void {
  type.args.forEach((arg, i) => head.setType(template.typeParams[i] ?? "", outer.resolve(arg)));
  template.params.forEach((param, i) => {
    const named = args.find((arg) => arg.kind === "named" && arg.name === param.name);
    const arg = named?.kind === "named" ? named.value : args[i]?.kind === "named" ? undefined : args[i];
    const body = param.repeated ? undefined : (arg ?? param.fallback);
    if (!body) return head.set(param.name, head.free(param, template));
    head.define({ definition: impliedVal(param.name, param.type, body), scope: arg ? outer : head.parent! });
  });
}

/** The scope of an object, or of the instance of a class of which nothing is known. */
export function instanceOf(declared: Declared): Scope {
  const { template, scope } = declared;
  const remember = (made: Scope): void => void instances.set(declared, made);
  return instances.get(declared) ?? instantiate(declared, (param) => scope.free(param, template), remember);
}

/** The object of the name, or the companion that a class has without one. */
function objectIn(holder: Scope, name: string): Value {
  const companion = holder.classes.get(name);
  const declared = holder.objects.get(name);
  const scope = declared ? instanceOf(declared) : holder.child();
  const cases = companion?.template.cases ?? [];
  if (cases[0]?.kind === "template" && !scope.declares(cases[0].name)) scope.declare(cases);
  return { is: "module", name, scope, companion };
}

/** The member that the first of `holders` with more than a declaration of it has. */
export function bindingIn(holders: readonly Scope[], name: string, offset = Infinity): Binding | undefined {
  for (const holder of holders) {
    const value = holder.values.get(name);
    if (value) return { value };
    if (holder.definitions.has(name)) return { overloads: overloadsIn(holders, name, offset) };
    if (!holder.abstracts.has(name)) return { value: objectIn(holder, name) };
  }
  const node = holders[0]?.abstracts.get(name);
  return (
    node && { value: holders[0]!.free({ name, type: node.takesArguments ? undefined : node.type }, node) }
  );
}

export function memberOf(scope: Scope, name: string): Binding | undefined {
  return bindingIn(holdersOf(scope, name), name);
}

/** The scopes that hold a name, and the name that it has there. */
type Found = readonly [holders: readonly Scope[], name: string];
/** Whether a scope declares the name as what is looked for. */
type Test = (scope: Scope, name: string) => boolean;

const AS_VALUE: Test = (scope, name) => scope.declares(name);
const AS_CLASS: Test = (scope, name) => scope.classes.has(name) || scope.aliases.has(name);

function inFiles(project: Project, name: string, test: Test, within?: string): Found | undefined {
  for (const file of project.declaring(name, within)) {
    const scope = scopeOfFile(project, file);
    if (test(scope, name)) return [[scope], name];
  }
  return undefined;
}

export function packageObject(project: Project, name: string): Scope | undefined {
  const last = name.slice(name.lastIndexOf(".") + 1);
  const isOne: Test = ({ objects }) => objects.get(last)?.template.modifiers.includes("package") ?? false;
  const found = inFiles(project, last, isOne, name.slice(0, -last.length - 1));
  return found && instanceOf(found[0][0]!.objects.get(last)!);
}

function inOwner(project: Project, owner: Owner, name: string, test: Test): Found | undefined {
  if (typeof owner === "string") {
    const found = inFiles(project, name, test, owner);
    const object = found ? undefined : packageObject(project, owner);
    return object ? inOwner(project, object, name, test) : found;
  }
  if (test === AS_CLASS && owner.aliases.has(name)) return [[owner], name];
  const holders = holdersOf(owner, name).filter((holder) => test(holder, name));
  return holders.length > 0 ? [holders, name] : undefined;
}

/** What an import takes its names from. */
export function ownerOfImport(scope: Scope, node: NodeOf<"import">, clause: ImportClause): Owner | undefined {
  if (!importOwners.has(scope)) importOwners.set(scope, new Map());
  const owners = importOwners.get(scope)!;
  if (!owners.has(clause)) {
    owners.set(clause, undefined);
    owners.set(clause, ownerAt(scope, clause.from, node.start));
  }
  return owners.get(clause);
}

function inImports(scope: Scope, name: string, test: Test, offset: number): Found | undefined {
  const imports = scope.imports.filter(({ end }) => end <= offset).reverse();
  for (const isNamed of [true, false])
    for (const node of imports)
      for (const clause of node.clauses) {
        const isListed = clause.names.some(([each]) => each === name);
        const original = isNamed
          ? clause.names.find(([, alias]) => alias === name)?.[0]
          : clause.takesAll && !isListed && name;
        const owner = original ? ownerOfImport(scope, node, clause) : undefined;
        const found = original && owner !== undefined && inOwner(scope.project, owner, original, test);
        if (found) return found;
      }
  return undefined;
}

function find(scope: Scope, name: string, test: Test, offset: number): Found | undefined {
  const { project, file } = scope;
  for (const each of scope.chain) {
    const found = inOwner(project, each, name, test) ?? inImports(each, name, test, offset);
    if (found) return found;
  }
  // Code without a package was pasted without its imports too.
  if (file.packages.length === 0)
    return (
      inFiles(project, name, test, "") ?? (isLibraryType(name) ? undefined : inFiles(project, name, test))
    );
  for (const within of file.packages) {
    const found = inOwner(project, within, name, test);
    if (found) return found;
  }
  return undefined;
}

function isLibraryType(name: string): boolean {
  return /^(?:Js[A-Z]\w+|Json|O?(?:Reads|Writes|Format)|String|Seq|List|Map|Set|Option|Some|None|Try)$/.test(
    name,
  );
}

/** What the name means at `offset`. */
export function lookup(scope: Scope, name: string, offset = Infinity): Binding | undefined {
  const found = find(scope, name, AS_VALUE, offset);
  return found && bindingIn(...found, offset);
}

/** The scope of an object, or of a value of which only the class is known. */
function scopeOfBinding(binding: Binding | undefined): Scope | undefined {
  const value = binding && "value" in binding ? binding.value : undefined;
  if (value?.is === "module") return value.scope;
  const declared =
    value?.is === "free" && value.declared && classNamed(value.declared.scope, value.declared.type);
  return declared ? instanceOf(declared) : undefined;
}

/** The package or object that names with dots between them lead to. */
export function ownerAt(scope: Scope, path: readonly string[], offset = Infinity): Owner | undefined {
  const [first, ...rest] = path[0] === "_root_" ? path.slice(1) : path;
  if (first === undefined) return undefined;
  const follow = (start: Owner): Owner =>
    rest.reduce<Owner>((owner, name) => {
      const found = inOwner(scope.project, owner, name, AS_VALUE);
      return (
        scopeOfBinding(found && bindingIn(...found)) ?? `${typeof owner === "string" ? owner : "?"}.${name}`
      );
    }, start);
  const near = scopeOfBinding(lookup(scope, first, offset));
  if (near) return follow(near);
  const relative = scope.file.packages.map((within) => `${within}.${first}`);
  const owner = follow(relative.find((name) => scope.project.hasPackage(name)) ?? first);
  // Files that were pasted one after the other still name their packages.
  const isPasted =
    typeof owner === "string" && /^\p{Lu}/u.test(path.at(-1)!) && !scope.project.hasPackage(owner);
  const top = scope.chain.at(-1)!;
  return (
    (isPasted && scope.file.packages.length !== 1 && scopeOfBinding(memberOf(top, path.at(-1)!))) || owner
  );
}

/** The member of a package, as in `models.Paths`. */
export function packageMember(scope: Scope, path: readonly string[], name: string): Binding | undefined {
  const owner = ownerAt(scope, path);
  const found = typeof owner === "string" && inOwner(scope.project, owner, name, AS_VALUE);
  return found ? bindingIn(...found) : undefined;
}

export function classNamed(scope: Scope, { name, prefix }: TypeName): Declared | undefined {
  const owner = prefix && ownerAt(scope, prefix);
  const found = owner ? inOwner(scope.project, owner, name, AS_CLASS) : find(scope, name, AS_CLASS, Infinity);
  const holder = found?.[0][0];
  return holder && (holder.classes.get(found[1]) ?? holder.aliases.get(found[1]));
}

/** The classes and objects of the name that stand at the top of any file. */
export function classesNamed({ project }: Scope, name: string): Declared[] {
  return [...project.declaring(name)].flatMap((file) => {
    const { classes, objects } = scopeOfFile(project, file);
    return classes.get(name) ?? objects.get(name) ?? [];
  });
}
