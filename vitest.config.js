import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These run TeX, a browser or npm. All other tests need only Node. */
const SLOW = "test/**/*.slow.test.ts";

export default defineConfig({
  test: {
    testTimeout: 240_000,
    hookTimeout: 120_000,
    maxWorkers: availableParallelism(),
    projects: [
      { extends: true, test: { name: "quick", include: ["test/**/*.test.ts"], exclude: [SLOW] } },
      { extends: true, test: { name: "slow", include: [SLOW] } },
    ],
  },
});
