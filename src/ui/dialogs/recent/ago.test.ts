import { expect, test } from "vitest";
import { ago } from "./ago.ts";

const NOW = new Date(2024, 2, 15, 12).getTime();

test.for<[number, string]>([
  [-5, "just now"],
  [0.9, "just now"],
  [1, "1 minute ago"],
  [59.9, "59 minutes ago"],
  [60, "1 hour ago"],
  [6 * 1440, "6 days ago"],
  [10 * 1440, "5 Mar 2024"],
])("%d minutes are %s", ([minutes, text]) => expect(ago(NOW - minutes * 60_000, NOW)).toBe(text));
