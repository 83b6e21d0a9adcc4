import { Edition, editionName, type FeatureName, features } from "../editions.js";
import { option, settingAt } from "../facts.js";
import { fileOf } from "../nodes.js";
import type { EnumValueNode, FieldNode, Node, Setting } from "../tree.js";
import { describeKind } from "./symbols.js";

/** For each kind of node, the message that holds its options and its name in `OptionTargetType`. */
export const optionPlaces: Record<Node["kind"], { message: string; target: string }> = {
  file: { message: "FileOptions", target: "FILE" },
  message: { message: "MessageOptions", target: "MESSAGE" },
  field: { message: "FieldOptions", target: "FIELD" },
  oneof: { message: "OneofOptions", target: "ONEOF" },
  "extension range": { message: "ExtensionRangeOptions", target: "EXTENSION_RANGE" },
  enum: { message: "EnumOptions", target: "ENUM" },
  "enum value": { message: "EnumValueOptions", target: "ENUM_ENTRY" },
  service: { message: "ServiceOptions", target: "SERVICE" },
  method: { message: "MethodOptions", target: "METHOD" },
};

const removedOptions = new Map([
  ["google.protobuf.FileOptions.java_multiple_files", Edition[2024]],
  ["google.protobuf.FileOptions.cc_enable_arenas", Edition[2026]],
]);

type Problem = [message: string, remedy: string];

/** Why an option, or an enum value in one, cannot be used on `owner`: it is for other places or other editions. */
export function supportProblem(used: FieldNode | EnumValueNode, owner: Node): Problem | undefined {
  const { targets, introduced, removed } = supportOf(used);
  const { edition, isEntry } = fileOf(owner);
  if (isEntry && targets.length > 0 && !targets.includes(optionPlaces[owner.kind].target)) {
    const places = Object.entries(optionPlaces).flatMap(([kind, { target }]) => (targets.includes(target) ? kind : []));
    return [`"${used.name}" cannot be set on ${describeKind(owner)}.`, `Its places are: ${places.join(", ")}.`];
  }
  if (used.kind === "field" && used.extendee?.target?.name === "FeatureSet" && used.file === fileOf(owner)) {
    return [`The feature "${used.name}" is used in the file that defines it.`, "Define it in a file of its own."];
  }
  if (edition < introduced) {
    return [`"${used.name}" is not part of ${editionName(edition)}.`, `Remove it, or use ${editionName(introduced)}.`];
  }
  return edition >= removed ? [`"${used.name}" was removed in ${editionName(removed)}.`, "Remove it."] : undefined;
}

function supportOf(used: FieldNode | EnumValueNode): { targets: string[]; introduced: number; removed: number } {
  const never = Number.POSITIVE_INFINITY;
  if (used.parent.fullName === "google.protobuf.FeatureSet" && used.kind === "field") {
    if (!Object.hasOwn(features, used.name)) return { targets: [], introduced: never, removed: never };
    const { targets, introduced } = features[used.name as FeatureName];
    return { targets: targets.map((kind) => optionPlaces[kind].target), introduced, removed: never };
  }
  const support = option(used, "feature_support");
  const editionAt = (name: string) => (support instanceof Map ? editionNumber(settingAt(support, name)) : undefined);
  return {
    targets: (used.settings?.get("targets") ?? []).map((target) => String(target).replace("TARGET_TYPE_", "")),
    introduced: editionAt("edition_introduced") ?? 0,
    removed: editionAt("edition_removed") ?? removedOptions.get(used.fullName) ?? never,
  };
}

export function editionNumber(setting: Setting | undefined): number | undefined {
  if (setting === undefined) return undefined;
  if (/^EDITION_(UNKNOWN|LEGACY|\d_TEST_ONLY)$/.test(String(setting))) return 0;
  const known = Object.entries(Edition).find(([name]) => setting === `EDITION_${name.toUpperCase()}`);
  return known?.[1] ?? Number.POSITIVE_INFINITY;
}
