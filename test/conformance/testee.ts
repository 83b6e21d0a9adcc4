import { readSync, writeSync } from "node:fs";
import { DecodeError, EncodeError } from "everwire";
import { TestCategory, WireFormat } from "./generated/conformance/conformance.js";
import { decodeConformanceRequest, encodeConformanceResponse } from "./generated/conformance/conformance.protobuf.js";
import { types } from "./generated/registry.js";

// What the official runner talks to: length-prefixed requests on standard input, and responses on standard output.
// test/slow/conformance.test.ts bundles it with freshly generated code.

function answer({ messageType, payload, requestedOutputFormat, testCategory }) {
  if (messageType === "conformance.FailureSet") return { case: "protobufPayload", value: new Uint8Array() };
  const input = { protobufPayload: "protobuf", jsonPayload: "json" }[payload.case];
  const output = { [WireFormat.PROTOBUF]: "protobuf", [WireFormat.JSON]: "json" }[requestedOutputFormat];
  if (!input || !output) return { case: "skipped", value: "Text format is out of scope." };
  // ProtoJSON refuses unknown names unless told to ignore them. Everwire's default is to keep them.
  const ignores = testCategory === TestCategory.JSON_IGNORE_UNKNOWN_PARSING_TEST;
  const unknown = input === "protobuf" ? "keep" : ignores ? "drop" : "reject";
  try {
    const codecs = types[messageType];
    const bytes = codecs[output].encode(codecs[input].decode(payload.value, { types, unknown }), { types });
    if (output === "protobuf") return { case: "protobufPayload", value: bytes };
    return { case: "jsonPayload", value: new TextDecoder().decode(bytes) };
  } catch (error) {
    if (error instanceof DecodeError) return { case: "parseError", value: error.message };
    if (error instanceof EncodeError) return { case: "serializeError", value: error.message };
    return { case: "runtimeError", value: error.stack };
  }
}

function receive(length) {
  const bytes = Buffer.alloc(length);
  for (let filled = 0; filled < length; ) {
    const count = readSync(0, bytes, filled, length - filled, null);
    if (count === 0) return undefined;
    filled += count;
  }
  return bytes;
}

for (let head = receive(4); head; head = receive(4)) {
  const request = decodeConformanceRequest(receive(head.readUInt32LE()));
  const response = encodeConformanceResponse({ result: answer(request) });
  head.writeUInt32LE(response.length);
  const frame = Buffer.concat([head, response]);
  for (let sent = 0; sent < frame.length; ) sent += writeSync(1, frame, sent);
}
