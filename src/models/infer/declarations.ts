import { tryParsePath } from "../../json/paths/parse-path.ts";
import { covers, type Naming } from "../choices.ts";
import { referredTo, type Address, type Declaration, type Shape } from "../model.ts";
import { isFreeClassName, isPlural, Namespace, pascal, singular } from "../names.ts";
import type { Title } from "./place.ts";
import { sharedNames } from "./shared-names.ts";

const UNFINISHED: Shape = { kind: "record", fields: [] };

/** Makes one declaration of shapes that repeat, and names them all. */
export class Declarations {
  private readonly titles = new Map<Declaration, Title[]>();
  private readonly ids = new Map<Declaration, number>();
  private readonly bySignature = new Map<string, Declaration>();

  constructor(private readonly chosen: readonly Naming[]) {}

  /** A declaration that can be referred to while its shape is being inferred. */
  open(address: Address, title: Title): Declaration {
    const declaration: Declaration = { name: "", shape: UNFINISHED, addresses: [address] };
    this.ids.set(declaration, this.ids.size);
    this.titles.set(declaration, [title]);
    return declaration;
  }

  /** The declaration to refer to from now on: this one, or unless it stays `apart` an earlier one of the same shape. */
  close(declaration: Declaration, shape: Shape, apart = false): Declaration {
    declaration.shape = shape;
    if (apart) return declaration;
    const signature = this.signature(declaration, declaration);
    const known = this.bySignature.get(signature);
    if (known) this.merge(known, declaration);
    else this.bySignature.set(signature, declaration);
    return known ?? declaration;
  }

  /** Names what `root` reaches, and gives each after those that it refers to. */
  finish(root: Declaration, notes: string[], rootName?: string): Declaration[] {
    const outerFirst = new Set([root]);
    for (const { shape } of outerFirst) for (const inner of referredTo(shape)) outerFirst.add(inner);
    const names = new Namespace();
    for (const declaration of outerFirst) {
      const wanted = (declaration === root && rootName) || this.chosenName(declaration);
      if (!wanted) continue;
      declaration.name = names.claim(wanted);
      if (declaration.name !== wanted)
        notes.push(`Two classes are named ${wanted}, so one became ${declaration.name}.`);
    }
    for (const declaration of outerFirst) {
      if (declaration.name) continue;
      const titles = this.titles.get(declaration)!;
      const { own, outer } = titles[0]!;
      const farther = keysOf(declaration.addresses[0]!).slice(0, -1).reverse();
      const fit = [
        ...sharedNames(titles, declaration.shape),
        own,
        ...[outer, ...farther].map((word) => (word === own ? "Inner" : word) + own),
      ].filter(isFreeClassName);
      declaration.name = names.claim(fit.find((name) => !names.has(name)) ?? fit[0] ?? "Value");
    }

    const seen = new Set<Declaration>();
    const innerFirst = (declaration: Declaration): Declaration[] => {
      if (seen.has(declaration)) return [];
      seen.add(declaration);
      return [...referredTo(declaration.shape).flatMap(innerFirst), declaration];
    };
    return innerFirst(root);
  }

  private chosenName({ addresses }: Declaration): string | undefined {
    return this.chosen.findLast((naming) => covers(naming, addresses[0]!))?.name;
  }

  private signature(declaration: Declaration, self: Declaration): string {
    const { shape } = declaration;
    const parts = shape.kind === "record" ? { ...shape, fields: shape.fields.toSorted(byKey) } : shape;
    // Nothing but its name tells a value class or an empty class from the next.
    const isBare = shape.kind === "wrapper" || (shape.kind === "record" && shape.fields.length === 0);
    const name = this.chosenName(declaration) ?? (isBare && this.titles.get(declaration)![0]!.own);
    return JSON.stringify([name, parts], (key, value: unknown) => {
      if (key === "to") return value === self ? "self" : this.ids.get(value as Declaration);
      return key === "declaration" ? this.signature(value as Declaration, self) : value;
    });
  }

  private merge(kept: Declaration, twin: Declaration): void {
    kept.addresses.push(...twin.addresses);
    this.titles.get(kept)!.push(...this.titles.get(twin)!);
    if (kept.shape.kind !== "union") return;
    const members = referredTo(twin.shape);
    referredTo(kept.shape).forEach((member, i) => this.merge(member, members[i]!));
  }
}

function byKey(a: { key: string }, b: { key: string }): number {
  return a.key < b.key ? -1 : 1;
}

/** The keys on the way to a class, as words for its name. */
function keysOf({ path }: Address): string[] {
  const keys = tryParsePath(path)!.flatMap((segment) => (typeof segment === "string" ? pascal(segment) : []));
  return keys.map((key) => (isPlural(key) ? singular(key) : key));
}
