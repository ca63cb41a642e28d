/**
 * Which lines of exported code are helpers. In Scala they run from their heading to the object's closing brace, and in
 * plain TypeScript from the exported types to the end.
 */
export function helperLines(lines: readonly string[]): { from: number; until: number } | undefined {
  const heading = lines.lastIndexOf("  // Helpers");
  if (heading >= 0) return { from: heading, until: lines.lastIndexOf("}") };
  const types = lines.findLastIndex((line) => line.startsWith("export type "));
  const from = lines.findIndex(
    (line, index) => types >= 0 && index > types && /^(?:const|function|type|\/\*\*) /.test(line),
  );
  return from < 0 ? undefined : { from, until: lines.length };
}
