import { descend } from "../bytes/writer.js";
import { isPlainObject } from "../data/data.js";
import { peekKind, type Reader } from "../json/read/reader.js";
import { readString } from "../json/read/strings.js";
import { firstKey, nextKey, readKey } from "../json/read/structure.js";
import { fromText, type Member, readText } from "../json/text.js";
import { getOwn, setOwn, tagOf } from "../support/objects.js";
import type { Properties } from "./patcher.js";

// RFC 7396 for what has no type.

/** A copy of `target` in which each entry of `patch` is removed, if null, or else merged. */
export function mergeEntries(
  target: unknown,
  patch: Properties,
  merge: (target: unknown, patch: unknown, key: string) => unknown,
): Properties {
  const result = tagOf(target) === "Object" ? { ...(target as Properties) } : {};
  for (const [key, change] of Object.entries(patch)) {
    if (change === null) delete result[key];
    else if (change !== undefined) setOwn(result, key, merge(getOwn(result, key), change, key));
  }
  return result;
}

export function mergeData(target: unknown, patch: unknown): unknown {
  return isPlainObject(patch) ? mergeEntries(target, patch, mergeData) : patch;
}

/** An object is its members, which become a Map once they are merged into. Any other value is its text. */
type Tree = string | [name: string, value: Tree][] | Map<string, Tree>;

function readTree(reader: Reader): Tree {
  if (peekKind(reader) !== "object") return readText(reader);
  const members: [string, Tree][] = [];
  descend(reader);
  for (let more = firstKey(reader); more; more = nextKey(reader)) {
    members.push([readKey(reader, readString), readTree(reader)]);
  }
  reader.depth++;
  return members;
}

/** Each text is parsed once and printed once, however deep it is and however often a name is repeated. */
function treeOf(value: Tree): Tree {
  return typeof value === "string" && /^\s*\{/.test(value) ? fromText(value, readTree, unlimited) : value;
}

/** The texts were within the caller's limits when they were read. */
const unlimited = { maxDepth: Number.POSITIVE_INFINITY };

function mergeTrees(target: Tree | undefined, patch: Tree): Tree {
  const changes = treeOf(patch);
  if (typeof changes === "string") return changes;
  const before = treeOf(target ?? []);
  const members = before instanceof Map ? before : new Map(typeof before === "string" ? [] : before);
  for (const [name, change] of changes) {
    if (change === "null") members.delete(name);
    else members.set(name, mergeTrees(members.get(name), change));
  }
  return members;
}

function textOf(tree: Tree): string {
  if (typeof tree === "string") return tree;
  let text = "";
  for (const [name, value] of tree) text += `${text && ","}${JSON.stringify(name)}:${textOf(value)}`;
  return `{${text}}`;
}

export function mergeMembers(target: Member[], patch: Member[]): Member[] {
  return Array.from(mergeTrees(target, patch) as Map<string, Tree>, ([name, value]) => [name, textOf(value)]);
}

export function mergeText(target: string | undefined, patch: string): string {
  return textOf(mergeTrees(target, patch));
}
