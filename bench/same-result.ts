function isClose(a: unknown, b: unknown): boolean {
  if (typeof a === "number" && typeof b === "number") return Math.abs(a - b) <= 1e-9 * Math.abs(a);
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length && keys.every((key) => isClose(a[key as never], b[key as never]))
  );
}

/** Whether two outputs agree, apart from the order of keys and the rounding that only Graft is free of. */
export function sameResult(a: Uint8Array, b: Uint8Array, isJson: boolean): boolean {
  const [first, second] = [a, b].map((bytes) => new TextDecoder().decode(bytes).trimEnd()) as [
    string,
    string,
  ];
  return first === second || (isJson && isClose(JSON.parse(first), JSON.parse(second)));
}
