import protobuf from "protobufjs/light.js";
import type { GeneratedFile } from "../../codegen/emit/output.js";
import { Edition, latestEdition } from "../../codegen/sources/proto/editions.js";

// The parts of plugin.proto that this plugin uses. Descriptors stay bytes, for the reader of descriptor sets.

const one = (id: number, type: string) => ({ id, type });
const many = (id: number, type: string) => ({ id, type, rule: "repeated" });

const messages = protobuf.Root.fromJSON({
  nested: {
    Request: { fields: { filesToGenerate: many(1, "string"), parameter: one(2, "string"), files: many(15, "bytes") } },
    DescriptorSet: { fields: { files: many(1, "bytes") } },
    File: { fields: { path: one(1, "string"), text: one(15, "string") } },
    Response: {
      fields: {
        error: one(1, "string"),
        features: one(2, "uint32"),
        minimumEdition: one(3, "int32"),
        maximumEdition: one(4, "int32"),
        files: many(15, "File"),
      },
    },
  },
});

const features = { proto3Optional: 1, editions: 2 };

export interface PluginRequest {
  filesToGenerate: string[];
  parameter: string;
  descriptorSet: Uint8Array;
}

export function decodeRequest(bytes: Uint8Array): PluginRequest | undefined {
  try {
    const request = messages.lookupType("Request");
    const { filesToGenerate, parameter, files } = request.toObject(request.decode(bytes), { defaults: true });
    const descriptorSet = messages.lookupType("DescriptorSet").encode({ files }).finish();
    return files.length > 0 ? { filesToGenerate, parameter, descriptorSet } : undefined;
  } catch {
    return undefined;
  }
}

export function encodeResponse(result: { files: GeneratedFile[] } | { error: string }): Uint8Array {
  const response = {
    ...result,
    features: features.proto3Optional | features.editions,
    minimumEdition: Edition.proto2,
    maximumEdition: latestEdition,
  };
  return messages.lookupType("Response").encode(response).finish();
}
