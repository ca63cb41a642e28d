import type { Pipeline } from "../src/engine/recipe/recipe.ts";
import { JOBS } from "./jobs.ts";

/** A job for measuring what hints cost. With `lines`, it runs on one order a line. */
export interface HintJob {
  readonly name: string;
  readonly steps: Pipeline;
  readonly lines?: true;
}

const ABSENT = ["password", "token", "secret", "iban", "ssn"];

/** Beside the usual jobs, those that keep hints looking to the end: paths and comparisons that never match. */
export const HINT_JOBS: readonly HintJob[] = [
  ...JOBS.filter(({ input }) => input === "orders").map(({ name, graft }) => ({ name, steps: graft })),
  { name: "Sum over nested lists", steps: [{ op: "compute", expression: "sum(orders[*].items[*].qty)" }] },
  {
    name: "Check every order",
    steps: [
      {
        op: "each",
        path: "orders",
        steps: [
          { op: "check", path: "customer.email", steps: [{ op: "email" }] },
          { op: "optional", path: "note", steps: [{ op: "minLength", value: 1 }] },
        ],
      },
    ],
  },
  { name: "Slip: a misspelled key", steps: [{ op: "remove", paths: ["orders[*].customer.emial"] }] },
  { name: "Slip: the wrong level", steps: [{ op: "remove", paths: ["email"] }] },
  { name: "Slip: missing quotes", steps: [{ op: "filter", path: "orders", where: "status != paid" }] },
  {
    name: "Lines: remove six keys, five of them absent",
    lines: true,
    steps: [{ op: "remove", paths: ["customer.email", ...ABSENT] }],
  },
  {
    name: "Lines: compute and convert",
    lines: true,
    steps: [
      { op: "set", path: "label", expression: "`${id} ${customer.name}`" },
      { op: "convert", path: "items[*].qty", to: "text" },
    ],
  },
];
