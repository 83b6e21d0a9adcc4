import module from "node:module";
import { pathToFileURL } from "node:url";
import type { Exports } from "../../load-modules.js";
import { usageError } from "../../payloads/errors.js";

let hasHooks = false;

/** Imports one of the user's modules, in TypeScript or JavaScript. `shown` is what an error calls it. */
export async function importModule(path: string, shown: string): Promise<Exports> {
  await addHooks();
  try {
    const exports = await import(pathToFileURL(path).href);
    // A module that was compiled to CommonJS.
    return exports.default?.__esModule ? exports.default : exports;
  } catch (error) {
    const message = `${shown} cannot be loaded: ${error instanceof Error ? error.message : error}`;
    const remedy = "Check the path, and run `everwire generate` if it imports generated code.";
    throw usageError(message, remedy);
  }
}

async function addHooks(): Promise<void> {
  // Whatever runs this package from its sources reads TypeScript already.
  if (hasHooks || !import.meta.url.endsWith(".js")) return;
  hasHooks = true;
  const { registerHooks } = module as { registerHooks?: (hooks: object) => void };
  if (registerHooks) registerHooks({ ...(await import("./typescript-hooks.js")) });
  else module.register?.("./typescript-hooks.js", import.meta.url);
}
