import type { Declaration } from "../../model/index.js";
import type { KeyMapFile } from "./load.js";
import { Scope, TypeIndex } from "./scope.js";

export { isUsableKey } from "./key-ledger.js";
export { type KeyMapFile, type KeyMaps, loadKeyMaps } from "./load.js";
export { lowerKeyMaps } from "./lower.js";
export { keyMapShape } from "./shape.js";

/** The type that `name` means under `keys` in `file`, if it means just one. */
export function findKeyedType(name: string, file: KeyMapFile, declarations: Declaration[]): Declaration | undefined {
  const found = new Scope(new TypeIndex(declarations), file).candidates(name);
  return found.length === 1 ? found[0] : undefined;
}
