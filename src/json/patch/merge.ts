import { isPlainObject } from "../../data/data.js";
import { getOwn, setOwn } from "../../support/objects.js";
import { fromText, type Member, objectText, readMembers } from "../text.js";
import type { Properties } from "./patcher.js";

// RFC 7396 for what has no type.

/** A copy of `target` in which each entry of `patch` is removed, if null, or else merged. */
export function mergeEntries(
  target: unknown,
  patch: Properties,
  merge: (target: unknown, patch: unknown, key: string) => unknown,
): Properties {
  const result = isPlainObject(target) ? { ...target } : {};
  for (const [key, change] of Object.entries(patch)) {
    if (change === null) delete result[key];
    else if (change !== undefined) setOwn(result, key, merge(getOwn(result, key), change, key));
  }
  return result;
}

export function mergeData(target: unknown, patch: unknown): unknown {
  return isPlainObject(patch) ? mergeEntries(target, patch, mergeData) : patch;
}

export function mergeMembers(target: Member[], patch: Member[]): Member[] {
  const members = new Map(target);
  for (const [name, text] of patch) {
    if (text === "null") members.delete(name);
    else members.set(name, mergeText(members.get(name), text));
  }
  return [...members];
}

export function mergeText(target: string | undefined, patch: string): string {
  if (!patch.startsWith("{")) return patch;
  const members = target?.trimStart().startsWith("{") ? fromText(target, readMembers) : [];
  return objectText(mergeMembers(members, fromText(patch, readMembers)));
}
