import { parseJson } from "../../json/reading/parse.ts";
import { EVERY, formatPath, startsWith } from "../../json/paths/path.ts";
import type { Json, JsonObject, Kind } from "../../json/values/value.ts";
import type { Choices, Mark } from "../choices.ts";
import { dateFormOf } from "../dates.ts";
import { childOf, factsAt, settled, type Facts, type Part } from "../facts/facts.ts";
import type { Declaration, Field, Member, OwnTag, Shape, Type } from "../model.ts";
import { pascal, singular } from "../names.ts";
import { Declarations, type Title } from "./declarations.ts";
import { unrolled, type Loop } from "./loops.ts";
import { constrained, enumValues, listedStrings, numberType } from "./scalars.ts";
import { columnsOf, kindsOf, ofKind, valuesAt } from "./values.ts";
import { variantsByRecipe, variantsBySamples, type Variants } from "./variants.ts";

/** A JVM constructor takes 254 words, and a Long is two. */
export const MOST_FIELDS = 120;
export const DEEPEST = 40;

/** Where values stand, and what is known there. */
export interface Place {
  readonly path: readonly Part[];
  readonly facts: Facts;
  readonly title: Title;
  readonly label?: string;
  /** Paths below at which a class that is being inferred stands again. */
  readonly loops: readonly { readonly path: Loop; readonly to: Declaration }[];
  /** The classes that are being inferred, by the rule that runs on them. */
  readonly rules: ReadonlyMap<string, Declaration>;
}

type ValueKind = Exclude<Kind, "null">;

const KIND_TITLES = { string: "Text", number: "Number", boolean: "Flag", array: "List", object: "Object" };

function ref(to: Declaration): Type {
  return { kind: "ref", to };
}

/** The kinds of a value that no sample has. */
function expectedKinds({ type, values, children }: Facts): ValueKind[] {
  if (values) return kindsOf(values.map((text) => parseJson(text)));
  if (type) return [type === "int" || type === "long" ? "number" : type === "map" ? "object" : type];
  return children?.has(EVERY) ? ["array"] : children?.size ? ["object"] : [];
}

/** Finds the type of the values at each place. Facts narrow a type only as far as all values still fit it. */
export class Inference {
  readonly declarations: Declarations;
  readonly notes: string[] = [];
  /** By path, the marks that fit. */
  readonly markable = new Map<string, Set<Mark>>();

  constructor(private readonly choices: Choices) {
    this.declarations = new Declarations(choices.names);
  }

  typeOf(values: readonly Json[], place: Place): Type {
    const type = this.presentType(values, place);
    return values.some((value) => value.kind === "null") ? { kind: "nullable", of: type } : type;
  }

  private presentType(values: readonly Json[], place: Place): Type {
    if (place.path.length > DEEPEST) {
      this.notes.push(`Values more than ${DEEPEST} levels deep are left as plain JSON.`);
      return { kind: "any" };
    }
    const facts = settled(place.facts);
    const found = kindsOf(values);
    const recurring = found.length === 0 && facts.rule && place.rules.get(facts.rule);
    if (recurring) return ref(recurring);
    const kinds = found.length > 0 ? found : expectedKinds(facts);
    if (kinds.length === 0) return { kind: "any" };
    if (kinds.length === 1) return this.kindType(kinds[0]!, ofKind(values, kinds[0]!), place);

    const union = this.open(place);
    const members = kinds.map((kind): Member => {
      const title = (word: string): Title => ({ own: place.title.own + word, outer: place.title.outer });
      const inner = { ...place, label: kind, title: kind === "array" ? place.title : title("Details") };
      const of = this.kindType(kind, ofKind(values, kind), inner);
      const declaration = this.open({ ...place, label: `as ${kind}`, title: title(KIND_TITLES[kind]) });
      declaration.shape = { kind: "wrapper", of, valueClass: false };
      declaration.parent = union;
      return { declaration, kind, keys: [] };
    });
    return ref(this.declarations.close(union, { kind: "union", members }));
  }

  private kindType(kind: ValueKind, values: readonly Json[], place: Place): Type {
    if (kind === "object") return this.objectType(ofKind(values, kind), place);
    const facts = settled(place.facts);
    if (kind === "array")
      return constrained({ kind: "list", of: this.itemType(values, place) }, kind, values, facts);

    const strings = ofKind(values, "string");
    const constants = kind === "string" ? enumValues(strings, facts) : undefined;
    const date = dateFormOf(values, facts.date);
    const mark = this.markAt(place, { enum: !!constants, date: !!date, value: true });
    const listed = facts.role && constants?.length === listedStrings(facts).length;
    if (constants && (mark ? mark === "enum" : listed && (facts.role === "enum" || constants.length > 1)))
      return this.declared(place, { kind: "enum", values: constants });
    if (date && (mark ? mark === "date" : facts.date)) return { kind: "date", form: date };
    const scalar = kind === "number" ? numberType(ofKind(values, kind), facts) : kind;
    const of = constrained({ kind: scalar }, kind, values, facts);
    return mark === "value" ? this.declared(place, { kind: "wrapper", of, valueClass: true }) : of;
  }

  private itemType(containers: readonly Json[], place: Place): Type {
    const { own, outer } = place.title;
    return this.typeOf(valuesAt(containers, [EVERY]), {
      ...place,
      path: [...place.path, EVERY],
      facts: childOf(place.facts, EVERY),
      title: place.path.length === 0 ? { own: "Item", outer: own } : { own: singular(own), outer },
      label: undefined,
    });
  }

