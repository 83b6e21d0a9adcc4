import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import type { Alias, ParsedNode, Scalar, YAMLMap } from "yaml";
import {
  addMember,
  type Members,
  maxDepth,
  numberNode,
  type Report,
  type TreeNode,
  tooDeep,
  Unreadable,
} from "./tree.js";

/** How many values all aliases together may stand for. A few lines of aliases can otherwise stand for billions. */
const maxAliasedValues = 200_000;

export function yamlTree(text: string, report: Report): TreeNode {
  // Most projects have no YAML, and should not wait for the library to load.
  const yaml: typeof Yaml = createRequire(import.meta.url)("yaml");
  // The library's own check for duplicate keys takes quadratic time.
  const { contents, errors, warnings } = yaml.parseDocument(text, {
    intAsBigInt: true,
    prettyErrors: false,
    uniqueKeys: false,
  });
  const problem = errors[0] ?? warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
  if (problem?.code === "RESOURCE_EXHAUSTION") throw tooDeep(problem.pos[0]);
  if (problem?.code === "MULTIPLE_DOCS") {
    throw new Unreadable(problem.pos[0], "The file holds more than one document.", "Give each its own file.");
  }
  if (problem) throw new Unreadable(problem.pos[0], `${problem.message}.`);
  if (!contents) throw new Unreadable(0, "The file is empty.");
  return new YamlReader(yaml, report).read(contents, 0);
}

class YamlReader {
  readonly #yaml: typeof Yaml;
  readonly #report: Report;
  /** An anchor whose value is still being read has no node yet. */
  readonly #anchors = new Map<string, TreeNode | undefined>();
  #aliasedValues = 0;

  constructor(yaml: typeof Yaml, report: Report) {
    this.#yaml = yaml;
    this.#report = report;
  }

  read(source: ParsedNode, depth: number): TreeNode {
    if (this.#yaml.isAlias(source)) return this.#alias(source, depth);
    if (source.anchor) this.#anchors.set(source.anchor, undefined);
    const node = this.#value(source, depth);
    if (source.anchor) this.#anchors.set(source.anchor, node);
    return node;
  }

  #value(source: Exclude<ParsedNode, Alias>, depth: number): TreeNode {
    const offset = source.range[0];
    if (this.#yaml.isScalar(source)) return this.#scalar(source);
    if (depth === maxDepth) throw tooDeep(offset);
    if (this.#yaml.isMap(source)) return { offset, content: this.#members(source, depth + 1) };
    if (source.items.some((item) => !item.range)) throw new Unreadable(offset, "JSON has no such collection.");
    return { offset, content: source.items.map((item) => this.read(item, depth + 1)) };
  }

  #scalar({ value, source, range: [offset] }: Scalar.Parsed): TreeNode {
    if (typeof value === "number" || typeof value === "bigint") return numberNode(offset, value, this.#report);
    // Dates and binary stay the text that they were written as.
    return { offset, content: value === null || typeof value === "boolean" ? value : source };
  }

  #members(map: YAMLMap.Parsed, depth: number): Members {
    const members: Members = new Map();
    const merged: TreeNode[] = [];
    for (const { key, value } of map.items) {
      const nameOffset = key.range[0];
      const keyContent = this.read(key, depth).content;
      if (keyContent && typeof keyContent === "object") throw new Unreadable(nameOffset, "A key must be plain text.");
      const node = value ? this.read(value, depth) : { offset: nameOffset, content: null };
      const name = this.#yaml.isScalar(key) ? key.source : String(keyContent);
      const merges = name === "<<" && this.#yaml.isScalar(key) && key.type === "PLAIN";
      if (merges) merged.push(...(Array.isArray(node.content) ? node.content : [node]));
      else addMember(members, name, nameOffset, node, this.#report);
    }
    for (const { content, offset } of merged) {
      if (!(content instanceof Map)) throw new Unreadable(offset, '"<<" merges only mappings.');
      for (const [name, member] of content) if (!members.has(name)) members.set(name, member);
    }
    return members;
  }

  #alias({ source: name, range: [offset] }: Alias.Parsed, depth: number): TreeNode {
    const node = this.#anchors.get(name);
    if (!node) {
      throw this.#anchors.has(name)
        ? new Unreadable(offset, `The alias *${name} is inside its own anchor.`, "Use $ref for a recursive type.")
        : new Unreadable(offset, `No anchor &${name} comes before this alias.`);
    }
    this.#weigh(node, depth, offset);
    return node;
  }

  #weigh({ content }: TreeNode, depth: number, offset: number): void {
    if (++this.#aliasedValues > maxAliasedValues) {
      throw new Unreadable(offset, `Aliases expand to more than ${maxAliasedValues} values.`, "Use $ref instead.");
    }
    if (content === null || typeof content !== "object") return;
    if (depth === maxDepth) throw tooDeep(offset);
    for (const part of content.values()) this.#weigh("node" in part ? part.node : part, depth + 1, offset);
  }
}
