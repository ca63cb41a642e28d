import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{src,scripts}/**/*.test.{ts,tsx}"],
    testTimeout: 60_000,
    // Vitest would leave a core idle, which on two cores doubles the time.
    maxWorkers: availableParallelism(),
  },
});
