import type { JsonText } from "../../engine/recipe/recipe.ts";
import { parseJson } from "../../json/reading/parse.ts";
import type { KeyPath } from "../../json/paths/path.ts";
import type { Json, JsonObject } from "../../json/values/value.ts";
import { anyOf, casesOf, factsAt, settled, type Facts } from "../facts/facts.ts";
import type { Scalar } from "../model.ts";
import { addTo, hasKeys, valuesAt } from "./values.ts";

/** Some of the objects at a place, which get a class of their own. */
export interface Variant {
  /** Tells it from the others in an address. */
  readonly label: string;
  /** The words for its name. */
  readonly title: string;
  readonly facts: Facts;
  readonly objects: JsonObject[];
  readonly keys: readonly string[];
  readonly tag?: JsonText;
}

export interface Variants {
  readonly variants: readonly Variant[];
  readonly tag?: { readonly path: KeyPath; readonly kind: Scalar };
  /** Objects with any other tag are kept as they are. */
  readonly open?: boolean;
}

const MOST_UNTAGGED = 20;
const MOST_TAGGED = 100;
const TAG_KEY = /^[_@$]*(?:type(?:name)?|kind|tag|op|event|action)$|[_-]type$/i;

/** The variants that the recipe tells apart: by `switch`, or by the keys that the branches of `orElse` need. */
export function variantsByRecipe(objects: readonly JsonObject[], facts: Facts): Variants | undefined {
  const cases = casesOf(facts);
  const path = tagPaths(cases[0]!).find((at) =>
    cases.every((one) => settled(factsAt(one, at)).role === "tag"),
  );
  if (path) {
    const groups = new Map<JsonText | undefined, Facts[]>();
    for (const one of cases) {
      const { values } = settled(factsAt(one, path));
      addTo(groups, values?.length === 1 ? values[0] : undefined, one);
    }
    return groups.size > 1 ? tagged(objects, path, groups) : undefined;
  }
  const shapes = cases.map((one) => {
    const required = [...(one.children ?? [])].filter(([, child]) => settled(child).presence === "required");
    return { keys: required.map(([part]) => part).filter((part) => typeof part === "string"), facts: one };
  });
  return shapes.every(({ keys }) => keys.length > 0) ? untagged(objects, shapes) : undefined;
}

/** The variants that the samples show: by a key such as `type`, or else by their sets of keys. */
export function variantsBySamples(objects: readonly JsonObject[], facts: Facts): Variants | undefined {
  const known = settled(facts);
  for (const key of objects[0]?.keys.filter((each) => TAG_KEY.test(each)) ?? []) {
    const found = variantsByKey(objects, key, known);
    if (found && found.variants.length > 1) return found;
  }
  return untagged(
    objects,
    objects.map(({ keys }) => ({ keys, facts: known })),
  );
}

/** A variant for each value that the objects have at `key`. */
export function variantsByKey(
  objects: readonly JsonObject[],
  key: string,
  facts: Facts,
): Variants | undefined {
  const tags = new Set(valuesAt(objects, [key]).map(tagText));
  return tagged(objects, [key], new Map([...tags].map((tag) => [tag, [facts]])));
}

function tagPaths(facts: Facts, path: KeyPath = []): KeyPath[] {
  const children = [...(facts.children ?? [])].flatMap(([part, child]) =>
    typeof part === "string" ? [{ at: [...path, part], child: settled(child) }] : [],
  );
  return [
    ...children.filter(({ child }) => child.role === "tag").map(({ at }) => at),
    ...children.flatMap(({ at, child }) => tagPaths(child, at)),
  ];
}

/** A tag is one that Scala can match as a literal. */
function tagKind(tag: Json | undefined): Scalar | undefined {
  if (tag?.kind === "number") return /^(?:0|-?[1-9]\d{0,8})$/.test(tag.text) ? "int" : undefined;
  if (tag?.kind === "string") return tag.value.length <= 200 ? "string" : undefined;
  return tag?.kind === "boolean" ? "boolean" : undefined;
}

export function tagText(tag: Json): JsonText | undefined {
  return tag.kind === "number" ? tag.text : "value" in tag ? JSON.stringify(tag.value) : undefined;
}

function tagged(
  objects: readonly JsonObject[],
  path: KeyPath,
  groups: ReadonlyMap<JsonText | undefined, readonly Facts[]>,
): Variants | undefined {
  if (groups.size > MOST_TAGGED) return undefined;
  const listed = [...groups.keys()].flatMap((tag) => (tag === undefined ? [] : [parseJson(tag)]));
  const found = valuesAt(objects, path);
  const [kind, ...others] = new Set([...listed, ...found].map(tagKind));
  if (!kind || others.length > 0 || found.length < objects.length) return undefined;

  const variants = new Map<JsonText | undefined, Variant>();
  for (const [text, cases] of [...groups].sort(([a], [b]) => +(a === undefined) - +(b === undefined))) {
    const tag = text && tagText(parseJson(text));
    const word = tag === undefined ? "other" : String(JSON.parse(tag));
    const title = kind === "string" || tag === undefined ? word : `${path.at(-1)} ${word}`;
    const label = tag === undefined ? "other tags" : `tag ${word}`;
    variants.set(tag, { label, title, facts: settled(anyOf(cases)), objects: [], keys: [], tag });
  }
  // Both booleans leave no other tag.
  if (kind === "boolean" && variants.size > 2) variants.delete(undefined);
  for (const [i, object] of objects.entries()) {
    const variant = variants.get(tagText(found[i]!)) ?? variants.get(undefined);
    if (!variant) return undefined;
    variant.objects.push(object);
  }
  return { variants: [...variants.values()], tag: { path, kind } };
}

/** The variant with the most keys comes first, so that a smaller one never takes its values. */
function untagged(
  objects: readonly JsonObject[],
  shapes: readonly { keys: readonly string[]; facts: Facts }[],
): Variants | undefined {
  const groups = new Map<string, (typeof shapes)[number][]>();
  for (const shape of shapes) {
    addTo(groups, JSON.stringify(shape.keys.toSorted()), shape);
    if (groups.size > MOST_UNTAGGED) return undefined;
  }
  if (groups.size < 2) return undefined;
  const keySets = [...groups.values()].map((group) => group[0]!.keys);
  const variants = [...groups.values()].map((group): Variant => {
    const { keys } = group[0]!;
    const rarity = (key: string): number => keySets.filter((other) => other.includes(key)).length;
    const rarest = keys.toSorted((a, b) => rarity(a) - rarity(b))[0];
    const isBase = keySets.some((other) => other !== keys && keys.every((key) => other.includes(key)));
    return {
      label: `keys ${keys.toSorted().join(", ")}`.trim(),
      title:
        isBase && (rarest === undefined || rarity(rarest) === keySets.length) ? "basic" : `with ${rarest}`,
      facts: settled(anyOf(group.map(({ facts }) => facts))),
      objects: [],
      keys,
    };
  });
  variants.sort((a, b) => b.keys.length - a.keys.length);
  for (const object of objects) {
    const variant = variants.find(({ keys }) => hasKeys(object, keys));
    if (!variant) return undefined;
    variant.objects.push(object);
  }
  return { variants };
}
