import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { generateProject, loadProject } from "../../../../codegen/index.js";
import { loadModules } from "../../../../compat/load-modules.js";
import { protoc, protocInclude } from "../../../support/protoc.js";
import { repository } from "../../../support/scratch.js";
import { describeShared, sharedPath } from "../../../support/shared.js";
import { typeErrors } from "../../../support/type-errors.js";

/** Generates from `path` below `cwd`, and sends what protoc makes of `text` through every format and back to it. */
async function expectToWork({ cwd, path, type, text, holds }) {
  const project = loadProject({ cwd, configFile: false, overrides: { input: [path], include: ["."], emit: ["grpc"] } });
  const { files } = await generateProject(project);
  expect(typeErrors(files)).toEqual([]);

  const { types } = loadModules(files)("registry");
  const convert = (flag, input) =>
    protoc([`--${flag}=${type}`, "-I.", `-I${protocInclude}`, path], { cwd, input }).stdout;
  const bytes = convert("encode", text);
  const value = types[type].protobuf.decode(bytes);
  expect(value).toMatchObject(holds);
  for (const format of ["protobuf", "msgpack", "json"]) {
    const { encode, decode } = types[type][format];
    expect(decode(encode(value, { types }), { types }), format).toEqual(value);
  }
  expect(`${convert("decode", types[type].protobuf.encode(value))}`).toBe(`${convert("decode", bytes)}`);
}

describe("pubsub.proto", () => {
  it("generates, compiles and round-trips", () =>
    expectToWork({
      cwd: join(repository, "node_modules/google-proto-files"),
      path: "google/pubsub/v1/pubsub.proto",
      type: "google.pubsub.v1.PullResponse",
      text: `received_messages { ack_id: "é" delivery_attempt: -1 message {
        data: "\\000\\377" attributes { key: "kind" value: "order" } publish_time { seconds: -1 nanos: 999000000 } } }`,
      holds: {
        receivedMessages: [
          {
            ackId: "é",
            deliveryAttempt: -1,
            message: { attributes: { kind: "order" }, publishTime: { seconds: -1n, nanos: 999000000 } },
          },
        ],
      },
    }));
});

describeShared("the CloudEvents .proto", () => {
  it("generates, compiles and round-trips", () =>
    expectToWork({
      cwd: sharedPath("real/cloudevents"),
      path: "cloudevents.proto",
      type: "io.cloudevents.v1.CloudEvent",
      text: `id: "1" source: "/shop" spec_version: "1.0" type: "order.placed"
        attributes { key: "retried" value { ce_boolean: false } }
        proto_data { [type.googleapis.com/google.protobuf.Timestamp] { seconds: 5 } }`,
      holds: {
        specVersion: "1.0",
        attributes: { retried: { attr: { case: "ceBoolean", value: false } } },
        data: { case: "protoData", value: { typeUrl: "type.googleapis.com/google.protobuf.Timestamp" } },
      },
    }));
});
