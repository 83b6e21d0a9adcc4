import { createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { createValidator } from "@bufbuild/protovalidate";
import { build } from "../../../support/build.js";
import { compileWithProtoc } from "../../../support/protoc.js";
import { readShared } from "../../../support/shared.js";

const imports = ["any", "duration", "field_mask", "timestamp", "wrappers"].map(
  (name) => `import "google/protobuf/${name}.proto";`,
);

/** The files for `body`, in which `(rules)` is short for protovalidate's option of a field. */
export function sourcesOf(body, head = 'syntax = "proto3";') {
  return {
    "buf/validate/validate.proto": readShared("real/protovalidate/buf/validate/validate.proto"),
    "a.proto": `${head} import "buf/validate/validate.proto"; ${imports.join("")}\n${body.replaceAll("(rules)", "(buf.validate.field)")}`,
  };
}

export function generateRules(sources, config = {}) {
  return build(sources, { input: ["a.proto"], formats: ["protobuf"], emit: ["validate", "zod"], ...config });
}

/** Gives the ids of the rules that Buf's own validator finds broken in the Protobuf bytes of a message. */
export function oracleOf(sources) {
  const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, compileWithProtoc(sources).bytes));
  const validator = createValidator();
  return (name, bytes) => {
    const type = registry.getMessage(name);
    const { kind, violations = [], error } = validator.validate(type, fromBinary(type, bytes));
    if (kind === "error") throw error;
    return violations.map(({ ruleId }) => ruleId).sort();
  };
}
