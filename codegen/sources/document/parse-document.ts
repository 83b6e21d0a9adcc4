import type { Diagnostics, Json, Position } from "../../model/index.js";
import type { SourceFile } from "../source.js";
import { jsonTree } from "./json-tree.js";
import { type Report, type TreeNode, Unreadable } from "./tree.js";
import { yamlTree } from "./yaml-tree.js";

export type DocumentPath = readonly (string | number)[];

export interface ParsedDocument {
  /** As `JSON.parse` would give it: `__proto__` is an own property, and a big integer is the nearest double. */
  value: Json;
  /** Where a member's name, or an item, starts. For a path that leads nowhere, its nearest ancestor. */
  positionOf(path: DocumentPath): Position;
  /** The same, for a member's value. */
  valuePositionOf(path: DocumentPath): Position;
  /** The exact value of an integer beyond 2^53, which `value` may have rounded. */
  bigIntegerAt(path: DocumentPath): bigint | undefined;
}

/** Parses YAML, or else JSON with comments and trailing commas, by the file's extension. */
export function parseDocument(file: SourceFile, diagnostics: Diagnostics): ParsedDocument | undefined {
  const text = file.text.replace(/^\uFEFF/, "");
  const positionAt = positionFinder(file.location, text);
  let failed = false;
  const report: Report = (offset, message, remedy) => {
    failed = true;
    diagnostics.error(positionAt(offset), message, remedy);
  };
  try {
    const root = /\.ya?ml$/i.test(file.path) ? yamlTree(text, report) : jsonTree(text, report);
    return failed ? undefined : documentOf(root, positionAt);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    report(error.offset, error.message, error.remedy);
    return undefined;
  }
}

function documentOf(root: TreeNode, positionAt: (offset: number) => Position): ParsedDocument {
  return {
    value: jsonOf(root),
    positionOf: (path) => positionAt(follow(root, path).nameOffset),
    valuePositionOf: (path) => positionAt(follow(root, path).node.offset),
    bigIntegerAt(path) {
      const { content } = follow(root, path).node;
      return typeof content === "bigint" ? content : undefined;
    },
  };
}

function jsonOf({ content }: TreeNode): Json {
  if (content instanceof Map) {
    // An assignment is several times as fast, but would take `__proto__` for the prototype.
    if (content.has("__proto__"))
      return Object.fromEntries([...content].map(([name, { node }]) => [name, jsonOf(node)]));
    const object: { [name: string]: Json } = {};
    for (const [name, { node }] of content) object[name] = jsonOf(node);
    return object;
  }
  if (Array.isArray(content)) return content.map(jsonOf);
  return typeof content === "bigint" ? Number(content) : content;
}

function follow(root: TreeNode, path: DocumentPath): { nameOffset: number; node: TreeNode } {
  let found = { nameOffset: root.offset, node: root };
  for (const step of path) {
    const { content } = found.node;
    const item = Array.isArray(content) && /^\d+$/.test(String(step)) ? content[Number(step)] : undefined;
    const next = content instanceof Map ? content.get(String(step)) : item && { nameOffset: item.offset, node: item };
    if (!next) break;
    found = next;
  }
  return found;
}

function positionFinder(file: string, text: string): (offset: number) => Position {
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  return (offset) => {
    let low = 0;
    let high = lineStarts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((lineStarts[middle] as number) <= offset) low = middle;
      else high = middle;
    }
    return { file, line: low + 1, column: offset - (lineStarts[low] as number) + 1 };
  };
}
