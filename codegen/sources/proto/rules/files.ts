import type { Diagnostics } from "../../../model/index.js";
import { Edition, editionName, latestEdition, usesEditions } from "../editions.js";
import { option, ownFeature, targetOf } from "../facts.js";
import { membersOf } from "../nodes.js";
import type { FileNode, MemberNode } from "../tree.js";
import { optionPosition, type Rule, repeats } from "./rule.js";

export const fileRules: Rule<FileNode>[] = [
  editionsAreReleased,
  importsAreListedOnce,
  importKindsFitTheEdition,
  optionImportsComeLast,
  optionImportsHideNoRedaction,
  onlyLiteFilesImportLiteFiles,
  liteFilesHaveNoGenericServices,
  requiredIsNotTheDefault,
  editionsDropTheJavaUtf8Option,
];

export function isLite(file: FileNode): boolean {
  return option(file, "optimize_for") === "LITE_RUNTIME";
}

/** Protobuf's own files may use the edition in progress, as one of the conformance suite does. */
function editionsAreReleased({ edition, isEntry, path, position }: FileNode, diagnostics: Diagnostics): void {
  if (edition <= latestEdition || !isEntry || path.startsWith("google/protobuf/")) return;
  diagnostics.error(position, "This edition is not released.", `Use ${editionName(latestEdition)} or an earlier one.`);
}

function importsAreListedOnce({ imports }: FileNode, diagnostics: Diagnostics): void {
  for (const [{ name, position }] of repeats(imports, ({ name }) => name)) {
    diagnostics.error(position, `${JSON.stringify(name)} is imported twice.`, "Remove this import.");
  }
}

function importKindsFitTheEdition({ imports, edition }: FileNode, diagnostics: Diagnostics): void {
  const absent = edition >= Edition[2024] ? "weak" : "option";
  for (const { position } of imports.filter(({ modifier }) => modifier === absent)) {
    diagnostics.error(position, `There is no "import ${absent}" in ${editionName(edition)}.`, `Remove "${absent}".`);
  }
}

function optionImportsComeLast({ imports }: FileNode, diagnostics: Diagnostics): void {
  const late = imports.find(
    ({ modifier }, index) => modifier !== "option" && imports[index - 1]?.modifier === "option",
  );
  if (late) diagnostics.error(late.position, 'This import follows an "import option".', "Move it above those.");
}

/** An option whose value marks a field for redaction must be known at run time, which "import option" prevents. */
function optionImportsHideNoRedaction({ imports, isEntry }: FileNode, diagnostics: Diagnostics): void {
  for (const { position, modifier, target } of isEntry ? imports : []) {
    const redacting = modifier === "option" && target && membersOf(target).find(canRedact);
    if (!redacting) continue;
    const message = `This file's option "${redacting.name}" has a value that is marked debug_redact.`;
    diagnostics.error(position, message, 'Import it without "option".');
  }
}

function canRedact(node: MemberNode): boolean {
  if (node.kind !== "field" || !node.extendee) return false;
  const types = new Set([targetOf(node)]);
  for (const type of types) {
    if (type?.kind === "message") for (const field of type.fields) types.add(targetOf(field));
    else if (type?.values.some((value) => option(value, "debug_redact") === true)) return true;
  }
  return false;
}

function onlyLiteFilesImportLiteFiles(file: FileNode, diagnostics: Diagnostics): void {
  for (const { name, position, target, modifier } of isLite(file) ? [] : file.imports) {
    if (!target || !isLite(target) || modifier === "option") continue;
    const message = `${JSON.stringify(name)} is optimized for LITE_RUNTIME, and this file is not.`;
    diagnostics.error(position, message, "Give both files the same optimize_for.");
  }
}

function liteFilesHaveNoGenericServices(file: FileNode, diagnostics: Diagnostics): void {
  const generic = ["cc_generic_services", "java_generic_services"].find((name) => option(file, name) === true);
  if (!generic || !isLite(file) || file.services.length === 0) return;
  diagnostics.error(optionPosition(file, generic), "LITE_RUNTIME has no generic services.", `Remove ${generic}.`);
}

function requiredIsNotTheDefault(file: FileNode, diagnostics: Diagnostics): void {
  if (ownFeature(file, "field_presence") !== "LEGACY_REQUIRED") return;
  const position = optionPosition(file, "field_presence");
  diagnostics.error(position, "LEGACY_REQUIRED cannot be a file's default.", "Set it on each field.");
}

function editionsDropTheJavaUtf8Option(file: FileNode, diagnostics: Diagnostics): void {
  const name = "java_string_check_utf8";
  if (!usesEditions(file.edition) || option(file, name) === undefined) return;
  diagnostics.error(optionPosition(file, name), `Editions have no ${name}.`, "Use features.(pb.java).utf8_validation.");
}
