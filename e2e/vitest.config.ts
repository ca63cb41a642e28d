import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["e2e/{compatibility,typescript,package}/*.test.ts"],
    testTimeout: 600_000,
    hookTimeout: 900_000,
    maxWorkers: 2,
  },
});
