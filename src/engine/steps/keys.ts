import type { Path, PlainPath } from "../../json/paths/path.ts";
import { jsonArray, jsonObject, jsonString } from "../../json/values/build.ts";
import { KeyList, oncePerKeyList } from "../../json/values/key-list.ts";
import type { Container, Json, JsonObject, Provenance } from "../../json/values/value.ts";
import { guardDepth, type Context } from "../context.ts";
import { inPlace, type Site } from "../declaration/definition.ts";
import { ON_COLLISION, OPTIONAL_STEPS } from "../declaration/fields.ts";
import { collision, Failure, gather, wrongKind } from "../issues/failure.ts";
import { mapDeep } from "../walk.ts";
import { onObject } from "./objects.ts";

/** Capitals stay one word up to the one that starts the next, unless only a plural or a version follows: IDs, IPv6. */
const WORD_BREAK =
  /[-_ ]+|(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?!\p{Lu}(?:s(?!\p{Ll})|v\d))/u;

function capital(word: string): string {
  return word.replace(/^[^]/u, (first) => first.toUpperCase());
}

/** Joins a key's words anew. Underscores at its start, as in `_id`, stay, and so does a key without letters. */
function byWords(join: (words: string[]) => string): (key: string) => string {
  return (key) => {
    const lead = /^_*/.exec(key)![0];
    const words = key.split(WORD_BREAK).filter((word) => word !== "");
    return !/\p{L}/u.test(key) ? key : lead + join(words.map((word) => word.toLowerCase()));
  };
}

export const KEY_STYLES = {
  camel: byWords((words) => words[0] + words.slice(1).map(capital).join("")),
  pascal: byWords((words) => words.map(capital).join("")),
  snake: byWords((words) => words.join("_")),
  kebab: byWords((words) => words.join("-")),
  constant: byWords((words) => words.join("_").toUpperCase()),
  lower: (key: string): string => key.toLowerCase(),
  upper: (key: string): string => key.toUpperCase(),
} as const;

type OnCollision = keyof typeof ON_COLLISION.options;

/** An object of members that are added one by one, each with the path that it came from. */
class Members {
  readonly values = new Map<string, Json>();
  failure: Failure | undefined;

  constructor(
    private readonly onCollision: OnCollision,
    private readonly site: Site,
  ) {}

  add(key: string, value: Json, from: Path): void {
    if (!this.values.has(key) || this.onCollision === "last") this.values.set(key, value);
    else if (this.onCollision === "fail")
      this.reject(collision(this.site.id, value, jsonString(key)).under(from));
  }

  reject(failure: Failure): void {
    this.failure = gather(this.failure, failure);
  }
}

/** How many converted keys a step remembers. Records repeat a few; a dictionary must not fill the memory. */
const REMEMBERED_KEYS = 4096;

export const renameKeys = inPlace({
  title: "Restyle keys",
  group: "Objects",
  help: "Rewrites keys in a naming style: all keys, or only the listed ones in any letter case.",
  keywords: "camelCase snake_case kebab case insensitive naming",
  fields: {
    style: {
      kind: "choice",
      label: "Style",
      options: {
        camel: "camelCase",
        pascal: "PascalCase",
        snake: "snake_case",
        kebab: "kebab-case",
        constant: "CONSTANT_CASE",
        lower: "lowercase",
        upper: "UPPERCASE",
      },
    },
    deep: { kind: "flag", label: "At any depth", fallback: true },
    only: { kind: "texts", label: "Only keys", fallback: [] },
    onCollision: ON_COLLISION,
  },
  example: {
    fields: { style: "camel" },
    input: '{"lot_no":1,"sub_lots":[{"net_kg":2}]}',
    output: '{"lotNo":1,"subLots":[{"netKg":2}]}',
  },
  compile({ style, deep, only, onCollision }, site) {
    const chosen = new Set(only.map((key) => key.toLowerCase()));
    const known = new Map<string, string>();
    const restyle = (key: string): string => {
      let result = known.get(key);
      if (result === undefined) {
        result = chosen.size === 0 || chosen.has(key.toLowerCase()) ? KEY_STYLES[style](key) : key;
        if (known.size < REMEMBERED_KEYS) known.set(key, result);
      }
      return result;
    };
    const restyleList = oncePerKeyList((keys): KeyList | "collision" => {
      const names = keys.names.map(restyle);
      if (names.every((name, i) => name === keys.names[i])) return keys;
      return new Set(names).size < names.length ? "collision" : new KeyList(names);
    });
    const restyleOwn = (object: JsonObject): Json | Failure => {
      const keys = restyleList(object.keyList);
      if (keys !== "collision") return keys === object.keyList ? object : object.withKeys(keys);
      const members = new Members(onCollision, site);
      for (const [key, value] of object.entries()) members.add(restyle(key), value, [key]);
      return members.failure ?? jsonObject(members.values, object);
    };
    return deep ? mapDeep(site, { object: restyleOwn }) : onObject(site, restyleOwn);
  },
});

