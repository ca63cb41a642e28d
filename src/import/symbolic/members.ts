import type { Definition, TypeName } from "../syntax/tree.ts";
import type { Binding, Declared, Defined, Scope } from "./scope.ts";
import type { ValueOf } from "./values.ts";

// Which member of an instance a name means, as Scala's overriding decides it.

/** The scopes that may hold the member that the code of `scope` means by `name`, the one that wins first. */
export function holdersOf(scope: Scope, name: string): Scope[] {
  const { layer } = scope;
  if (!layer || scope.privates.has(name)) return scope.declares(name) ? [scope] : [];
  const holders = layer.all.filter((each) => each.declares(name) && !each.privates.has(name));
  return holders.some((each) => layer.sees.has(each)) ? holders : [];
}

export function overrides(near: Definition, far: Definition): boolean {
  const [ours, theirs] = [near.params.flat(), far.params.flat()];
  const isAlike = ours.every(({ type }, i) => type?.name === theirs[i]?.type?.name);
  return ours.length === theirs.length && (isAlike || near.modifiers.includes("override"));
}

/** The definitions of `name` that none overrides. As in a REPL, a later val hides an earlier one from `offset` on. */
export function overloadsIn(holders: readonly Scope[], name: string, offset: number): Defined[] {
  return holders.reduce<Defined[]>((found, { definitions }) => {
    const all = definitions.get(name) ?? [];
    const isOverloaded = all.length < 2 || all.some(({ definition }) => definition.params.length > 0);
    const own = isOverloaded
      ? all
      : [all.findLast(({ definition }) => definition.start <= offset) ?? all[0]!];
    const isKept = (far: Defined): boolean =>
      !found.some((near) => overrides(near.definition, far.definition));
    return [...found, ...own.filter(isKept)];
  }, []);
}

/** The only definition that a name stands for, if it is so. */
export function definedBy(binding: Binding | undefined): Defined | undefined {
  return binding && "overloads" in binding && binding.overloads.length === 1
    ? binding.overloads[0]
    : undefined;
}

/** The scope that declares a name, without regard to imports and other files. */
export function holderOf(scope: Scope, name: string): Scope | undefined {
  return scope.chain.find((each) => holdersOf(each, name).length > 0);
}

export function isCaseClass({ template }: Declared): boolean {
  return template.sort === "class" && template.modifiers.includes("case");
}

/** Whether an instance extends a type that `isIt` accepts, such as `Reads[T]`. */
export function extendsType({ layer }: Scope, isIt: (type: TypeName) => boolean): boolean {
  const parents = layer?.all.flatMap((each) => each.layer!.declared.template.parents) ?? [];
  return parents.some(({ type }) => isIt(type));
}

/** The instance that a scope of it belongs to. */
export function moduleOf(scope: Scope): ValueOf<"module"> {
  const top = scope.layer!.all[0]!;
  return { is: "module", name: top.layer!.declared.template.name, scope: top };
}
