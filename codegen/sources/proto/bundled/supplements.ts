import { pascalCase } from "../../../model/index.js";

// What protoc ships under google/protobuf/ and protobufjs does not.

function feature(declaration: string, targets: string, introduced: string, removed?: string): string {
  const places = targets.split(" ").map((target) => `targets = TARGET_TYPE_${target}`);
  const support = `edition_introduced: EDITION_${introduced}${removed ? ` edition_removed: EDITION_${removed}` : ""}`;
  return `optional ${declaration} [${places.join(", ")}, feature_support = { ${support} }];`;
}

function featureFile(extension: string, type: string, members: string[]): string {
  return `package pb;
import "google/protobuf/descriptor.proto";
extend google.protobuf.FeatureSet { optional ${type} ${extension}; }
message ${type} {\n${members.join("\n")}\n}`;
}

function enumeration(name: string, values: string): string {
  const members = values.split(" ").map((value, number) => `${value} = ${number};`);
  return `enum ${name} { ${members.join(" ")} }`;
}

const reexport = (name: string) => `edition = "2024"; package pb; import public "google/protobuf/${name}.proto";`;

/** Whole files, by their name without folder or extension. */
export const missingFiles = new Map([
  [
    "cpp_features",
    featureFile("cpp = 1000", "CppFeatures", [
      feature("bool legacy_closed_enum = 1", "FILE FIELD", "2023"),
      feature("StringType string_type = 2", "FILE FIELD", "2023"),
      feature("bool enum_name_uses_string_view = 3", "FILE ENUM", "2024"),
      feature("RepeatedType repeated_type = 4", "FILE FIELD", "UNSTABLE"),
      enumeration("StringType", "STRING_TYPE_UNKNOWN VIEW CORD STRING"),
      enumeration("RepeatedType", "REPEATED_TYPE_UNKNOWN LEGACY PROXY"),
    ]),
  ],
  [
    "java_features",
    featureFile("java = 1001", "JavaFeatures", [
      feature("bool legacy_closed_enum = 1", "FILE FIELD", "2023"),
      feature("Utf8Validation utf8_validation = 2", "FILE FIELD", "2023"),
      feature("bool large_enum = 3", "FILE ENUM", "2024"),
      feature("bool use_old_outer_classname_default = 4", "FILE", "2024", "2024"),
      feature("NestInFileClassFeature.NestInFileClass nest_in_file_class = 5", "MESSAGE ENUM SERVICE", "2024"),
      enumeration("Utf8Validation", "UTF8_VALIDATION_UNKNOWN DEFAULT VERIFY"),
      `message NestInFileClassFeature { enum NestInFileClass { NEST_IN_FILE_CLASS_UNKNOWN = 0; NO = 1; YES = 2;
        LEGACY = 3 [feature_support = { edition_introduced: EDITION_2024 edition_removed: EDITION_2024 }]; } }`,
    ]),
  ],
  [
    "go_features",
    featureFile("go = 1002", "GoFeatures", [
      feature("bool legacy_unmarshal_json_enum = 1", "FILE ENUM", "2023"),
      feature("APILevel api_level = 2", "FILE MESSAGE", "2023"),
      feature("StripEnumPrefix strip_enum_prefix = 3", "FILE ENUM ENUM_ENTRY", "2024"),
      feature("OptimizeModeFeature.OptimizeMode optimize_mode = 4", "FILE MESSAGE", "2024"),
      enumeration("APILevel", "API_LEVEL_UNSPECIFIED API_OPEN API_HYBRID API_OPAQUE"),
      enumeration(
        "StripEnumPrefix",
        "STRIP_ENUM_PREFIX_UNSPECIFIED STRIP_ENUM_PREFIX_KEEP STRIP_ENUM_PREFIX_GENERATE_BOTH STRIP_ENUM_PREFIX_STRIP",
      ),
      `message OptimizeModeFeature { ${enumeration("OptimizeMode", "OPTIMIZE_MODE_UNSPECIFIED SPEED CODE_SIZE")} }`,
    ]),
  ],
  [
    "c_sharp_features",
    featureFile("csharp = 1004", "CSharpFeatures", [
      feature("bool nullable_reference_types = 1", "FILE MESSAGE FIELD", "2026"),
    ]),
  ],
  [
    "cpp_file_options",
    `edition = "2024"; package pb.file; import "google/protobuf/descriptor.proto";
local message CppFileOptions { string namespace = 1; }
extend google.protobuf.FileOptions { CppFileOptions cpp = 990 [feature_support.edition_introduced = EDITION_2026]; }`,
  ],
  ["cpp_options", reexport("cpp_file_options")],
  ["json_options", reexport("json_enumvalue_options")],
]);

/** Members that the copies in protobufjs lack: for each file, the line that opens a type and what to put after it. */
export const missingMembers = new Map<string, [opening: string, members: string][]>([
  [
    "descriptor",
    [
      ["message FeatureSupport {", "optional string removal_error = 5;"],
      ["    EDITION_2026 = 1002;", "EDITION_UNSTABLE = 9999;"],
      ...["ExtensionRange", "File", "Message", "Field", "Oneof", "Enum", "Service", "Method"].map(
        (owner): [string, string] => [`message ${owner}Options {`, "extensions 990 to 998;"],
      ),
    ],
  ],
  [
    "api",
    [
      ["message Api {", "string edition = 8;"],
      ["message Method {", "string edition = 8;"],
    ],
  ],
  [
    "type",
    [
      ["message Type {", "string edition = 7;"],
      ["message Enum {", "string edition = 6;"],
      ["SYNTAX_PROTO3 = 1;", "SYNTAX_EDITIONS = 2;"],
    ],
  ],
]);

/** The options of a well-known type's file, which its descriptor holds and the copies in protobufjs lack. */
export function fileOptions(name: string): string {
  const usesArenas = ["duration", "empty", "field_mask", "struct", "timestamp", "type", "wrappers"].includes(name);
  if (!usesArenas && !["any", "api", "source_context"].includes(name)) return "";
  return `
option java_package = "com.google.protobuf";
option java_outer_classname = "${pascalCase(name)}Proto";
option java_multiple_files = true;
option go_package = "google.golang.org/protobuf/types/known/${name.replace("_", "")}pb";
option objc_class_prefix = "GPB";
option csharp_namespace = "Google.Protobuf.WellKnownTypes";
${usesArenas ? "option cc_enable_arenas = true;" : ""}`;
}
