import { fstatSync, type Stats, statSync } from "node:fs";
import { CommandError } from "../exit.js";

/** Ends the command if `target`, a path or the number of an open file, is one of the files `inUse`. */
export function refuseOverwriting(target: string | number, inUse: Stats[], message: string): void {
  const stats = typeof target === "number" ? fstatSync(target) : statSync(target, { throwIfNoEntry: false });
  if (!stats?.isFile() || !inUse.some(({ dev, ino }) => dev === stats.dev && ino === stats.ino)) return;
  throw new CommandError("usage", message, "Choose another: nothing is changed in place.");
}
