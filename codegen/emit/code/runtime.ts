import type * as Public from "../../../src/index.js";
import type * as Json from "../../../src/json/index.js";
import type * as Msgpack from "../../../src/msgpack/index.js";
import type * as Protobuf from "../../../src/protobuf/index.js";
import type * as Support from "../../../src/support/index.js";
import type * as Validate from "../../../src/validate/index.js";
import type { Format } from "../../model/index.js";
import type { Code } from "./code.js";
import { imported, importedType } from "./symbols.js";

// The runtime is imported for its types alone, so that a symbol which it lacks does not compile.

/** One entry point of the runtime. A call gives one of its values. */
export interface RuntimeEntry<Module, Types> {
  (name: keyof Module & string): Code;
  type(name: keyof Types & string): Code;
}

function runtimeEntry<Module, Types = object>(specifier: string): RuntimeEntry<Module, Types> {
  return Object.assign((name: string) => imported(specifier, name), {
    type: (name: string) => importedType(specifier, name),
  });
}

// TypeScript cannot list the types that a module exports, so those that generated code names are listed here.

interface PublicTypes {
  BindOptions: Public.BindOptions;
  Bytes: Public.Bytes;
  Codec: Public.Codec<unknown>;
  Codecs: Public.Codecs<unknown>;
  Contract: Public.Contract<unknown>;
  ContractOptions: Public.ContractOptions;
  ContractSet: Public.ContractSet<object>;
  DateTimeOffset: Public.DateTimeOffset;
  DecodeOptions: Public.DecodeOptions;
  Duration: Public.Duration;
  EncodeOptions: Public.EncodeOptions;
  Format: Public.Format;
  HandlersOf: Public.HandlersOf<object, unknown>;
  JsonObject: Public.JsonObject;
  JsonValue: Public.JsonValue;
  MessageOf: Public.MessageOf<object>;
  Raw: Public.Raw;
  ReadOnlyContract: Public.ReadOnlyContract<unknown>;
  Replaced: Public.Replaced<unknown, unknown>;
  Timestamp: Public.Timestamp;
  TypeRegistry: Public.TypeRegistry;
  UnknownData: Public.UnknownData;
  Validator: Public.Validator<unknown>;
}

interface SupportTypes {
  GrpcMethod: Support.GrpcMethod<unknown, unknown, unknown, unknown, boolean, boolean>;
  RpcMethod: Support.RpcMethod<unknown, unknown, unknown, unknown, boolean, boolean>;
  ReflectionPackage: Support.ReflectionPackage;
  FieldPaths: Support.FieldPaths;
  Init: Support.Init<unknown>;
  Maskable: Support.Maskable;
  Draft: Support.Draft<unknown>;
  Writable: Support.Writable<unknown>;
}

interface ProtobufTypes {
  Reader: Protobuf.Reader;
  Writer: Protobuf.Writer;
  Box: Protobuf.Box<unknown>;
  Pieces: Protobuf.Pieces;
}

interface MsgpackTypes {
  Reader: Msgpack.Reader;
  Writer: Msgpack.Writer;
  Read: Msgpack.Read<unknown>;
  Write: Msgpack.Write<unknown>;
  Cases: Msgpack.Cases;
  Fields: Msgpack.Fields;
  Key: Msgpack.Key;
}

interface JsonTypes {
  Reader: Json.Reader;
  Writer: Json.Writer;
  Read: Json.Read<unknown>;
  Write: Json.Write<unknown>;
  Binder: Json.Binder;
  Patcher: Json.Patcher;
  EnumNames: Json.EnumNames<number>;
  Fields: Json.Fields;
  ReadsByKind: Json.ReadsByKind<unknown>;
  WritesByKind: Json.WritesByKind;
  UnknownMembers: Json.UnknownMembers;
}

interface ValidateTypes {
  Fault: Validate.Fault;
  Report: Validate.Report;
  Unchecked: Validate.Unchecked;
}

export const runtime = {
  public: runtimeEntry<typeof Public, PublicTypes>("everwire"),
  support: runtimeEntry<typeof Support, SupportTypes>("everwire/runtime"),
  validate: runtimeEntry<typeof Validate, ValidateTypes>("everwire/runtime/validate"),
  protobuf: runtimeEntry<typeof Protobuf, ProtobufTypes>("everwire/runtime/protobuf"),
  msgpack: runtimeEntry<typeof Msgpack, MsgpackTypes>("everwire/runtime/msgpack"),
  json: runtimeEntry<typeof Json, JsonTypes>("everwire/runtime/json"),
} satisfies Record<Format | "public" | "support" | "validate", unknown>;
