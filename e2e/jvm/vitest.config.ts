import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

/** The first run downloads the compilers and libraries. */
const PATIENCE = 30 * 60_000;

export default defineConfig({
  test: {
    root: resolve(import.meta.dirname, "../.."),
    include: ["e2e/jvm/**/*.test.ts"],
    fileParallelism: false,
    // Each concurrent test runs a compiler, which takes a core and up to 3 GB.
    maxConcurrency: 2,
    testTimeout: PATIENCE,
    hookTimeout: PATIENCE,
  },
});
