import { printJson } from "./print.ts";
import type { Json } from "../values/value.ts";

/** JSON for people to read: a container stays on one line if it fits `width`. Meant for small values. */
export function printFitted(value: Json, width = 100): string {
  const fit = (inner: Json, indent: string, taken: number): string => {
    if ((inner.kind !== "object" && inner.kind !== "array") || inner.length === 0) return printJson(inner);
    const labels = inner.slots.map((_, i) =>
      inner.kind === "object" ? `${JSON.stringify(inner.keys[i])}: ` : "",
    );
    const deeper = `${indent}  `;
    const parts = inner
      .values()
      .map((child, i) => labels[i] + fit(child, deeper, deeper.length + labels[i]!.length));
    const line = inner.kind === "object" ? `{ ${parts.join(", ")} }` : `[${parts.join(", ")}]`;
    if (taken + line.length < width && !line.includes("\n")) return line;
    return `${line[0]}\n${parts.map((part) => deeper + part).join(",\n")}\n${indent}${line.at(-1)}`;
  };
  return fit(value, "", 0);
}
