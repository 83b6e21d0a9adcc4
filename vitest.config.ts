import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

const suites: Record<string, { include: string[] }> = {
  slow: { include: ["test/{slow,fuzz}/**/*.test.ts"] },
  fuzz: { include: ["test/fuzz/**/*.test.ts", "test/codegen/consumers/decoders.test.ts"] },
};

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
    ...(suites[mode] ?? { include: ["test/**/*.test.ts"], exclude: ["test/{slow,fuzz}/**"] }),
    globalSetup: mode === "slow" ? ["test/support/run-folder.ts"] : [],
    // Loading the generator anew for each file would take a third of the run.
    isolate: false,
    maxWorkers: availableParallelism(),
    testTimeout: process.env.FUZZ_RUNS ? 0 : 300_000,
    hookTimeout: 300_000,
  },
}));
