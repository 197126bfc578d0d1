import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** These run TeX, a browser or npm. All other tests need only Node. */
const SLOW = "test/**/*.slow.test.ts";

/** The ends of the files' names, in the order in which they start. */
const ORDER = ["/package.slow.test.ts", "/manual.slow.test.ts", ".slow.test.ts", ".test.ts"];

/** With the short files last, no core waits for another at the end. */
class LongestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => ORDER.findIndex((end) => moduleId.endsWith(end));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

/** Loading src/ takes a second, so the files that one worker runs share their modules. */
const EACH = { isolate: false, testTimeout: 240_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    maxWorkers: availableParallelism(),
    globalSetup: "test/setup.ts",
    sequence: { sequencer: LongestFirst },
    projects: [
      { test: { ...EACH, name: "quick", include: ["test/**/*.test.ts"], exclude: [SLOW] } },
      { test: { ...EACH, name: "slow", include: [SLOW], setupFiles: "test/site/browser.ts" } },
    ],
  },
});
