import { createFileRegistry, fromBinary, getOption } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { describe, expect, it } from "vitest";
import { wellKnownFiles } from "../../../../codegen/sources/proto/lower/well-known.js";
import { build, typeErrors } from "../../../support/build.js";
import { workspace } from "../../../support/cli.js";
import { compileWithProtoc } from "../../../support/protoc.js";
import { descriptorDifferences } from "../../sources/proto/support/descriptors.js";
import { readSet } from "../../sources/proto/support/read.js";

const emit = ["descriptors"];
const setOf = (sources) =>
  Buffer.from(
    build(sources, { emit, input: ["a.proto"] })
      .load("descriptors")
      .fileDescriptorSet(),
  );

it.each([
  [
    "the well-known types",
    wellKnownFiles
      .concat("google/protobuf/any.proto")
      .map((path) => `import "${path}";`)
      .join(""),
  ],
  [
    "proto3",
    `syntax = "proto3"; package a.b; option go_package = "é";
    message M { optional int32 _x = 1; map<sint64, M> by_id = 2 [json_name = "ID"]; oneof o { E e = 3; } reserved 9 to max; }
    enum E { Z = 0; N = -1 [deprecated = true]; reserved 5 to 7; reserved "OLD"; }
    service S { rpc A(stream M) returns (M) {} rpc B(M) returns (stream M) { option idempotency_level = IDEMPOTENT; } }`,
  ],
  [
    "proto2",
    `message M {
      optional float a = 1 [default = 0.1]; optional float b = 2 [default = 16777217]; optional double c = 3 [default = 1e-5];
      optional double d = 4 [default = 0.30000000000000004]; optional double e = 5 [default = -inf]; optional float f = 6 [default = 1e-40];
      optional bytes g = 7 [default = "\\0\\n'\\xff"]; required uint64 h = 8 [default = 0xffffffffffffffff];
      repeated group Part = 9 { optional string s = 1 [default = "é"]; }
      extensions 100 to 199, 300 [verification = UNVERIFIED];
    }
    extend M { repeated sint32 more = 100 [packed = true]; }`,
  ],
  [
    "an edition",
    `edition = "2024"; option features.field_presence = IMPLICIT; option features.enforce_naming_style = STYLE_LEGACY;
    local message M { map<string, string> m = 1 [features.utf8_validation = NONE]; M d = 2 [features.message_encoding = DELIMITED]; }`,
  ],
])("writes protoc's own bytes for %s", (_, text) => {
  const sources = { "a.proto": text };
  expect(setOf(sources).toString("latin1")).toBe(compileWithProtoc(sources).bytes.toString("latin1"));
});

describe("custom options", () => {
  const sources = {
    "acme.proto": `syntax = "proto3"; package acme; import "google/protobuf/descriptor.proto";
      enum Level { LOW = 0; HIGH = 1; }
      message Policy { repeated string roles = 1; Level level = 2; sint64 quota = 3; map<string, float> costs = 4; repeated fixed32 ids = 5; }
      extend google.protobuf.MethodOptions { Policy policy = 50001; }
      extend google.protobuf.FieldOptions { bool personal = 50001; bytes salt = 50000; }
      extend google.protobuf.FileOptions { string owner = 50001; }`,
    "a.proto": `syntax = "proto3"; package shop; import "acme.proto"; option (acme.owner) = "*/ sales";
      message User { string email = 1 [(acme.personal) = true, (acme.salt) = "\\xff", deprecated = true]; }
      service Users { rpc Get(User) returns (User) {
        option (acme.policy) = { quota: -5 roles: ["a", "b"] costs { key: "" value: 0.5 } ids: [1, 2] };
        option (acme.policy).level = HIGH;
      } }`,
  };
  const generated = build(sources, { emit, input: ["a.proto"] });
  const { customOptions, fileDescriptorSet } = generated.load("descriptors");
  const { bytes } = compileWithProtoc(sources);

  it("are in the descriptors as protoc puts them, where protobuf-es reads them", () => {
    expect(descriptorDifferences(generated.schema, bytes)).toEqual([]);
    const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, fileDescriptorSet()));
    const [method] = registry.getService("shop.Users").methods;
    expect(getOption(method, registry.getExtension("acme.policy"))).toMatchObject({ roles: ["a", "b"], quota: -5n });
  });

  it("are plain data too, from the text and from a descriptor set alike", () => {
    expect(customOptions).toEqual({
      "a.proto": { "acme.owner": "*/ sales" },
      "shop.User.email": { "acme.personal": true, "acme.salt": "/w==" },
      "shop.Users.Get": {
        "acme.policy": { roles: ["a", "b"], level: "HIGH", quota: "-5", costs: { "": 0.5 }, ids: [1, 2] },
      },
    });
    expect(readSet(bytes, ["a.proto"]).descriptors.options).toEqual(generated.schema.descriptors.options);
  });

  it("have types", () => {
    const text = `import { customOptions } from "./generated/descriptors.js";
      export const role: "a" = customOptions["shop.Users.Get"]["acme.policy"].roles[0];
      export const other = (name: string): unknown => customOptions[name]?.["acme.personal"];`;
    expect(typeErrors([...generated.project, { path: "use.ts", text }])).toEqual([]);
  });

  it("that are damaged in a set are an error", () => {
    const damaged = Buffer.from(bytes.toString("latin1").replace("\x0a\x01a\x0a\x01b", "\x0a\x7fa\x0a\x01b"), "latin1");
    expect(readSet(damaged, ["a.proto"]).errors).toEqual([expect.stringContaining("These options are damaged")]);
  });
});

it("refuses a file that has the output's name", () => {
  expect(() => build({ "descriptors.proto": "message M {}" }, { emit })).toThrow("would both generate descriptors.ts");
});

it("keeps descriptors and indexes out of a revision", async () => {
  const project = workspace({
    "a.proto": 'syntax = "proto3"; message M {}',
    "everwire.config.json": JSON.stringify({ input: "a.proto", out: "out", emit }),
  });
  expect(await project.run("release r1")).toMatchObject({ status: 0 });
  expect(project.read("revisions/r1.json")).not.toMatch(/descriptor|messageIndexes/);
});
