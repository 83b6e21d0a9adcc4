import type { Node } from "./tree.js";

/** The numbers are those of `google.protobuf.Edition`. */
export const Edition = { proto2: 998, proto3: 999, "2023": 1000, "2024": 1001 } as const;
export type Edition = (typeof Edition)[keyof typeof Edition];

export function editionName(edition: number): string {
  const name = Object.entries(Edition).find(([, number]) => number === edition)?.[0];
  return name?.startsWith("proto") ? name : name ? `edition ${name}` : "a later edition";
}

export function usesEditions(edition: Edition): boolean {
  return edition >= Edition[2023];
}

interface Feature {
  /** Its value in proto2, proto3, edition 2023 and edition 2024. */
  defaults: [string, string, string, string];
  /** Where it may be set, besides on a file. */
  targets: Node["kind"][];
  introduced: Edition;
}

/** The features of the language itself. The descriptor.proto of protobufjs has lost these facts. */
export const features = {
  field_presence: {
    defaults: ["EXPLICIT", "IMPLICIT", "EXPLICIT", "EXPLICIT"],
    targets: ["field"],
    introduced: Edition[2023],
  },
  enum_type: { defaults: ["CLOSED", "OPEN", "OPEN", "OPEN"], targets: ["enum"], introduced: Edition[2023] },
  repeated_field_encoding: {
    defaults: ["EXPANDED", "PACKED", "PACKED", "PACKED"],
    targets: ["field"],
    introduced: Edition[2023],
  },
  utf8_validation: { defaults: ["NONE", "VERIFY", "VERIFY", "VERIFY"], targets: ["field"], introduced: Edition[2023] },
  message_encoding: {
    defaults: ["LENGTH_PREFIXED", "LENGTH_PREFIXED", "LENGTH_PREFIXED", "LENGTH_PREFIXED"],
    targets: ["field"],
    introduced: Edition[2023],
  },
  json_format: {
    defaults: ["LEGACY_BEST_EFFORT", "ALLOW", "ALLOW", "ALLOW"],
    targets: ["message", "enum"],
    introduced: Edition[2023],
  },
  enforce_naming_style: {
    defaults: ["STYLE_LEGACY", "STYLE_LEGACY", "STYLE_LEGACY", "STYLE2024"],
    targets: ["extension range", "message", "field", "oneof", "enum", "enum value", "service", "method"],
    introduced: Edition[2024],
  },
  default_symbol_visibility: {
    defaults: ["EXPORT_ALL", "EXPORT_ALL", "EXPORT_ALL", "EXPORT_TOP_LEVEL"],
    targets: [],
    introduced: Edition[2024],
  },
} satisfies Record<string, Feature>;

export type FeatureName = keyof typeof features;
