import type { Diagnostics } from "../../../model/index.js";
import { editionName, type FeatureName, features, usesEditions } from "../editions.js";
import { enumOf, isPackable, mapEntryOf, messageOf, option, ownFeature, settingAt } from "../facts.js";
import { editionNumber } from "../link/option-support.js";
import { fileOf } from "../nodes.js";
import type { EnumValueNode, FieldNode, Node } from "../tree.js";
import { optionPosition, type Rule } from "./rule.js";

export const featureRules: Rule<Node>[] = [featuresNeedAnEdition, featuresHaveKnownValues];

export const fieldFeatureRules: Rule<FieldNode>[] = [
  presenceIsForSingularFields,
  listEncodingIsForLists,
  utf8ValidationIsForStrings,
  messageEncodingIsForMessages,
  lifetimesAreConsistent,
  valuesLiveWithinTheirField,
];

function featuresNeedAnEdition(node: Node, diagnostics: Diagnostics): void {
  const { edition } = fileOf(node);
  if (usesEditions(edition) || option(node, "features") === undefined) return;
  const message = `There are no features in ${editionName(edition)}.`;
  diagnostics.error(optionPosition(node, "features"), message, 'Remove them, or start the file with edition = "2023";');
}

function featuresHaveKnownValues(node: Node, diagnostics: Diagnostics): void {
  if (option(node, "features") === undefined) return;
  for (const name of Object.keys(features) as FeatureName[]) {
    const value = String(ownFeature(node, name));
    if (!value.endsWith("_UNKNOWN")) continue;
    diagnostics.error(optionPosition(node, name), `${value} is only a placeholder.`, `Give ${name} a real value.`);
  }
}

function refuse(field: FieldNode, name: FeatureName, reason: string, diagnostics: Diagnostics): void {
  if (ownFeature(field, name) === undefined) return;
  diagnostics.error(
    optionPosition(field, name),
    `"${field.name}" cannot set ${name}: ${reason}.`,
    "Remove the feature.",
  );
}

function presenceIsForSingularFields(field: FieldNode, diagnostics: Diagnostics): void {
  const isImplicitMessage = ownFeature(field, "field_presence") === "IMPLICIT" && messageOf(field);
  if (field.label === "repeated") refuse(field, "field_presence", "lists and maps have no presence", diagnostics);
  else if (field.oneof || field.extendee || isImplicitMessage) {
    refuse(field, "field_presence", "messages, extensions and members of a oneof always have presence", diagnostics);
  }
}

function listEncodingIsForLists(field: FieldNode, diagnostics: Diagnostics): void {
  const name = "repeated_field_encoding";
  if (field.label !== "repeated") refuse(field, name, "it is not repeated", diagnostics);
  else if (ownFeature(field, name) === "PACKED" && !isPackable(field)) {
    refuse(field, name, "only numbers, bools and enums can be packed", diagnostics);
  }
}

function utf8ValidationIsForStrings(field: FieldNode, diagnostics: Diagnostics): void {
  const entry = mapEntryOf(field);
  const holdsString = field.type === "string" || entry?.key.type === "string" || entry?.value.type === "string";
  if (!holdsString) refuse(field, "utf8_validation", "it holds no string", diagnostics);
}

function messageEncodingIsForMessages(field: FieldNode, diagnostics: Diagnostics): void {
  if (!messageOf(field) || mapEntryOf(field)) refuse(field, "message_encoding", "it is not a message", diagnostics);
}

/** The editions in which an option or its value was introduced, deprecated and removed. */
function lifetimeOf({ settings }: FieldNode | EnumValueNode): (number | undefined)[] {
  const editionOf = (event: string) => editionNumber(settingAt(settings, "feature_support", `edition_${event}`));
  return ["introduced", "deprecated", "removed"].map(editionOf);
}

function valuesLiveWithinTheirField(field: FieldNode, diagnostics: Diagnostics): void {
  if (option(field, "feature_support") === undefined) return;
  const [start = 0, ...ends] = lifetimeOf(field);
  for (const value of enumOf(field)?.values ?? []) {
    const [introduced = start, ...valueEnds] = lifetimeOf(value);
    const outlives = ends.some((end, index) => end !== undefined && (valueEnds[index] ?? end) > end);
    if (introduced >= start && !outlives) continue;
    const message = `The feature_support of "${value.name}" reaches beyond that of "${field.name}".`;
    diagnostics.error(optionPosition(field, "feature_support"), message, "Keep a value within its field's editions.");
  }
}

export function lifetimesAreConsistent(node: FieldNode | EnumValueNode, diagnostics: Diagnostics): void {
  const support = option(node, "feature_support");
  // The features of the C++, Java and Go generators are older than this rule.
  if (!(support instanceof Map) || node.file.fullName === "pb") return;
  const [introduced, deprecated, removed] = lifetimeOf(node);
  const report = (message: string, remedy: string) =>
    diagnostics.error(
      optionPosition(node, "feature_support"),
      `The feature_support of "${node.name}" ${message}`,
      remedy,
    );
  if ((deprecated !== undefined) !== support.has("deprecation_warning")) {
    report("is incomplete.", "Set both edition_deprecated and deprecation_warning, or neither.");
  }
  if (support.has("removal_error") ? removed === undefined : removed !== undefined && removed !== introduced) {
    report("is incomplete.", "Set both edition_removed and removal_error, or neither.");
  }
  const [start, end] = [introduced ?? 0, removed ?? Number.POSITIVE_INFINITY];
  if (start > end || (deprecated !== undefined && (deprecated < start || deprecated >= end))) {
    report("is out of order.", "Introduce it first, then deprecate it, then remove it.");
  }
}
