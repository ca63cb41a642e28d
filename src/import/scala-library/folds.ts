import type { Expression } from "../../engine/expression/tree.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import * as build from "../lower/expressions.ts";
import { compute, uses } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import { pack } from "../symbolic/convert.ts";
import { lower } from "../symbolic/functions.ts";
import type { Translation } from "../symbolic/translation.ts";
import { kindOf, seqOf, unify } from "../symbolic/types.ts";
import { data, unpack, type Closure, type Data, type Value } from "../symbolic/values.ts";
import { itemType, through } from "./collections.ts";

function refuse(): never {
  return unsupported(
    "There are steps for a foldLeft over the input only if it adds to its start. To run a transformer on each item, use Reads.seq",
  );
}

/** What `node` adds to `total`. */
function increment(node: Expression, total: Expression, zero: Expression): Expression {
  const within = (part: Expression): Expression => increment(part, total, zero);
  if (build.same(node, total)) return zero;
  if (node.type === "if") return build.conditional(node.condition, within(node.yes), within(node.no));
  if (node.type === "template" && typeof node.parts[0] === "object")
    return build.template(within(node.parts[0]), ...node.parts.slice(1));
  if (node.type !== "binary" || node.operator !== "+") return refuse();
  const before = within(node.left);
  return before === zero ? node.right : build.binary("+", before, node.right);
}

/** A `foldLeft` that sums, or that joins strings, arrays or objects. */
export function accumulated(t: Translation, items: Data, start: Value, f: Closure): Value {
  const first = start.is === "data" || start.is === "list" ? pack(t, start) : refuse();
  const kind = kindOf(first.type);
  const zeros = {
    number: build.literal(0),
    string: build.literal(""),
    array: build.array(),
    object: build.object([]),
  };
  if (!kind || kind === "boolean" || kind === "null") return refuse();
  const name = t.fresh(f.names[0]);
  const total = build.variable(name);
  const added = lower(t, f.names[1], itemType(items), (item) => {
    const { expression, type } = pack(t, f.run([unpack(total, first.type), item]));
    return { steps: [compute(increment(expression, total, zeros[kind]))], type };
  });
  if (uses(added.steps, name)) refuse();
  const entries: Step[] = kind === "object" ? [{ op: "entries" }] : [];
  const parts = through(t, items, seqOf(added.type), { op: "each", steps: [...added.steps, ...entries] });
  const merging: Step[] =
    kind === "object" ? [{ op: "keyBy", by: "key", value: "value", onCollision: "last" }] : [];
  let sum: Expression;
  if (kind === "number") sum = build.call("sum", parts.expression);
  else if (kind === "string") sum = build.call("join", parts.expression, zeros.string);
  else sum = through(t, parts, added.type, { op: "flatten" }, ...merging).expression;
  const whole = build.same(first.expression, zeros[kind]) ? sum : build.binary("+", first.expression, sum);
  return data(whole, unify(first.type, added.type));
}
