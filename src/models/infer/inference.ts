import { parseJson } from "../../json/reading/parse.ts";
import { EVERY, formatPath, startsWith } from "../../json/paths/path.ts";
import { isContainer, type Json, type JsonObject } from "../../json/values/value.ts";
import type { Choices } from "../choices.ts";
import { dateFormOf } from "../dates.ts";
import { settled } from "../facts/facts.ts";
import type { Declaration, Field, Member, OwnTag, Shape, Type } from "../model.ts";
import { pascal } from "../names.ts";
import { Declarations } from "./declarations.ts";
import { isFreeFormName, isIdKey } from "./key-words.ts";
import { DEEPEST, MOST_FIELDS } from "./limits.ts";
import { isOptionalLink, linkValues } from "./links.ts";
import { unrolled, type Loop } from "./loops.ts";
import { varyWidely } from "./maps.ts";
import { Marks } from "./marks.ts";
import { inferredVariants, isInferredJson, isInferredMap, mayShare } from "./object-kinds.ts";
import { addressOf, memberTitle, placeOf, standardSays, type Place, type Title } from "./place.ts";
import { constrained, enumValues, expectedKinds, isLarge, listedStrings, numberType } from "./scalars.ts";
import type { SharedClass, SharedClasses } from "./shared-classes.ts";
import { commonEnding } from "./shared-names.ts";
import { alsoAt } from "./standards.ts";
import { areEmpty, columnsOf, kindsOf, ofKind, valuesAt } from "./values.ts";
import { variantsByRecipe, variantsBySamples, type Variants } from "./variants.ts";

const KIND_TITLES = { string: "Text", number: "Number", boolean: "Flag", array: "List", object: "Object" };

const OPEN_OBJECT: Type = { kind: "map", of: { kind: "any" } };

function ref(to: Declaration): Type {
  return { kind: "ref", to };
}

/** Finds the type of the values at each place. Facts narrow a type only as far as all values still fit it. */
export class Inference {
  readonly declarations: Declarations;
  readonly notes: string[] = [];
  readonly marks: Marks;

  constructor(
    choices: Choices,
    private readonly shared?: SharedClasses,
  ) {
    this.marks = new Marks(choices);
    this.declarations = new Declarations(choices.names);
  }

  typeOf(sampled: readonly Json[], place: Place): Type {
    const values = [...sampled, ...this.alsoAllowed(place)];
    const type = this.presentType(values, place);
    return values.some((value) => value.kind === "null") ? { kind: "nullable", of: type } : type;
  }

