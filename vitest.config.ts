import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 60_000,
    // Browser tests spend much of their time waiting, so every core is used and none kept back.
    maxWorkers: Math.min(4, availableParallelism()),
    projects: [
      // Nothing under test keeps module state, so files share one module graph, which is several times faster.
      {
        extends: true,
        test: { name: "unit", include: ["test/**/*.test.ts"], exclude: ["test/e2e/**"], isolate: false },
      },
      // These run the built product, so `npm run build` comes first.
      {
        extends: true,
        test: { name: "e2e", include: ["test/e2e/**/*.test.ts"], testTimeout: 180_000, hookTimeout: 180_000 },
      },
    ],
  },
});
