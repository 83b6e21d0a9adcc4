import { type Code, identifier, runtime as runtimes } from "../code/index.js";
import { FormatCode } from "../codec/index.js";

export const protobuf = new FormatCode("protobuf");

export const runtime: typeof runtimes.protobuf = runtimes.protobuf;
export const support: typeof runtimes.support = runtimes.support;

type RuntimeName = Parameters<typeof runtime>[0];
type PlainName<Name> = Name extends `${infer Plain}Fast` ? Plain : never;

/** The functions of the runtime that have a faster namesake. */
const hasFast: Record<PlainName<RuntimeName>, true> = {
  isKnown: true,
  readBool: true,
  readBytes: true,
  readDouble: true,
  readEnum: true,
  readFixed32: true,
  readFixed64: true,
  readFloat: true,
  readInt32: true,
  readInt64: true,
  readMap: true,
  readMessageMap: true,
  readSint32: true,
  readString: true,
  readUint32: true,
  readUint64: true,
  skipField: true,
  writeBool: true,
  writeBytes: true,
  writeDouble: true,
  writeFixed32: true,
  writeFixed64: true,
  writeFloat: true,
  writeInt32: true,
  writeInt64: true,
  writeMap: true,
  writeMessage: true,
  writeSint32: true,
  writeString: true,
  writeUint32: true,
  writeUint64: true,
};

/** A function of the runtime or, for speed, its faster namesake if it has one. */
export function variant(name: RuntimeName, favoursSpeed: boolean): Code {
  return runtime(favoursSpeed && name in hasFast ? `${name as keyof typeof hasFast}Fast` : name);
}

/** The frame for `--optimize size`, whose encoders leave out what only large values gain from. */
class SmallCode extends FormatCode {
  override runtime(name: "encode" | "decode"): Code {
    return name === "encode" ? runtime("encodeSmall") : super.runtime(name);
  }
}

export const smallProtobuf: FormatCode = new SmallCode("protobuf");

/** The name of a field in an error's path. The field of a box has none. */
export type Step = string | undefined;

export const reader = identifier("reader");
export const writer = identifier("writer");
export const value = identifier("value");
