import { createRequire } from "node:module";
import type { Root, Type } from "protobufjs";

// The parts of descriptor.proto that Everwire reads, as protobufjs gives them: fields in camel case, enums by name.

export type Options = Record<string, unknown>;

export interface NamedDescriptor {
  name?: string;
  options?: Options;
}

export interface RangeDescriptor {
  start?: number;
  end?: number;
}

export interface TypeDescriptor extends NamedDescriptor {
  reservedRange: RangeDescriptor[];
  reservedName: string[];
  visibility?: string;
}

export interface FieldDescriptor extends NamedDescriptor {
  number?: number;
  label?: string;
  type?: string;
  typeName?: string;
  extendee?: string;
  defaultValue?: string;
  oneofIndex?: number;
  jsonName?: string;
  proto3Optional?: boolean;
}

export interface EnumDescriptor extends TypeDescriptor {
  value: (NamedDescriptor & { number?: number })[];
}

export interface MessageDescriptor extends TypeDescriptor {
  field: FieldDescriptor[];
  extension: FieldDescriptor[];
  nestedType: MessageDescriptor[];
  enumType: EnumDescriptor[];
  extensionRange: RangeDescriptor[];
  oneofDecl: NamedDescriptor[];
}

export interface MethodDescriptor extends NamedDescriptor {
  inputType?: string;
  outputType?: string;
  clientStreaming?: boolean;
  serverStreaming?: boolean;
}

export interface SourceLocation {
  path: number[];
  span: number[];
  leadingComments?: string;
  trailingComments?: string;
}

export interface FileDescriptor extends NamedDescriptor {
  package?: string;
  dependency: string[];
  publicDependency: number[];
  optionDependency: string[];
  messageType: MessageDescriptor[];
  enumType: EnumDescriptor[];
  service: (NamedDescriptor & { method: MethodDescriptor[] })[];
  extension: FieldDescriptor[];
  sourceCodeInfo?: { location: SourceLocation[] };
  syntax?: string;
  edition?: string | number;
  /** What a buf image adds. */
  buf?: { isImport?: boolean };
}

let root: Root | undefined;

/** A message of descriptor.proto or plugin.proto. protobufjs is loaded only now, as most runs never need it. */
function descriptorType(name: string): Type {
  if (!root) {
    const require = createRequire(import.meta.url);
    const protobuf: typeof import("protobufjs") = require("protobufjs/light.js");
    root = protobuf.Root.fromJSON(require("protobufjs/google/protobuf/descriptor.json"));
    root.define(
      "google.protobuf.compiler",
      require("protobufjs/google/protobuf/compiler/plugin.json").nested.google.nested.protobuf.nested.compiler.nested,
    );
    const addField = (owner: string, name: string, id: number, field: { type: string; id: number }, inner: string) => {
      const type = new protobuf.Type(`${name}Extension`).add(new protobuf.Field(inner, field.id, field.type));
      root
        ?.lookupType(owner)
        .add(type)
        .add(new protobuf.Field(name, id, type.name));
    };
    addField("google.protobuf.FileDescriptorProto", "buf", 8042, { type: "bool", id: 1 }, "isImport");
    addField("google.protobuf.EnumValueOptions", "json", 998, { type: "string", id: 1 }, "string");
    root.lookupEnum("google.protobuf.Edition").add("EDITION_UNSTABLE", 9999);
  }
  return root.lookupType(`google.protobuf.${name}`);
}

/** Throws if the bytes are not such a message. */
export function decodeDescriptor<Decoded>(name: string, bytes: Uint8Array): Decoded {
  const type = descriptorType(name);
  return type.toObject(type.decode(bytes), { enums: String, arrays: true }) as Decoded;
}

/** Throws if the object, whose enums may be names, is not such a message. */
export function encodeDescriptor(name: string, object: object): Uint8Array {
  const type = descriptorType(name);
  return type.encode(type.fromObject(object)).finish();
}
