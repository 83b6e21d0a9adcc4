import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^everwire$/, replacement: `${root}src/index.ts` },
      { find: /^everwire\/runtime$/, replacement: `${root}src/support/index.ts` },
      { find: /^everwire\/runtime\/(\w+)$/, replacement: `${root}src/$1/index.ts` },
      { find: /^everwire\/(codegen|compat)$/, replacement: `${root}$1/index.ts` },
    ],
  },
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000 },
});
