import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["e2e/other-browsers/*.test.ts"],
    testTimeout: 300_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 45_000, interval: 200 } },
  },
});
