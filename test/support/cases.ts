import { readFileSync } from "node:fs";
import { join } from "node:path";

/** One of the files in test/cases. */
export const readCases = (name) =>
  JSON.parse(readFileSync(join(import.meta.dirname, "../cases", `${name}.json`), "utf8"));