  /** The values that the standard adds to the samples. A mark is about the samples' own values. */
  private alsoAllowed({ path, standard }: Place): readonly Json[] {
    const also = standard ? alsoAt(formatPath(path), standard) : [];
    if (also.length === 0 || this.marks.choose(path, { plain: true })) return [];
    return this.marks.chosen(path) ? ofKind(also, "null") : also;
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
    if (kinds.length === 0 || this.staysJson(place)) return { kind: "any" };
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

  private staysJson(place: Place): boolean {
    const inferred = isInferredJson(place, this.marks);
    const mark = this.marks.choose(place.path, { json: true, plain: inferred });
    if (inferred) this.marks.noteInferred(place.path, "json");
    return mark ? mark === "json" : inferred;
  }

  private kindType(kind: Member["kind"], values: readonly Json[], place: Place): Type {
    if (kind === "object") return this.objectType(ofKind(values, kind), place);
    const facts = settled(place.facts);
    if (kind === "array")
      return constrained({ kind: "list", of: this.itemType(values, place) }, kind, values, facts);

    const strings = ofKind(values, "string");
    const constants = kind === "string" ? enumValues(strings, facts) : undefined;
    const date = dateFormOf(values, facts.date);
    const listed = facts.role && constants?.length === listedStrings(facts).length;
    const isEnum = constants && listed && (facts.role === "enum" || constants.length > 1);
    const scalar = kind === "number" ? numberType(ofKind(values, kind), facts) : kind;
    const wider = { long: scalar === "int", decimal: scalar === "int" || scalar === "long" };
    const isFraction = wider.decimal && standardSays("decimal", place);
    const isLongId = wider.long && facts.type !== "int" && isIdKey(place.path.at(-1)) && values.some(isLarge);
    const widened = isFraction ? "decimal" : isLongId ? "long" : undefined;
    const inferred = isEnum ? "enum" : date && facts.date ? "date" : widened;
    const fits = { enum: !!constants, date: !!date, value: true, plain: !!inferred, ...wider };
    const mark = this.marks.choose(place.path, fits) ?? inferred;
    if (inferred) this.marks.noteInferred(place.path, inferred);
    if (mark === "enum") return this.declared(place, { kind: "enum", values: constants! });
    if (mark === "date") return { kind: "date", form: date! };
    const of = constrained(
      { kind: mark === "long" || mark === "decimal" ? mark : scalar },
      kind,
      values,
      facts,
    );
    return mark === "value" ? this.declared(place, { kind: "wrapper", of, valueClass: true }) : of;
  }

  private itemType(containers: readonly Json[], place: Place): Type {
    return this.typeOf(valuesAt(containers, [EVERY]), placeOf(EVERY, place));
  }

  private objectType(objects: readonly JsonObject[], place: Place): Type {
    const { path, facts } = place;
    const arrived = place.loops.find(
      (loop) => loop.path.length === path.length && startsWith(loop.path, path),
    );
    if (arrived) {
      this.marks.choose(path, { class: true });
      return ref(arrived.to);
    }
    const fitsClass = columnsOf(objects).size <= MOST_FIELDS;
    const fits = { map: true, class: fitsClass, union: !!variantsBySamples(objects, facts) };
    const mark = this.marks.choose(path, fits);
    const shared = this.marks.chosen(path) ? undefined : this.shared?.at(path, objects);
    if (shared && mayShare(shared, place, this.marks)) return ref(this.sharedClass(shared, place));
    const looksSo = isInferredMap(objects, place, this.marks);
    if (looksSo) this.marks.noteInferred(path, "map");
    if (mark ? mark !== "map" : !looksSo) return this.classType(objects, place);

    const inMap = place.inMap || (looksSo && settled(facts).type !== "map");
    const map: Type = { kind: "map", of: this.itemType(objects, { ...place, inMap }) };
    const keepsName = !mark && path.length > 0 && areEmpty(objects) && this.marks.isNamed(addressOf(place));
    return keepsName ? this.declared(place, { kind: "wrapper", of: map, valueClass: false }) : map;
  }

  /** It is inferred at its first place, from the objects of all places. */
  private sharedClass(shared: SharedClass, place: Place): Declaration {
    if (shared.declaration) return shared.declaration;
    const named = { ...place, title: { own: shared.name, outer: place.title.outer } };
    const declaration = this.open(named);
    // Its fields may lead back to it.
    shared.declaration = declaration;
    shared.declaration = this.declarations.close(
      declaration,
      this.record([...shared.objects.values()], named),
    );
    return shared.declaration;
  }

  /** A class or a union, unless that would have too many fields. */
  private classType(objects: readonly JsonObject[], place: Place): Type {
    const { path, facts } = place;
    const ahead = place.loops.filter((loop) => startsWith(loop.path, path));
    const kindAt = (below: Loop, found: readonly JsonObject[]): "map" | "class" | undefined => {
      const inner = below.reduce((outer, part) => placeOf(part, outer), place);
      const mark = this.marks.chosen(inner.path);
      if (mark === "map" || mark === "class") return mark;
      return mark !== "union" && isInferredMap(found, inner, this.marks) ? "map" : undefined;
    };
    // On the way to an outer loop, more objects would bring values that the outer class has not seen.
    const { loops, all } = ahead.length > 0 ? { loops: [], all: objects } : unrolled(objects, facts, kindAt);
    const split = this.variants(all, place);
    const groups = split?.variants.map((variant) => variant.objects) ?? [all];
    if (groups.some((group) => columnsOf(group).size > MOST_FIELDS)) {
      this.notes.push(`${formatPath(path)} has more than ${MOST_FIELDS} keys, so it became a map.`);
      this.marks.noteInferred(path, "map");
      return { kind: "map", of: this.itemType(objects, place) };
    }

    // A list of PushEvent and WatchEvent is a list of Event.
    const family =
      split?.tag && groups.length > 1 && commonEnding(split.variants.map(({ title }) => pascal(title)));
    const title = family && place.title.own.endsWith("Item") ? { ...place.title, own: family } : place.title;
    const declaration = this.open({ ...place, title });
    const { rule } = settled(facts);
    const inside: Place = {
      ...place,
      title,
      loops: [...ahead, ...loops.map((loop) => ({ path: [...path, ...loop], to: declaration }))],
      rules: rule ? new Map([...place.rules, [rule, declaration]]) : place.rules,
    };
    const shape = split ? this.union(split, declaration, inside) : this.record(all, inside);
    return ref(this.declarations.close(declaration, shape, this.marks.setsApart(path)));
  }

  private variants(objects: readonly JsonObject[], place: Place): Variants | undefined {
    const { path, facts } = place;
    const [byRecipe, bySamples] = [variantsByRecipe(objects, facts), variantsBySamples(objects, facts)];
    const inferred = byRecipe ?? inferredVariants(objects, place, this.marks);
    const mark = this.marks.choose(path, {
      union: !!bySamples,
      class: columnsOf(objects).size <= MOST_FIELDS,
    });
    if (inferred) this.marks.noteInferred(path, "union");
    return mark === "class" ? undefined : mark === "union" ? (byRecipe ?? bySamples) : inferred;
  }

  private union({ variants, tag, open }: Variants, parent: Declaration, place: Place): Shape {
    const members = variants.map(({ label, title, facts, objects, keys, tag: value }): Member => {
      const inner = { ...place, label, facts, title: memberTitle(title, value !== undefined, place.title) };
      const declaration = this.open(inner);
      const ownTag =
        value !== undefined && tag!.path.length === 1 ? { key: tag!.path[0]!, value } : undefined;
      const within = place.within === undefined ? label : `${place.within}, ${label}`;
      declaration.shape = this.record(objects, { ...inner, within }, ownTag);
      declaration.parent = parent;
      return { declaration, kind: "object", keys, tag: value };
    });
    if (open) {
      const declaration = this.open({
        ...place,
        label: "other tags",
        title: memberTitle("other", false, place.title),
      });
      declaration.shape = { kind: "wrapper", of: OPEN_OBJECT, valueClass: false };
      declaration.parent = parent;
      members.push({ declaration, kind: "object", keys: [] });
    }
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
    // Here the next document may well lack a key that every sample has.
    const freeForm = place.freeForm || isFreeFormName(place.title.own);
    const varied = freeForm || (!!place.inMap && varyWidely(objects));
    const fields = [...columns].map(([key, values]) => {
      const inner = placeOf(key, { ...place, facts: whole, freeForm });
      const loose = place.standard && !freeForm ? !standardSays("required", inner) : varied;
      const link =
        isOptionalLink(key, place.title.own, columns) &&
        !settled(inner.facts).presence &&
        !place.loops.some((loop) => startsWith(loop.path, inner.path));
      const missing = values.length < objects.length;
      return this.field(key, link ? linkValues(key, columns) : values, { missing, loose, link }, inner);
    });
    return { kind: "record", fields, tag };
  }

  private field(
    key: string,
    values: readonly Json[],
    { missing, loose, link }: Record<"missing" | "loose" | "link", boolean>,
    place: Place,
  ): Field {
    const { path } = place;
    const { presence, fallback } = settled(place.facts);
    const given = fallback === undefined ? undefined : parseJson(fallback);
    // A default that holds objects of a recursive class would hold itself.
    const endless = fallback?.includes("{") && place.loops.some((loop) => startsWith(loop.path, path));
    const holdsJson = this.marks.leavesJson(path) || (place.standard && given && isContainer(given));
    const printable = given && path.length + given.height <= DEEPEST && !holdsJson;
    const usable = printable && given.kind !== "null" && !endless;
    const type = this.typeOf(usable ? [...values, given] : values, place);
    const inferred = missing || link || presence === "optional" || (loose && presence !== "required");
    const fits = { required: !usable && !missing, optional: !usable, patch: !usable };
    const chosen = this.marks.presence(path, fits);
    const takesNull =
      chosen === "patch" ||
      (chosen !== "required" && (link || presence === "optional" || given?.kind === "null"));
    return {
      key,
      type: takesNull && type.kind !== "nullable" ? { kind: "nullable", of: type } : type,
      optional: chosen ? chosen !== "required" : inferred,
      fallback: usable ? fallback : undefined,
      patch: chosen === "patch",
    };
  }

  private open(place: Place): Declaration {
    return this.declarations.open(addressOf(place), place.title);
  }

  private declared(place: Place, shape: Shape): Type {
    return ref(this.declarations.close(this.open(place), shape));
  }
}
