import { format } from "prettier";

export function whole(value: number | undefined): string {
  return value === undefined ? "" : Math.round(value).toLocaleString("en-US");
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** In Markdown, with numbers to the right. */
export async function printTable(
  title: string,
  head: readonly string[],
  rows: readonly string[][],
): Promise<void> {
  const rule = head.map((_, column) => (column === 0 ? "---" : "--:"));
  const table = [head, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
  console.log(await format(`### ${title}\n\n${table}`, { parser: "markdown" }));
}
