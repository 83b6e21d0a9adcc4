import { fromBase64 } from "../bytes/base64-text.js";
import { joinBytes, varintOf } from "../bytes/framing.js";
import { asNodeBytes, type NodeBytes } from "../bytes/node-buffer.js";
import type { Bytes } from "../codec.js";

// What `descriptors.ts` makes of its files, each of which is a FileDescriptorProto in base64.

export function descriptorSetOf(files: readonly string[]): Bytes {
  return joinBytes(...files.map(fromBase64).map((file) => joinBytes([0x0a], varintOf(file.length), file)));
}

/** @grpc/reflection asks for a package of @grpc/proto-loader, and reads only the descriptors of its entries. */
export type ReflectionPackage = {
  files: { format: "Protocol Buffer 3 EnumDescriptorProto"; type: object; fileDescriptorProtos: NodeBytes[] };
};

export function reflectionPackageOf(files: readonly string[]): ReflectionPackage {
  const fileDescriptorProtos = files.map((file) => asNodeBytes(fromBase64(file)));
  return { files: { format: "Protocol Buffer 3 EnumDescriptorProto", type: {}, fileDescriptorProtos } };
}
