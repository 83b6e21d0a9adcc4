import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^everwire$/, replacement: `${root}src/index.ts` },
      { find: /^everwire\/runtime$/, replacement: `${root}src/support/index.ts` },
      { find: /^everwire\/runtime\/(\w+)$/, replacement: `${root}src/$1/index.ts` },
      { find: /^everwire\/(codegen|compat)$/, replacement: `${root}$1/index.ts` },
    ],
  },
  test: {
    include: [mode === "slow" ? "test/slow/**/*.test.ts" : "test/**/*.test.ts"],
    exclude: mode === "slow" ? [] : ["test/slow/**"],
    globalSetup: mode === "slow" ? ["test/support/run-folder.ts"] : [],
    // Loading the generator anew for each file would take a third of the run.
    isolate: false,
    maxWorkers: availableParallelism(),
    testTimeout: process.env.FUZZ_RUNS ? 0 : 300_000,
    hookTimeout: 300_000,
  },
}));