const SEPARATOR = { kind: "text", label: "Separator", fallback: "." } as const;
const ARRAYS = { kind: "flag", label: "Arrays too", fallback: false } as const;

export const flattenKeys = inPlace({
  title: "Nested to dotted keys",
  group: "Objects",
  help: "Flattens nested objects into one level, and arrays too if asked, with their positions as keys. Empty ones are leaves, and the steps run on every leaf.",
  keywords: "flatten dot properties leaf paths",
  fields: { separator: SEPARATOR, onCollision: ON_COLLISION, steps: OPTIONAL_STEPS, arrays: ARRAYS },
  example: { fields: {}, input: '{"db":{"pool":{"mode":"lazy"}}}', output: '{"db.pool.mode":"lazy"}' },
  compile({ separator, onCollision, steps, arrays }, site) {
    const opens = (value: Json): value is Container =>
      value.kind === "object" || (arrays && value.kind === "array");
    const collect = (container: Container, above: PlainPath, members: Members, context: Context): void => {
      for (let i = 0; i < container.length; i++) {
        const value = container.at(i)!;
        const path = [...above, container.kind === "object" ? container.keys[i]! : i];
        if (opens(value) && value.length > 0) collect(value, path, members, context);
        else {
          const leaf = steps(value, context);
          if (leaf instanceof Failure) members.reject(leaf.under(path));
          else members.add(path.join(separator), leaf, path);
        }
      }
    };
    return (value, context) => {
      if (!opens(value)) return wrongKind(site.id, value, "object");
      const members = new Members(onCollision, site);
      collect(value, [], members, context);
      return members.failure ?? jsonObject(members.values, value);
    };
  },
});

type Tree = Map<string, Tree | Json>;

export const nestKeys = inPlace({
  title: "Dotted keys to nested",
  group: "Objects",
  help: "Splits an object's keys at the separator and nests their values. A key that is also the start of another is an error. With arrays, an object whose keys are 0, 1, 2 and so on becomes one.",
  keywords: "unflatten dot expand",
  fields: { separator: SEPARATOR, arrays: ARRAYS },
  example: { fields: {}, input: '{"db.host":"h","db.port":1}', output: '{"db":{"host":"h","port":1}}' },
  compile({ separator, arrays }, site) {
    if (separator === "") site.refuse("separator", "The separator cannot be empty");
    const build = (tree: Tree, from: Provenance): Json => {
      const built = (child: Tree | Json): Json => (child instanceof Map ? build(child, site.made) : child);
      const items = arrays ? Array.from(tree, (_, i) => tree.get(String(i))) : [];
      if (items.length > 0 && !items.includes(undefined))
        return jsonArray(
          items.map((item) => built(item!)),
          from,
        );
      return jsonObject(
        [...tree].map(([key, child]) => [key, built(child)]),
        from,
      );
    };
    return onObject(site, (object) => {
      const root: Tree = new Map();
      let failure: Failure | undefined;
      for (const [key, value] of object.entries()) {
        const parts = key.split(separator);
        guardDepth(parts.length, site.id, value);
        if (!plant(root, parts, value))
          failure = gather(failure, collision(site.id, value, jsonString(key)).under([key]));
      }
      return failure ?? build(root, object);
    });
  },
});

/** False if the place, or one on the way to it, is taken. */
function plant(root: Tree, parts: readonly string[], value: Json): boolean {
  let tree = root;
  for (const part of parts.slice(0, -1)) {
    const child = tree.get(part) ?? new Map();
    if (!(child instanceof Map)) return false;
    tree.set(part, child);
    tree = child;
  }
  if (tree.has(parts.at(-1)!)) return false;
  tree.set(parts.at(-1)!, value);
  return true;
}
