import type { Pipeline } from "../src/engine/recipe/recipe.ts";
import type { Orders } from "./orders.ts";

/** One job in each contender's language. Those that cannot delete a key list the keys that stay. */
export interface Job {
  readonly name: string;
  readonly graft: Pipeline;
  readonly handwritten: (document: Orders) => unknown;
  readonly jsonquery: string;
  readonly jmespath: string;
  readonly jsonata: string;
}

const COUPON_QUERY = 'if(.coupon, .coupon, "none")';

export const JOBS: readonly Job[] = [
  {
    name: "Prune one key",
    graft: [{ op: "prune", path: "$.meta.debug" }],
    handwritten(document) {
      delete document.meta.debug;
      return document;
    },
    jsonquery: "{ meta: .meta | pick(.source, .seed), orders: .orders }",
    jmespath: "{meta: meta.{source: source, seed: seed}, orders: orders}",
    jsonata: '$ ~> |meta|{}, "debug"|',
  },
  {
    name: "Reshape every order",
    graft: [
      { op: "pick", path: "$.orders" },
      {
        op: "each",
        steps: [{ op: "compute", expression: '{id, name: customer.name, total, coupon: coupon ?? "none"}' }],
      },
    ],
    handwritten: ({ orders }) =>
      orders.map(({ id, customer, total, coupon }) => ({
        id,
        name: customer.name,
        total,
        coupon: coupon ?? "none",
      })),
    jsonquery: `.orders | map({ id: .id, name: .customer.name, total: .total, coupon: ${COUPON_QUERY} })`,
    jmespath: "orders[*].{id: id, name: customer.name, total: total, coupon: coupon || 'none'}",
    jsonata: 'orders.{"id": id, "name": customer.name, "total": total, "coupon": coupon ? coupon : "none"}',
  },
  {
    name: "Remove and default in every order",
    graft: [
      { op: "remove", paths: ["$.orders[*].customer.email"] },
      { op: "default", path: "$.orders[*].coupon", value: '"none"' },
    ],
    handwritten(document) {
      for (const order of document.orders) {
        delete order.customer.email;
        order.coupon ??= "none";
      }
      return document;
    },
    jsonquery: `{ meta: .meta, orders: .orders | map({
      id: .id, placed: .placed, status: .status, customer: .customer | pick(.name, .city, .member),
      items: .items, total: .total, coupon: ${COUPON_QUERY} }) }`,
    jmespath: `{meta: meta, orders: orders[*].merge(@, {
      customer: customer.{name: name, city: city, member: member}, coupon: coupon || 'none'})}`,
    jsonata: '$ ~> |orders.customer|{}, "email"| ~> |orders|{"coupon": coupon ? coupon : "none"}|',
  },
];
