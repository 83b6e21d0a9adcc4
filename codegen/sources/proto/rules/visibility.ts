import type { Diagnostics } from "../../../model/index.js";
import { feature, lastOf, maxFieldNumber } from "../facts.js";
import type { EnumNode, FieldNode, MessageNode, MethodNode } from "../tree.js";

function isExported(type: MessageNode | EnumNode): boolean {
  if (type.visibility) return type.visibility === "export";
  const byDefault = feature(type.file, "default_symbol_visibility");
  return byDefault === "EXPORT_ALL" || (byDefault === "EXPORT_TOP_LEVEL" && type.parent.kind === "file");
}

export function localTypesStayInTheirFile(node: FieldNode | MethodNode, diagnostics: Diagnostics): void {
  for (const used of node.kind === "field" ? [node.type, node.extendee] : [node.input, node.output]) {
    if (typeof used !== "object" || !used.target || used.target.file === node.file || isExported(used.target)) continue;
    const message = `"${used.target.fullName}" is local to ${JSON.stringify(used.target.file.path)}.`;
    diagnostics.error(used.position, message, 'Mark it "export" there.');
  }
}

/** A local message that reserves every number only lends its name to the enums inside it. */
function isNamespace(message: MessageNode): boolean {
  const reservesAll = message.reserved.ranges.some(
    (range) => range.first === 1 && lastOf(range, message) === maxFieldNumber,
  );
  return reservesAll && message.parent.kind === "file" && !isExported(message);
}

export function strictFilesExportOnlyTopLevelTypes(type: MessageNode | EnumNode, diagnostics: Diagnostics): void {
  if (type.visibility !== "export" || type.parent.kind === "file") return;
  if (feature(type.file, "default_symbol_visibility") !== "STRICT") return;
  if (type.kind === "enum" && isNamespace(type.parent)) return;
  const message = `"${type.name}" is nested, so STRICT visibility does not let it be exported.`;
  diagnostics.error(type.position, message, "Move it to the top level.");
}
