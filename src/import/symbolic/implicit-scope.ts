import type { TypeName } from "../syntax/tree.ts";
import { instanceOf, memberOf, ownerOfImport, packageObject } from "./lookup.ts";
import type { Binding, Declared, Defined, Scope } from "./scope.ts";
import type { Value } from "./values.ts";

// Where Scala looks for implicit values and for methods that an implicit class adds.

/** A scope to look in, and which of its names count. */
type Reach = readonly [scope: Scope, admits: (name: string) => boolean];

const ALL = (): boolean => true;

function withAncestors(scope: Scope | undefined, admits: Reach[1] = ALL): Reach[] {
  return scope ? [...(scope.layer?.sees ?? [scope])].map((each) => [each, admits]) : [];
}

/** Nearest first. */
function inReach(scope: Scope): Reach[] {
  const { project, file } = scope;
  const imported = (holder: Scope): Reach[] =>
    holder.imports.flatMap((node) =>
      node.clauses.flatMap((clause) => {
        const { takesAll, names } = clause;
        // A class or object that is imported from a package brings no implicit, so its file need not be read.
        if (!takesAll && !/^\p{Lu}/u.test(clause.from.at(-1) ?? "")) return [];
        const owner = ownerOfImport(holder, node, clause);
        const alias = (name: string): string | undefined => names.find(([each]) => each === name)?.[1];
        const admits = (name: string): boolean =>
          alias(name) === undefined ? takesAll : alias(name) !== "_";
        return withAncestors(typeof owner === "string" ? packageObject(project, owner) : owner, admits);
      }),
    );
  return [
    ...scope.chain.flatMap((each) => [...withAncestors(each), ...imported(each)]),
    ...file.packages.flatMap((name) => withAncestors(packageObject(project, name))),
  ];
}

/** The scopes of all objects of a text without a package, from which a paste may have dropped the imports. */
export function unimported(scope: Scope): Scope[] {
  const within = ({ objects, classes }: Scope): Scope[] =>
    [...objects.values(), ...classes.values()].map(instanceOf).flatMap((each) => [each, ...within(each)]);
  return scope.file.packages.length === 0 ? within(scope.chain.at(-1)!) : [];
}

function implicitsIn(reach: readonly Reach[]): Defined[] {
  return reach.flatMap(([{ definitions }, admits]) =>
    [...definitions.values()]
      .flat()
      .filter(({ definition }) => definition.modifiers.includes("implicit") && admits(definition.name)),
  );
}

/** The implicit definitions that are in scope, nearest first, and then those of the companion of `of` and of the object around it. */
export function implicitsFor(scope: Scope, of?: Declared): Defined[] {
  const companion = of?.scope.objects.get(of.template.name);
  const holder = of?.scope.layer && of.scope;
  return implicitsIn([
    ...inReach(scope),
    ...withAncestors(companion && instanceOf(companion)),
    ...withAncestors(holder),
  ]);
}

export function unimportedImplicits(scope: Scope): Defined[] {
  return implicitsIn(unimported(scope).map((each) => [each, ALL]));
}

/** The methods of the name that implicit classes add to `self`, each with the type that it is for. */
export function extensionsOf(scope: Scope, self: Value, name: string): [TypeName | undefined, Binding][] {
  const search = (scopes: readonly Scope[]): [TypeName | undefined, Binding][] =>
    [...new Set(scopes)].flatMap((holder) =>
      holder.implicitClasses.flatMap(({ receiver, statements }) => {
        const binding = memberOf(
          holder
            .inner([[receiver!.name, self]])
            .inner()
            .declare(statements),
          name,
        );
        return binding ? [[receiver!.type, binding] as [TypeName | undefined, Binding]] : [];
      }),
    );
  const near = search(inReach(scope).map(([each]) => each));
  return near.length > 0 ? near : search(unimported(scope));
}
