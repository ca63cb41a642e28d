import type { Pipeline } from "../src/engine/recipe/recipe.ts";
import type { InputKind, Sale } from "./inputs.ts";
import type { Orders } from "./orders.ts";

/** One job in each contender's language. A peer that cannot do the job has no program. */
export interface Job {
  readonly name: string;
  readonly input: InputKind;
  /** If it is not JSON in the input's layout. */
  readonly output?: "indented" | "csv";
  readonly graft: Pipeline;
  /** It is also run from its source text, so it must not use anything around it. */
  readonly handwritten: (document: never) => unknown;
  /** For jq and jaq. */
  readonly jq?: string;
  readonly jsonquery?: string;
  readonly jmespath?: string;
  readonly jsonata?: string;
}

const COUPON_QUERY = 'if(.coupon, .coupon, "none")';
const ORDERS = { op: "pick", path: "$.orders" } as const;

const ON_ORDERS: readonly Omit<Job, "input">[] = [
  {
    name: "Indent the document",
    output: "indented",
    graft: [],
    handwritten: (document: Orders) => document,
    jq: ".",
    jsonquery: "get()",
    jmespath: "@",
    jsonata: "$",
  },
  {
    name: "Prune one key",
    graft: [{ op: "prune", path: "$.meta.debug" }],
    handwritten: (document: Orders) => {
      delete document.meta.debug;
      return document;
    },
    jq: "del(.meta.debug)",
    jsonquery: "{ meta: .meta | pick(.source, .seed), orders: .orders }",
    jmespath: "{meta: meta.{source: source, seed: seed}, orders: orders}",
    jsonata: '$ ~> |meta|{}, "debug"|',
  },
  {
    name: "Reshape every order",
    graft: [
      ORDERS,
      {
        op: "each",
        steps: [{ op: "compute", expression: '{id, name: customer.name, total, coupon: coupon ?? "none"}' }],
      },
    ],
    handwritten: ({ orders }: Orders) =>
      orders.map(({ id, customer, total, coupon }) => ({
        id,
        name: customer.name,
        total,
        coupon: coupon ?? "none",
      })),
    jq: '.orders | map({id, name: .customer.name, total, coupon: (.coupon // "none")})',
    jsonquery: `.orders | map({ id: .id, name: .customer.name, total: .total, coupon: ${COUPON_QUERY} })`,
    jmespath: "orders[*].{id: id, name: customer.name, total: total, coupon: coupon || 'none'}",
    jsonata: 'orders.{"id": id, "name": customer.name, "total": total, "coupon": coupon ? coupon : "none"}',
  },
  {
    name: "Filter and sort",
    graft: [
      ORDERS,
      { op: "filter", where: "status != 'returned' and total > 100" },
      { op: "sort", by: "total", order: "descending" },
    ],
    handwritten: ({ orders }: Orders) =>
      orders
        .filter(({ status, total }) => status !== "returned" && total > 100)
        .sort((a, b) => b.total - a.total),
    jq: '.orders | map(select(.status != "returned" and .total > 100)) | sort_by(-.total)',
    jsonquery: '.orders | filter(.status != "returned" and .total > 100) | sort(.total, "desc")',
  },
  {
    name: "Three checks on every order",
    graft: [
      {
        op: "each",
        path: "$.orders",
        steps: [
          { op: "check", path: "$.id", steps: [{ op: "expect", type: "int" }] },
          { op: "check", path: "$.customer.email", steps: [{ op: "email" }] },
          { op: "check", path: "$.total", steps: [{ op: "min", value: "0" }] },
        ],
      },
    ],
    handwritten: (document: Orders) => {
      const email = /^[\w.+-]+@[a-z\d-]+(\.[a-z\d-]+)*$/i;
      for (const { id, customer, total } of document.orders)
        if (!Number.isInteger(id) || !email.test(customer.email!) || !(total >= 0)) throw new Error(`${id}`);
      return document;
    },
    jq: `if all(.orders[]; .id == (.id | floor) and (.customer.email | contains("@")) and .total >= 0)
      then . else error end`,
  },
  {
    name: "Restyle all keys",
    graft: [{ op: "renameKeys", style: "pascal" }],
    handwritten: (document: Orders) => {
      const restyle = (value: unknown): unknown => {
        if (Array.isArray(value)) return value.map(restyle);
        if (typeof value !== "object" || value === null) return value;
        const result: Record<string, unknown> = {};
        for (const key in value) result[key[0]!.toUpperCase() + key.slice(1)] = restyle(value[key as never]);
        return result;
      };
      return restyle(document);
    },
    jq: 'walk(if type == "object" then with_entries(.key |= (.[:1] | ascii_upcase) + .[1:]) else . end)',
  },
  {
    name: "Restyle keys and sort",
    graft: [ORDERS, { op: "renameKeys", style: "upper" }, { op: "sort", by: "PLACED" }],
    handwritten: ({ orders }: Orders) => {
      const restyle = (value: unknown): unknown => {
        if (Array.isArray(value)) return value.map(restyle);
        if (typeof value !== "object" || value === null) return value;
        const result: Record<string, unknown> = {};
        for (const key in value) result[key.toUpperCase()] = restyle(value[key as never]);
        return result;
      };
      const restyled = restyle(orders) as { PLACED: string }[];
      return restyled.sort((a, b) => (a.PLACED < b.PLACED ? -1 : a.PLACED > b.PLACED ? 1 : 0));
    },
    jq: '.orders | walk(if type == "object" then with_entries(.key |= ascii_upcase) else . end) | sort_by(.PLACED)',
  },
  {
    name: "`and` of four branches",
    graft: [
      ORDERS,
      {
        op: "each",
        steps: [
          {
            op: "and",
            branches: [
              [{ op: "pickBranch", path: "$.id" }],
              [{ op: "copyFrom", path: "$.name", steps: [{ op: "pick", path: "$.customer.name" }] }],
              [{ op: "pickBranch", path: "$.total" }],
              [{ op: "put", path: "$.version", value: "2" }],
            ],
          },
        ],
      },
    ],
    handwritten: ({ orders }: Orders) =>
      orders.map(({ id, customer, total }) => ({ id, name: customer.name, total, version: 2 })),
    jq: ".orders | map({id, name: .customer.name, total, version: 2})",
    jsonquery: ".orders | map({ id: .id, name: .customer.name, total: .total, version: 2 })",
    jmespath: "orders[*].{id: id, name: customer.name, total: total, version: `2`}",
  },
  {
    name: "Text functions and a template",
    graft: [
      ORDERS,
      {
        op: "each",
        steps: [
          {
            op: "compute",
            expression:
              "{id, label: `${upper(customer.name)} (${status})`, domain: split(customer.email, '@')[1]}",
          },
        ],
      },
    ],
    handwritten: ({ orders }: Orders) =>
      orders.map(({ id, customer, status }) => ({
        id,
        label: `${customer.name.toUpperCase()} (${status})`,
        domain: customer.email!.split("@")[1],
      })),
    jq: `.orders | map({id, label: "\\(.customer.name | ascii_upcase) (\\(.status))",
      domain: (.customer.email | split("@")[1])})`,
  },
  {
    name: "Keep, rename and default",
    graft: [
      {
        op: "keep",
        paths: ["$.orders[*].id", "$.orders[*].customer.name", "$.orders[*].total", "$.orders[*].coupon"],
      },
      { op: "rename", from: "$.orders[*].total", to: "$.orders[*].amount" },
      { op: "default", path: "$.orders[*].coupon", value: '"none"' },
    ],
    handwritten: ({ orders }: Orders) => ({
      orders: orders.map(({ id, customer, total, coupon }) => ({
        id,
        customer: { name: customer.name },
        amount: total,
        coupon: coupon ?? "none",
      })),
    }),
    jq: '{orders: .orders | map({id, customer: {name: .customer.name}, amount: .total, coupon: (.coupon // "none")})}',
    jmespath:
      "{orders: orders[*].{id: id, customer: {name: customer.name}, amount: total, coupon: coupon || 'none'}}",
  },
  {
    name: "Remove and default",
    graft: [
      { op: "remove", paths: ["$.orders[*].customer.email"] },
      { op: "default", path: "$.orders[*].coupon", value: '"none"' },
    ],
    handwritten: (document: Orders) => {
      for (const order of document.orders) {
        delete order.customer.email;
        order.coupon ??= "none";
      }
      return document;
    },
    jq: '.orders |= map(del(.customer.email) | .coupon = (.coupon // "none"))',
    jsonquery: `{ meta: .meta, orders: .orders | map({
      id: .id, placed: .placed, status: .status, customer: .customer | pick(.name, .city, .member),
      items: .items, total: .total, coupon: ${COUPON_QUERY} }) }`,
    jmespath: `{meta: meta, orders: orders[*].merge(@, {
      customer: customer.{name: name, city: city, member: member}, coupon: coupon || 'none'})}`,
    jsonata: '$ ~> |orders.customer|{}, "email"| ~> |orders|{"coupon": coupon ? coupon : "none"}|',
  },
  {
    name: "Group and sum",
    graft: [
      ORDERS,
      { op: "group", by: "customer.city", value: "total" },
      { op: "eachValue", steps: [{ op: "compute", expression: "sum($)" }] },
    ],
    handwritten: ({ orders }: Orders) => {
      const sums: Record<string, number> = {};
      for (const { customer, total } of orders) sums[customer.city] = (sums[customer.city] ?? 0) + total;
      return sums;
    },
    jq: "reduce .orders[] as $order ({}; .[$order.customer.city] += $order.total)",
    jsonquery: ".orders | groupBy(.customer.city) | mapValues(map(.total) | sum())",
    jsonata: "orders{customer.city: $sum(total)}",
  },
  {
    name: "Multiply in every line item",
    graft: [
      {
        op: "each",
        path: "$.orders[*].items",
        steps: [{ op: "set", path: "$.cost", expression: "qty * price" }],
      },
    ],
    handwritten: (document: Orders) => {
      for (const { items } of document.orders)
        for (const item of items) (item as typeof item & { cost: number }).cost = item.qty * item.price;
      return document;
    },
    jq: ".orders |= map(.items |= map(. + {cost: (.qty * .price)}))",
  },
  {
    name: "Unnest",
    graft: [ORDERS, { op: "unnest", path: "$.items" }],
    handwritten: ({ orders }: Orders) =>
      orders.flatMap(({ items, ...order }) => items.map((item) => Object.assign({}, order, item))),
    jq: "[.orders[] | del(.items) + .items[]]",
  },
  {
    name: "Join",
    graft: [
      {
        op: "joinLists",
        left: "orders",
        right: "orders",
        leftKey: "items[0].qty",
        rightKey: "id",
        value: "status",
        as: "other",
      },
    ],
    handwritten: ({ orders }: Orders) => {
      const statuses = new Map(orders.map(({ id, status }) => [id, status]));
      return orders.map((order) => Object.assign(order, { other: statuses.get(order.items[0]!.qty) }));
    },
    jq: `(reduce .orders[] as $order ({}; .[$order.id | tostring] = $order.status)) as $statuses
      | .orders | map(. + {other: $statuses[.items[0].qty | tostring]})`,
  },
  {
    name: "Totals by two keys",
    graft: [ORDERS, { op: "totals", by: ["$.status", "$.customer.city"], count: "orders", sum: ["$.total"] }],
    handwritten: ({ orders }: Orders) => {
      const rows = new Map<string, { status: string; city: string; orders: number; total: number }>();
      for (const { status, customer, total } of orders) {
        const key = `${status} ${customer.city}`;
        let row = rows.get(key);
        if (!row) rows.set(key, (row = { status, city: customer.city, orders: 0, total: 0 }));
        row.orders++;
        row.total += total;
      }
      return [...rows.values()];
    },
    jq: `[reduce .orders[] as {status: $status, customer: {city: $city}, total: $total} ({};
      .[$status + $city] |= (. // {} | {$status, $city, orders: (.orders + 1), total: (.total + $total)})) | .[]]`,
  },
];

