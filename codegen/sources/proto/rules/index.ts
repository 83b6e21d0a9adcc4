import type { Diagnostics } from "../../../model/index.js";
import { membersOf } from "../nodes.js";
import type { FieldNode, FileNode, MemberNode, Node, NodeOf } from "../tree.js";
import { enumRules } from "./enums.js";
import { declarationRules, extensionRules } from "./extensions.js";
import { featureRules, fieldFeatureRules, lifetimesAreConsistent } from "./features.js";
import { fieldRules, numbersAreNotProtobufsOwn } from "./fields.js";
import { fileRules } from "./files.js";
import { messageRules, oneofRules } from "./messages.js";
import { reservationRules } from "./reservations.js";
import { type Rule, repeats } from "./rule.js";
import { namesAvoidAccessors, styleRules } from "./style.js";
import { localTypesStayInTheirFile, strictFilesExportOnlyTopLevelTypes } from "./visibility.js";

type RuleTable = { [Kind in Node["kind"] | "every"]?: Rule<Kind extends Node["kind"] ? NodeOf<Kind> : Node>[] };

const structuralRules: RuleTable = {
  message: [...messageRules, ...reservationRules],
  field: fieldRules,
  oneof: oneofRules,
  enum: [...enumRules, ...reservationRules],
};

/** A compiler has applied these to a descriptor set, and may then have stripped the options that waive them. */
const sourceRules: RuleTable = {
  every: [...featureRules, ...styleRules],
  file: fileRules,
  message: [...declarationRules, strictFilesExportOnlyTopLevelTypes],
  field: [...fieldFeatureRules, numbersAreNotProtobufsOwn, localTypesStayInTheirFile, namesAvoidAccessors],
  oneof: [namesAvoidAccessors],
  enum: [strictFilesExportOnlyTopLevelTypes],
  "enum value": [lifetimesAreConsistent],
  method: [localTypesStayInTheirFile],
};

/** Reports whatever protoc refuses in a file that parses and links. */
export function checkFile(file: FileNode, diagnostics: Diagnostics): void {
  const members = membersOf(file);
  for (const node of [file, ...members]) {
    applyRules(structuralRules, node, diagnostics);
    if (!file.compiled) applyRules(sourceRules, node, diagnostics);
    const extendee = node.kind === "field" && node.extendee?.target;
    if (extendee) for (const rule of extensionRules) rule(node, extendee, diagnostics);
  }
  extensionNumbersAreUnique(members, diagnostics);
}

function applyRules(table: RuleTable, node: Node, diagnostics: Diagnostics): void {
  for (const rule of table.every ?? []) rule(node, diagnostics);
  for (const rule of (table[node.kind] ?? []) as Rule<Node>[]) rule(node, diagnostics);
}

function extensionNumbersAreUnique(members: MemberNode[], diagnostics: Diagnostics): void {
  const extensions = members.filter((node): node is FieldNode => node.kind === "field" && !!node.extendee?.target);
  for (const [field, first] of repeats(
    extensions,
    ({ extendee, number }) => `${extendee?.target?.fullName} ${number}`,
  )) {
    const message = `The extension number ${field.number} is already used by "${first.fullName}".`;
    diagnostics.error(field.numberPosition, message, "Choose another.");
  }
}
