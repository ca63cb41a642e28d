const kept: object[] = [];

/**
 * Keeps instances alive for good. When the last instance of a class is collected, V8 forgets its layout and throws
 * away all machine code that relied on it, so without one each document after a full collection would start cold.
 */
export function keepOptimized(...instances: object[]): void {
  kept.push(...instances);
}