const ON_FLAT: readonly Omit<Job, "input">[] = [
  {
    name: "Flat: multiply",
    graft: [{ op: "each", steps: [{ op: "set", path: "$.cost", expression: "qty * price" }] }],
    handwritten: (sales: (Sale & { cost: number })[]) => {
      for (const sale of sales) sale.cost = sale.qty * sale.price;
      return sales;
    },
    jq: "map(. + {cost: (.qty * .price)})",
  },
  {
    name: "Flat: sort",
    graft: [{ op: "sort", by: "price" }],
    handwritten: (sales: Sale[]) => sales.sort((a, b) => a.price - b.price),
    jq: "sort_by(.price)",
    jsonquery: "sort(.price)",
    jmespath: "sort_by(@, &price)",
  },
  {
    name: "Flat: sum",
    graft: [{ op: "compute", expression: "sum($[*].price)" }],
    handwritten: (sales: Sale[]) => sales.reduce((sum, { price }) => sum + price, 0),
    jq: "map(.price) | add",
    jsonquery: "map(.price) | sum()",
    jmespath: "sum([*].price)",
    jsonata: "$sum(price)",
  },
  {
    name: "Flat: write CSV",
    output: "csv",
    graft: [],
    handwritten: (sales: Sale[]) => sales,
    jq: '(.[0] | keys_unsorted | join(",")), (.[] | map(tostring) | join(","))',
  },
];

export const JOBS: readonly Job[] = [
  ...ON_ORDERS.map((job) => ({ ...job, input: "orders" as const })),
  ...ON_FLAT.map((job) => ({ ...job, input: "flat" as const })),
  {
    name: "Read CSV and filter",
    input: "csv",
    graft: [{ op: "filter", where: "shop != 'mill'" }],
    handwritten: (sales: Sale[]) => sales.filter(({ shop }) => shop !== "mill"),
  },
];