  private objectType(objects: readonly JsonObject[], place: Place): Type {
    const { path, facts } = place;
    const ahead = place.loops.filter((loop) => startsWith(loop.path, path));
    const arrived = ahead.find((loop) => loop.path.length === path.length);
    if (arrived) return ref(arrived.to);

    const isMap = (below: Loop): boolean => {
      const mark = this.choices.marks.get(formatPath([...path, ...below]));
      return mark ? mark === "map" : settled(factsAt(facts, below)).type === "map";
    };
    const asMap = (): Type => ({ kind: "map", of: this.itemType(objects, place) });
    const plainSplit = variantsBySamples(objects, facts);
    this.markAt(place, { map: true, union: !!plainSplit });
    if (isMap([])) return asMap();
    if (columnsOf(objects).size > MOST_FIELDS && !variantsByRecipe(objects, facts))
      return this.tooWide(place, asMap);

    // On the way to an outer loop, more objects would bring values that the outer class has not seen.
    const { loops, all } = ahead.length > 0 ? { loops: [], all: objects } : unrolled(objects, facts, isMap);
    const bySamples = all === objects ? plainSplit : variantsBySamples(all, facts);
    const marked = this.markAt(place, { union: !!bySamples }) === "union";
    const split = variantsByRecipe(all, facts) ?? (marked ? bySamples : undefined);
    const groups = split?.variants.map((variant) => variant.objects) ?? [all];
    if (groups.some((group) => columnsOf(group).size > MOST_FIELDS)) return this.tooWide(place, asMap);

    const declaration = this.open(place);
    const { rule } = settled(facts);
    const inside: Place = {
      ...place,
      loops: [...ahead, ...loops.map((loop) => ({ path: [...path, ...loop], to: declaration }))],
      rules: rule ? new Map([...place.rules, [rule, declaration]]) : place.rules,
    };
    const shape = split ? this.union(split, declaration, inside) : this.record(all, inside);
    return ref(this.declarations.close(declaration, shape));
  }

  private tooWide(place: Place, asMap: () => Type): Type {
    this.notes.push(`${formatPath(place.path)} has more than ${MOST_FIELDS} keys, so it became a map.`);
    return asMap();
  }

  private union({ variants, tag }: Variants, parent: Declaration, place: Place): Shape {
    const members = variants.map(({ label, title, facts, objects, keys, tag: value }): Member => {
      const [whole, word] = [place.title.own, pascal(title)];
      const standsAlone = value !== undefined && /^[A-Z]/.test(word);
      const own = standsAlone
        ? word
        : /^(?:Basic|Other)$/.test(word)
          ? word + whole
          : whole + (word || "Case");
      const inner = { ...place, label, facts, title: { own, outer: whole } };
      const declaration = this.open(inner);
      const ownTag =
        value !== undefined && tag!.path.length === 1 ? { key: tag!.path[0]!, value } : undefined;
      declaration.shape = this.record(objects, inner, ownTag);
      declaration.parent = parent;
      return { declaration, kind: "object", keys, tag: value };
    });
    return { kind: "union", members, tag: tag && { path: tag.path, type: { kind: tag.kind } } };
  }

  private record(objects: readonly JsonObject[], place: Place, tag?: OwnTag): Shape {
    const columns = columnsOf(objects);
    const whole = settled(place.facts);
    for (const [key, child] of whole.children ?? []) {
      const { presence } = settled(child);
      const possible = presence === "optional" || (presence && objects.length === 0);
      if (typeof key === "string" && possible && !columns.has(key) && columns.size < MOST_FIELDS)
        columns.set(key, []);
    }
    if (tag) columns.delete(tag.key);
    const fields = [...columns].map(([key, values]) =>
      this.field(key, values, values.length < objects.length, {
        ...place,
        path: [...place.path, key],
        facts: childOf(whole, key),
        title: { own: pascal(key) || "Value", outer: place.title.own.slice(0, 25) },
        label: undefined,
      }),
    );
    return { kind: "record", fields, tag };
  }

  private field(key: string, values: readonly Json[], missing: boolean, place: Place): Field {
    const { presence, fallback } = settled(place.facts);
    const optional = missing || presence === "optional";
    const given = fallback === undefined ? undefined : parseJson(fallback);
    // A default that holds objects of a recursive class would hold itself.
    const endless = fallback?.includes("{") && place.loops.some((loop) => startsWith(loop.path, place.path));
    const usable = given && given.kind !== "null" && !endless && place.path.length + given.height <= DEEPEST;
    const type = this.typeOf(usable ? [...values, given] : values, place);
    const takesNull = (presence === "optional" || given?.kind === "null") && type.kind !== "nullable";
    return {
      key,
      type: takesNull ? { kind: "nullable", of: type } : type,
      optional,
      fallback: usable ? fallback : undefined,
    };
  }

  /** Notes which marks fit, and gives the user's if it is one of them. */
  private markAt(place: Place, fits: Partial<Record<Mark, boolean>>): Mark | undefined {
    const path = formatPath(place.path);
    const marks = this.markable.get(path) ?? new Set();
    for (const [mark, fit] of Object.entries(fits)) if (fit) marks.add(mark as Mark);
    this.markable.set(path, marks);
    const chosen = this.choices.marks.get(path);
    return chosen && fits[chosen] ? chosen : undefined;
  }

  private open({ path, label, title }: Place): Declaration {
    return this.declarations.open({ path: formatPath(path), ...(label !== undefined && { label }) }, title);
  }

  private declared(place: Place, shape: Shape): Type {
    return ref(this.declarations.close(this.open(place), shape));
  }
}
