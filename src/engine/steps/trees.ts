import { jsonArray, jsonString } from "../../json/values/build.ts";
import { TextMap } from "../../json/values/text-map.ts";
import { Derivation, isContainer, type Json, type JsonObject } from "../../json/values/value.ts";
import { guardDepth, guardSize, type Context } from "../context.ts";
import { inPlace } from "../declaration/definition.ts";
import { OPTIONAL_STEPS } from "../declaration/fields.ts";
import { collision, fail, Failure } from "../issues/failure.ts";
import type { Loop } from "../variables/scope.ts";
import { mapChildren, mapDeep, type ChildEdit } from "../walk.ts";
import { asRecord, forEachItem, onArray } from "./items.ts";
import { matchKey } from "./rows.ts";

const DEEP_LOOP: Loop = { sets: ["parent", "key"], hides: ["index"] };

/** The name of the outermost value, which like an item has no key. */
const UNNAMED = 0;

export const anywhere = inPlace({
  title: "At any depth",
  group: "Objects",
  help: "Finds the values, at any depth, for which a condition holds, and changes them with its steps, lists them or removes them. A condition that cannot be judged on a value does not hold. $key is the value's key, or null. Inner values are changed or removed before the value around them is judged.",
  keywords: "walk recurse recursive deep search descendants leaves redact",
  fields: {
    where: {
      kind: "expression",
      label: "Where",
      loop: DEEP_LOOP,
      lenient: true,
      placeholder: "type($) == 'string'",
    },
    action: {
      kind: "choice",
      label: "Then",
      options: { change: "Change them", list: "List them", remove: "Remove them" },
      fallback: "change",
    },
    steps: { ...OPTIONAL_STEPS, loop: DEEP_LOOP },
  },
  example: {
    fields: { where: "type($) == 'string'", steps: [{ op: "compute", expression: "trim($)" }] },
    input: '{"a":" x ","b":[" y",{"c":1}]}',
    output: '{"a":"x","b":["y",{"c":1}]}',
  },
  compile({ where, action, steps }, site) {
    const holds = (value: Json, context: Context, name: string | number): boolean => {
      context.loop.name = name;
      const isMatch = where.test(value, context) === true;
      if (site.watch && isMatch) site.watch.matches++;
      return isMatch;
    };
    const changed = (value: Json, context: Context, name: string | number): Json | Failure => {
      context.loop.name = name;
      return steps(value, context);
    };
    if (action === "list") {
      return (value, context) => {
        const found: Json[] = [];
        const names: (string | number)[] = [];
        let size = 0;
        const pending: [Json, string | number][] = [[value, UNNAMED]];
        for (let next = pending.pop(); next; next = pending.pop()) {
          const [inner, name] = next;
          if (holds(inner, context, name)) {
            guardSize((size += inner.size), site.id, value, context);
            found.push(inner);
            names.push(name);
          }
          if (!isContainer(inner)) continue;
          for (let i = inner.length - 1; i >= 0; i--)
            pending.push([inner.at(i)!, inner.kind === "object" ? inner.keys[i]! : i]);
        }
        const list = jsonArray(found, new Derivation(site.id).from(value));
        return mapChildren(list, site.id, context, (item, _, index) =>
          changed(item, context, names[index as number]!),
        );
      };
    }
    const child: ChildEdit = (value, context, name) =>
      !holds(value, context, name) ? value : action === "remove" ? undefined : changed(value, context, name);
    const inside = mapDeep(site, { child });
    return (value, context) => {
      const result = inside(value, context);
      // The outermost value can be changed, but not removed.
      return result instanceof Failure ? result : (child(result, context, UNNAMED) ?? result);
    };
  },
});

export const buildTree = inPlace({
  title: "Rows to a tree",
  group: "Arrays",
  help: "Nests each record under the one that it names as its parent, and gives the list of those whose parent is missing, null or not in the list. Ids match by their text.",
  keywords: "hierarchy adjacency nest parent children",
  fields: {
    id: { kind: "expression", label: "Id", perItem: true, fallback: "id" },
    parent: { kind: "expression", label: "Parent's id", perItem: true, placeholder: "parentId" },
    children: { kind: "text", label: "Name of the children", fallback: "children" },
  },
  example: {
    fields: { parent: "up" },
    input: '[{"id":1},{"id":2,"up":1}]',
    output: '[{"id":1,"children":[{"id":2,"up":1,"children":[]}]}]',
  },
  compile: ({ id, parent, children }, site) =>
    onArray(site, (array, context) => {
      interface Node {
        readonly record: JsonObject;
        readonly parent: string | undefined;
        readonly children: Node[];
        built?: Json;
      }
      const byId = new TextMap<Node>();
      const nodes: Node[] = [];
      const failure = forEachItem(array, context, (item, index) => {
        const record = asRecord(item, site);
        if (record instanceof Failure) return record;
        const own = matchKey(id, record, site, context);
        if (own instanceof Failure) return own;
        context.loop.index = index;
        const above = matchKey(parent, record, site, context);
        if (above instanceof Failure) return above;
        if (record.get(children)) return collision(site.id, record, jsonString(children));
        const node: Node = { record, parent: above, children: [] };
        if (own !== undefined && byId.ensure(own, () => node) !== node)
          return fail(site.id, record, "error.tree.id", () => "has the id of an earlier record");
        return nodes.push(node);
      });
      if (failure) return failure;

      const roots: Node[] = [];
      for (const node of nodes)
        ((node.parent !== undefined && byId.get(node.parent)?.children) || roots).push(node);
      if (site.watch) site.watch.matches += nodes.length - roots.length;
      // Parents come before their children here, so building backwards finds every child done.
      const order = [...roots];
      for (const node of order) for (const child of node.children) order.push(child);
      const made = new Derivation(site.id);
      for (const node of order.toReversed()) {
        node.built = node.record.with(
          children,
          jsonArray(
            node.children.map((child) => child.built!),
            made.from(node.record),
          ),
        );
        guardDepth(node.built.height, site.id, node.record);
      }
      const lost = nodes.findIndex((node) => !node.built);
      if (lost < 0)
        return jsonArray(
          roots.map((node) => node.built!),
          array,
        );
      return fail(
        site.id,
        nodes[lost]!.record,
        "error.tree.cycle",
        () => "has no top: its parents go in a circle",
      ).under([lost]);
    }),
});
