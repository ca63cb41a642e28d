import type { Recipe } from "../../engine/recipe/recipe.ts";

const ORDER = `{
  "id": 9007199254740993,
  "customer": {
    "handle": "north-dock",
    "email": "orders@example.com",
    "password": "not-for-the-logs"
  },
  "items": [
    { "sku": "K7", "qty": 3, "price": 19.90 },
    { "sku": "M2", "qty": 1, "price": 0.10 }
  ],
  "currency": null,
  "placed_at": "2026-03-05T09:30:00Z",
  "debug": true
}
`;

/** What a first visit shows. */
export const FIRST_EXAMPLE: Recipe = {
  steps: [
    { op: "remove", paths: ["$.customer.password"] },
    { op: "check", path: "$.items[*].qty", steps: [{ op: "min", value: "1" }] },
    {
      op: "each",
      path: "$.items",
      steps: [{ op: "set", path: "$.total", expression: "qty * price" }],
    },
  ],
  samples: [{ name: "order", text: ORDER }],
};

/** Whether the text is the first example's sample, perhaps edited. */
export function isFirstOrder(text: string): boolean {
  const has = (part: string): boolean => text.includes(`"${part}"`);
  return has("north-dock") || has("not-for-the-logs") || ["items", "K7", "qty", "price"].every(has);
}
