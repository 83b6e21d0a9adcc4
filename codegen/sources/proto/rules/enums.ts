import type { Diagnostics } from "../../../model/index.js";
import { Edition } from "../editions.js";
import { customJsonString, feature, isClosed, option } from "../facts.js";
import type { EnumNode, EnumValueNode } from "../tree.js";
import { optionPosition, type Rule, repeats } from "./rule.js";

export const enumRules: Rule<EnumNode>[] = [
  enumsHaveValues,
  openEnumsStartAtZero,
  aliasesAreAllowed,
  allowAliasIsNeeded,
  namesDifferWithoutTheirPrefix,
  jsonStringsAreUnambiguous,
];

function enumsHaveValues(node: EnumNode, diagnostics: Diagnostics): void {
  if (node.values.length > 0 || node.incomplete) return;
  diagnostics.error(node.position, `The enum "${node.name}" has no values.`, "Add one with the number 0.");
}

function openEnumsStartAtZero(node: EnumNode, diagnostics: Diagnostics): void {
  const [first] = node.values;
  if (!first || first.number === 0 || isClosed(node) || node.incomplete) return;
  diagnostics.error(
    first.position,
    "The first value of an open enum must be 0.",
    "Put a value such as UNSPECIFIED = 0 first.",
  );
}

function aliasesOf({ values }: EnumNode): [alias: EnumValueNode, first: EnumValueNode][] {
  return repeats(values, ({ number }) => number);
}

function aliasesAreAllowed(node: EnumNode, diagnostics: Diagnostics): void {
  for (const [{ name, number, position }, first] of option(node, "allow_alias") ? [] : aliasesOf(node)) {
    const remedy = 'Choose another, or add "option allow_alias = true;" to the enum.';
    diagnostics.error(position, `"${name}" has the number ${number}, like "${first.name}".`, remedy);
  }
}

function allowAliasIsNeeded(node: EnumNode, diagnostics: Diagnostics): void {
  const allowed = option(node, "allow_alias");
  if (allowed === undefined || (allowed && (aliasesOf(node).length > 0 || node.incomplete))) return;
  diagnostics.error(optionPosition(node, "allow_alias"), `allow_alias has no effect on "${node.name}".`, "Remove it.");
}

/** What generators that strip the enum's name and change the case would call a value. */
function strippedName({ name, parent }: EnumValueNode): string {
  let end = 0;
  for (const letter of parent.name.replaceAll("_", "").toLowerCase()) {
    while (name[end] === "_") end++;
    if (name[end++]?.toLowerCase() === letter) continue;
    end = 0;
    break;
  }
  const rest = /[^_]/.test(name.slice(end)) ? name.slice(end) : name;
  return rest.toLowerCase().replace(/(?:^_*|_+)(.?)/g, (_, letter: string) => letter.toUpperCase());
}

function namesDifferWithoutTheirPrefix(node: EnumNode, diagnostics: Diagnostics): void {
  if (node.file.edition === Edition.proto2 && option(node, "deprecated_legacy_json_field_conflicts")) return;
  for (const [value, first] of repeats(node.values, strippedName)) {
    if (value.name === first.name || value.number === first.number) continue;
    const message = `"${value.name}" and "${first.name}" differ only in case, underscores or the enum's name.`;
    diagnostics.error(value.position, message, "Rename one of them.");
  }
}

function jsonStringsAreUnambiguous(node: EnumNode, diagnostics: Diagnostics): void {
  if (node.values.every((value) => customJsonString(value) === undefined)) return;
  const report = ({ name, position }: EnumValueNode, problem: string) =>
    diagnostics.error(position, `The JSON string of "${name}" ${problem}.`, "Change its (pb.enumvalue.json).string.");
  const spellings = node.values.flatMap((value) =>
    [value.name, customJsonString(value) ?? value.name].map((text) => ({ value, text })),
  );
  for (const [{ value }, { value: first }] of repeats(spellings, ({ text }) => text)) {
    if (value.number !== first.number && feature(node, "json_format") === "ALLOW")
      report(value, `clashes with "${first.name}"`);
  }
  for (const [alias, first] of aliasesOf(node)) {
    if (customJsonString(alias) !== customJsonString(first)) report(alias, `differs from that of "${first.name}"`);
  }
  for (const value of node.values) {
    const text = customJsonString(value) ?? "";
    if (text.includes("\0")) report(value, "holds a NUL character");
    if (/^\s*[+-]?\d+\s*$/.test(text) && Number(text) !== value.number) report(value, "reads as another number");
  }
}
