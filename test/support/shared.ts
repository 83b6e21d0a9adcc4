import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe } from "vitest";
import { repository } from "./scratch.js";

export const sharedPath = (...segments) => join(repository, "../shared", ...segments);
export const readShared = (path) => readFileSync(sharedPath(path), "utf8");
const hasShared = existsSync(sharedPath("suites"));

/** A suite that needs something from outside the repository. Without it, the suite is skipped and says so. */
export function describeWith(what, isPresent, name, suite) {
  if (isPresent) return describe(name, suite);
  console.warn(`Skipped "${name}": needs ${what}.`);
  return describe(name, (test) => test.skip(`needs ${what}`));
}

export const describeShared = (name, suite) => describeWith("../shared", hasShared, name, suite);
