// How the handwritten jobs read and write. These also run from their source text, so they use nothing around them.

/** As one would write it for a file that is known to have no quotes. */
export function readPlainCsv(text: string): unknown {
  const [header, ...lines] = text.trimEnd().split("\n");
  const names = header!.split(",");
  return lines.map((line) => {
    const record: Record<string, string> = {};
    line.split(",").forEach((cell, column) => (record[names[column]!] = cell));
    return record;
  });
}

export function writePlainCsv(records: object[]): string {
  const cell = (value: unknown): string =>
    typeof value === "string" && /[",\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : String(value);
  const lines = records.map((record) => Object.values(record).map(cell).join());
  return `${Object.keys(records[0]!).join()}\n${lines.join("\n")}`;
}
