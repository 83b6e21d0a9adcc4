import type { Diagnostics } from "../../../model/index.js";
import { membersOf } from "../nodes.js";
import type { FieldNode, FileNode, MemberNode, Node, NodeOf } from "../tree.js";
import { enumRules } from "./enums.js";
import { declarationRules, extensionRules } from "./extensions.js";
import { featureRules, fieldFeatureRules, lifetimesAreConsistent } from "./features.js";
import { fieldRules } from "./fields.js";
import { fileRules } from "./files.js";
import { messageRules, oneofRules } from "./messages.js";
import { reservationRules } from "./reservations.js";
import { type Rule, repeats } from "./rule.js";
import { namesAvoidAccessors, styleRules } from "./style.js";
import { localTypesStayInTheirFile, strictFilesExportOnlyTopLevelTypes } from "./visibility.js";

const rulesForAll = [...featureRules, ...styleRules];

const rulesByKind: { [Kind in Node["kind"]]: Rule<NodeOf<Kind>>[] } = {
  file: fileRules,
  message: [...messageRules, ...reservationRules, ...declarationRules, strictFilesExportOnlyTopLevelTypes],
  field: [...fieldRules, ...fieldFeatureRules, localTypesStayInTheirFile, namesAvoidAccessors],
  oneof: [...oneofRules, namesAvoidAccessors],
  "extension range": [],
  enum: [...enumRules, ...reservationRules, strictFilesExportOnlyTopLevelTypes],
  "enum value": [lifetimesAreConsistent],
  service: [],
  method: [localTypesStayInTheirFile],
};

/** Reports whatever protoc refuses in a file that parses and links. */
export function checkFile(file: FileNode, diagnostics: Diagnostics): void {
  const members = membersOf(file);
  for (const node of [file, ...members]) {
    for (const rule of rulesForAll) rule(node, diagnostics);
    for (const rule of rulesByKind[node.kind] as Rule<Node>[]) rule(node, diagnostics);
    const extendee = node.kind === "field" && node.extendee?.target;
    if (extendee) for (const rule of extensionRules) rule(node, extendee, diagnostics);
  }
  extensionNumbersAreUnique(members, diagnostics);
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
