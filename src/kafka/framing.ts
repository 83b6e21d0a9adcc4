import { joinBytes, reasonOf } from "../bytes/framing.js";
import { asNodeBytes, type NodeBytes } from "../bytes/node-buffer.js";
import type { Codec, DecodeOptions, EncodeOptions, Format } from "../codec.js";
import { DecodeError, EncodeError } from "../errors.js";
import { type ConfluentHeader, headerBytes, headerName, type Judge, type RecordPart, readHeader } from "./header.js";

/** The indexes are the codec's own, unless `header` has others. The result is a `Buffer` where there is one. */
export function encodeConfluent<Value>(
  codec: Codec<Value>,
  value: NoInfer<Value>,
  header: ConfluentHeader | (Partial<ConfluentHeader> & { schemaGuid: string }),
  options?: Omit<EncodeOptions, "into">,
): NodeBytes {
  const isProtobuf = codec.format === "protobuf";
  if (header.messageIndexes && !isProtobuf) {
    throw new EncodeError("wrong_type", `${headerName}.messageIndexes`, "only Protobuf has message indexes");
  }
  const messageIndexes = isProtobuf ? (header.messageIndexes ?? codec.messageIndexes ?? [0]) : undefined;
  return asNodeBytes(joinBytes(headerBytes({ ...header, messageIndexes }), codec.encode(value, options)));
}

/** Takes any id and any indexes: they refer to the writer's schema, which only the registry knows. */
export function decodeConfluent<Value>(
  codec: Codec<Value>,
  bytes: Uint8Array,
  options: DecodeOptions & RecordPart = {},
): ConfluentHeader & { value: Value } {
  const judge = codec.format === "protobuf" ? judgeBy(codec.messageIndexes) : undefined;
  const { payloadOffset, ...header } = readHeader(bytes, options, judge);
  // A record without indexes is taken for what the codec reads.
  if (judge) header.messageIndexes ??= codec.messageIndexes ?? [0];
  return { ...header, value: decodePayload(bytes, payloadOffset, (payload) => codec.decode(payload, options)) };
}

/** The header alone, to choose a codec on a topic that has several types. */
export function decodeConfluentHeader(
  bytes: Uint8Array,
  format: Format,
  part: RecordPart = {},
): ConfluentHeader & { payloadOffset: number } {
  return readHeader(bytes, part, format === "protobuf" ? judgeBy(undefined) : undefined);
}

/** A type may have had another place in the writer's file, but its name says how deep it is nested. */
function judgeBy(own: readonly number[] | undefined): Judge {
  return (indexes) => (own && own.length !== indexes.length ? false : `${own}` === `${indexes}` || undefined);
}

/** An error's offset counts from the start of the record. */
export function decodePayload<Value>(bytes: Uint8Array, offset: number, decode: (payload: Uint8Array) => Value): Value {
  try {
    return decode(offset === 0 ? bytes : bytes.subarray(offset));
  } catch (cause) {
    if (!(cause instanceof DecodeError)) throw cause;
    throw new DecodeError(cause.code, cause.path, reasonOf(cause), offset + cause.offset, { cause });
  }
}
