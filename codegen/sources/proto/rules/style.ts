import type { Diagnostics } from "../../../model/index.js";
import { Edition } from "../editions.js";
import { feature } from "../facts.js";
import { fileOf, findNamed } from "../nodes.js";
import type { EnumNode, FieldNode, MessageNode, Node, OneofNode } from "../tree.js";
import type { Rule } from "./rule.js";

// Limits on names and sizes. Most come with editions 2024 and 2026, where a feature can turn them off.

export const styleRules: Rule<Node>[] = [namesFollowTheStyle, namesAreNotTooLong, sizesAreWithinLimits];

const titleCase = { pattern: /^[A-Z][A-Za-z\d]*$/, example: "TitleCase" };
const lowerSnakeCase = { pattern: /^[a-z](?!.*_(?![a-z]))[a-z\d_]*$/, example: "lower_snake_case" };
const upperSnakeCase = { pattern: /^[A-Z](?!.*_(?![A-Z]))[A-Z\d_]*$/, example: "UPPER_SNAKE_CASE" };

const styles = {
  file: { pattern: /^[a-z](?!.*_(?![a-z]))[a-z\d_.]*$/, example: "lower.snake_case" },
  message: titleCase,
  enum: titleCase,
  service: titleCase,
  method: titleCase,
  field: lowerSnakeCase,
  oneof: lowerSnakeCase,
  "enum value": upperSnakeCase,
};

function hasStyle(node: Node): boolean {
  return fileOf(node).edition >= Edition[2024];
}

function namesFollowTheStyle(node: Node, diagnostics: Diagnostics): void {
  if (node.kind === "extension range" || !hasStyle(node) || feature(node, "enforce_naming_style") === "STYLE_LEGACY")
    return;
  const name = node.kind === "file" ? node.fullName : node.name;
  const { pattern, example } = styles[node.kind];
  if (!name || pattern.test(name)) return;
  const position = (node.kind === "file" && node.packagePosition) || node.position;
  const underscores = example === "TitleCase" ? "" : ", with a letter after each underscore";
  const remedy = "Rename it, or set features.enforce_naming_style = STYLE_LEGACY.";
  diagnostics.error(position, `"${name}" is not ${example}${underscores}.`, remedy);
}

function namesAreNotTooLong(node: Node, diagnostics: Diagnostics): void {
  const reserved = node.kind === "message" || node.kind === "enum" ? node.reserved.names : [];
  if (node.fullName.length <= 65535 && reserved.every(({ name }) => name.length <= 65535)) return;
  diagnostics.error(node.position, "A name may have 65535 characters.", "Shorten it.");
}

export function namesAvoidAccessors(node: FieldNode | OneofNode, diagnostics: Diagnostics): void {
  if (!hasStyle(node) || feature(node, "enforce_naming_style") !== "STYLE2026") return;
  const message = (node.kind === "field" && node.extendee?.target) || node.parent;
  if (message.kind !== "message") return;
  const isTaken = (name: string) => findNamed(message.fields, name) ?? findNamed(message.oneofs, name);
  const stems = [node.name.replace(/^(has|get|set|clear)_/, ""), node.name.replace(/_value$/, "")];
  if (node.name !== "descriptor" && !stems.some((stem) => stem !== node.name && isTaken(stem))) return;
  const remedy = "Rename it, or set features.enforce_naming_style = STYLE2024.";
  diagnostics.error(node.position, `"${node.name}" clashes with an accessor in other languages.`, remedy);
}

function sizesOf(node: MessageNode | OneofNode | EnumNode): [what: string, size: number, limit: number][] {
  if (node.kind === "enum") return [["values", node.values.length, 1700]];
  if (node.kind === "oneof") return [["fields", node.fields.length, 1200]];
  return [
    ["fields", node.fields.length, 1500],
    ["oneofs", node.oneofs.length, 1000],
  ];
}

function sizesAreWithinLimits(node: Node, diagnostics: Diagnostics): void {
  if (node.kind !== "message" && node.kind !== "oneof" && node.kind !== "enum") return;
  if (node.kind === "message" && node.fields.length > 65535) {
    diagnostics.error(node.position, `"${node.name}" has more than 65535 fields.`, "Split it.");
  }
  if (feature(node, "enforce_proto_limits") !== "PROTO_LIMITS2026") return;
  for (const [what, , limit] of sizesOf(node).filter(([, size, limit]) => size > limit)) {
    const remedy = "Split it, or set features.enforce_proto_limits = LEGACY_NO_EXPLICIT_LIMITS.";
    diagnostics.error(node.position, `"${node.name}" has more than ${limit} ${what}.`, remedy);
  }
}
