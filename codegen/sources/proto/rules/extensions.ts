import type { Diagnostics } from "../../../model/index.js";
import { Edition } from "../editions.js";
import {
  defaultJsonName,
  isDelimited,
  isMessageSet,
  lastOf,
  messageOf,
  option,
  settingAt,
  targetOf,
} from "../facts.js";
import { optionPlaces } from "../link/option-support.js";
import { scalarNames } from "../syntax/fields.js";
import type { ExtensionRangeNode, FieldNode, MessageNode, NumberRange, Settings } from "../tree.js";
import { isLite } from "./files.js";
import { extensionRangesOf } from "./reservations.js";
import { optionPosition, RangeSet, type Rule, repeats, showRange } from "./rule.js";

type ExtensionRule = (field: FieldNode, extendee: MessageNode, diagnostics: Diagnostics) => void;

export const extensionRules: ExtensionRule[] = [
  numbersAreInAnExtensionRange,
  extensionsAreNotRequired,
  extensionsHaveNoJsonName,
  extensionsAreVerified,
  proto3ExtendsOnlyOptions,
  messageSetItemsAreMessages,
  liteFilesExtendLiteMessages,
  extensionsMatchTheirDeclaration,
];

export const declarationRules: Rule<MessageNode>[] = [declarationsAreWellFormed, declarationsAreUnique];

function holds(node: ExtensionRangeNode, number: number): boolean {
  return node.ranges.some((range) => range.first <= number && number <= lastOf(range, node.parent));
}

const rangeIndexes = new WeakMap<MessageNode, { ranges: RangeSet; nodes: Map<NumberRange, ExtensionRangeNode> }>();

function rangeHolding(number: number, extendee: MessageNode): ExtensionRangeNode | undefined {
  const index = rangeIndexes.get(extendee) ?? {
    ranges: new RangeSet(extensionRangesOf(extendee), extendee),
    nodes: new Map(extendee.extensionRanges.flatMap((node) => node.ranges.map((range) => [range, node]))),
  };
  rangeIndexes.set(extendee, index);
  const range = index.ranges.holding(number);
  return range && index.nodes.get(range);
}

function numbersAreInAnExtensionRange(field: FieldNode, extendee: MessageNode, diagnostics: Diagnostics): void {
  if (rangeHolding(field.number, extendee) || extendee.incomplete) return;
  const ranges = extensionRangesOf(extendee).slice(0, 10).map(showRange).join(", ");
  const remedy = ranges ? `Choose a number in ${ranges}.` : `Add "extensions ${field.number};" to it.`;
  diagnostics.error(field.numberPosition, `${extendee.fullName} has no extension number ${field.number}.`, remedy);
}

function extensionsAreNotRequired({ label, position }: FieldNode, _: MessageNode, diagnostics: Diagnostics): void {
  if (label === "required") diagnostics.error(position, "An extension cannot be required.", "Make it optional.");
}

function extensionsHaveNoJsonName(field: FieldNode, _: MessageNode, diagnostics: Diagnostics): void {
  if (field.jsonName === undefined || field.jsonName === defaultJsonName(field.name)) return;
  diagnostics.error(field.position, "An extension's JSON name is always its full name.", "Remove json_name.");
}

function extensionsAreVerified(field: FieldNode, _: MessageNode, diagnostics: Diagnostics): void {
  if (option(field, "unverified_lazy") !== true) return;
  diagnostics.error(optionPosition(field, "unverified_lazy"), "An extension cannot be unverified_lazy.", "Use lazy.");
}

function proto3ExtendsOnlyOptions(field: FieldNode, extendee: MessageNode, diagnostics: Diagnostics): void {
  const isOptions = Object.values(optionPlaces).some(
    ({ message }) => extendee.fullName === `google.protobuf.${message}`,
  );
  if (field.file.edition !== Edition.proto3 || isOptions) return;
  diagnostics.error(field.position, "In proto3, extensions only define options.", "Move it to proto2 or an edition.");
}

