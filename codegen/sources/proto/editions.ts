import type { Node } from "./tree.js";

/** The numbers are those of `google.protobuf.Edition`. */
export const Edition = { proto2: 998, proto3: 999, "2023": 1000, "2024": 1001, "2026": 1002, UNSTABLE: 9999 } as const;
export type Edition = (typeof Edition)[keyof typeof Edition];

export const latestEdition = Edition[2026];

export function editionName(edition: number): string {
  const name = Object.entries(Edition).find(([, number]) => number === edition)?.[0];
  return name?.startsWith("proto") ? name : name ? `edition ${name}` : "a later edition";
}

export function usesEditions(edition: Edition): boolean {
  return edition >= Edition[2023];
}

interface Feature {
  /** Its value in proto2, and in each later edition that changes it. */
  defaults: { [Name in keyof typeof Edition]?: string };
  targets: Node["kind"][];
  introduced: Edition;
}

/** The features of the language itself. The descriptor.proto of protobufjs has lost these facts. */
export const features = {
  field_presence: {
    defaults: { proto2: "EXPLICIT", proto3: "IMPLICIT", 2023: "EXPLICIT" },
    targets: ["file", "field"],
    introduced: Edition[2023],
  },
  enum_type: {
    defaults: { proto2: "CLOSED", proto3: "OPEN" },
    targets: ["file", "enum"],
    introduced: Edition[2023],
  },
  repeated_field_encoding: {
    defaults: { proto2: "EXPANDED", proto3: "PACKED" },
    targets: ["file", "field"],
    introduced: Edition[2023],
  },
  utf8_validation: {
    defaults: { proto2: "NONE", proto3: "VERIFY" },
    targets: ["file", "field"],
    introduced: Edition[2023],
  },
  message_encoding: {
    defaults: { proto2: "LENGTH_PREFIXED" },
    targets: ["file", "field"],
    introduced: Edition[2023],
  },
  json_format: {
    defaults: { proto2: "LEGACY_BEST_EFFORT", proto3: "ALLOW" },
    targets: ["file", "message", "enum"],
    introduced: Edition[2023],
  },
  enforce_naming_style: {
    defaults: { proto2: "STYLE_LEGACY", 2024: "STYLE2024", 2026: "STYLE2026" },
    targets: ["file", "extension range", "message", "field", "oneof", "enum", "enum value", "service", "method"],
    introduced: Edition[2024],
  },
  default_symbol_visibility: {
    defaults: { proto2: "EXPORT_ALL", 2024: "EXPORT_TOP_LEVEL", 2026: "STRICT" },
    targets: ["file"],
    introduced: Edition[2024],
  },
  enforce_proto_limits: {
    defaults: { proto2: "LEGACY_NO_EXPLICIT_LIMITS", 2026: "PROTO_LIMITS2026" },
    targets: ["message", "field", "oneof", "enum"],
    introduced: Edition[2026],
  },
} satisfies Record<string, Feature>;

export type FeatureName = keyof typeof features;

const newestFirst = (Object.keys(Edition) as (keyof typeof Edition)[]).sort((a, b) => Edition[b] - Edition[a]);

export function featureDefault(name: FeatureName, edition: Edition): string | undefined {
  const { defaults }: Feature = features[name];
  return defaults[newestFirst.find((since) => Edition[since] <= edition && defaults[since]) ?? "proto2"];
}