function messageSetItemsAreMessages(field: FieldNode, extendee: MessageNode, diagnostics: Diagnostics): void {
  if (!isMessageSet(extendee) || (messageOf(field) && field.label !== "repeated" && !isDelimited(field))) return;
  diagnostics.error(field.position, "An extension of a MessageSet is one optional message.", "Wrap it in a message.");
}

function liteFilesExtendLiteMessages(field: FieldNode, extendee: MessageNode, diagnostics: Diagnostics): void {
  if (!isLite(field.file) || isLite(extendee.file)) return;
  const message = `A LITE_RUNTIME file cannot extend ${extendee.fullName}, whose file is not lite.`;
  diagnostics.error(field.position, message, "Move the extension to a file that is not lite.");
}

function declarationsOf(node: ExtensionRangeNode): Settings[] {
  return (node.settings?.get("declaration") ?? []).filter((setting) => setting instanceof Map);
}

function extensionsMatchTheirDeclaration(field: FieldNode, extendee: MessageNode, diagnostics: Diagnostics): void {
  const range = rangeHolding(field.number, extendee);
  if (!range || (declarationsOf(range).length === 0 && option(range, "verification") !== "DECLARATION")) return;
  const declared = declarationsOf(range).find((settings) => settingAt(settings, "number") === BigInt(field.number));
  const subject = `The extension number ${field.number} of ${extendee.fullName}`;
  if (!declared || settingAt(declared, "reserved")) {
    const [state, remedy] = declared ? ["reserved", "Choose another."] : ["not declared", "Declare it in its range."];
    diagnostics.error(field.numberPosition, `${subject} is ${state}.`, remedy);
    return;
  }
  const type = typeof field.type === "string" ? field.type : `.${targetOf(field)?.fullName}`;
  const actual = `${field.label === "repeated" ? "repeated " : ""}${type} .${field.fullName}`;
  const label = settingAt(declared, "repeated") ? "repeated " : "";
  const expected = `${label}${settingAt(declared, "type") ?? type} ${settingAt(declared, "full_name") ?? `.${field.fullName}`}`;
  if (actual === expected) return;
  diagnostics.error(field.position, `${subject} is declared as ${JSON.stringify(expected)}.`, "Make the two agree.");
}

function declarationProblem(declared: Settings, range: ExtensionRangeNode): string | undefined {
  const number = Number(settingAt(declared, "number") ?? 0);
  const [name, type] = [settingAt(declared, "full_name"), settingAt(declared, "type")];
  const isFullName = (text: unknown) => /^(\.\w+)+$/.test(String(text));
  if (option(range, "verification") === "UNVERIFIED") return "Remove verification = UNVERIFIED.";
  // Each range of a statement gets a copy of its options.
  if (!holds(range, number) || range.ranges.length > 1) return "Give it a number in its range, and that a statement.";
  if (name === undefined && type === undefined && settingAt(declared, "reserved")) return undefined;
  if (name === undefined || type === undefined) return "Set both full_name and type.";
  const isScalar = [...scalarNames, "enum"].some((scalar) => scalar === type);
  return isFullName(name) && (isScalar || isFullName(type)) ? undefined : "Write full names, each after a dot.";
}

function declarationsAreWellFormed({ extensionRanges }: MessageNode, diagnostics: Diagnostics): void {
  for (const range of extensionRanges) {
    for (const [index, declared] of declarationsOf(range).entries()) {
      const remedy = declarationProblem(declared, range);
      if (remedy) diagnostics.error(range.position, `Declaration ${index + 1} of this range is not valid.`, remedy);
    }
  }
}

function declarationsAreUnique({ extensionRanges }: MessageNode, diagnostics: Diagnostics): void {
  const all = extensionRanges.flatMap((range) => declarationsOf(range).map((declared) => ({ range, declared })));
  for (const key of ["number", "full_name"]) {
    for (const [{ range, declared }] of repeats(all, ({ declared }) => settingAt(declared, key) ?? declared)) {
      const message = `Two declarations have the ${key} ${JSON.stringify(String(settingAt(declared, key)))}.`;
      diagnostics.error(range.position, message, "Remove one of them.");
    }
  }
}
