import { joinBytes, reasonOf, takeByte, takeVarint, varintOf } from "../bytes/framing.js";
import { decode, type Reader } from "../bytes/reader.js";
import type { Bytes, Codec, DecodeOptions, EncodeOptions, Format } from "../codec.js";
import { DecodeError, EncodeError } from "../errors.js";
import { fail } from "../support/failure.js";

/** What Confluent's serializers put before a payload. */
export interface ConfluentHeader {
  /** The id that the schema registry gave the schema. */
  schemaId: number;
  /** Protobuf only: the path to the message in its file, where `[1, 0]` is the first inside the second. */
  messageIndexes?: readonly number[] | undefined;
}

const largestInt32 = 0x7fff_ffff;
const headerName = "ConfluentHeader";

/** Without `messageIndexes`, a Protobuf message is taken to be the first in its file. */
export function encodeConfluent<Value>(
  codec: Codec<Value>,
  value: NoInfer<Value>,
  { schemaId, messageIndexes }: ConfluentHeader,
  options?: Omit<EncodeOptions, "into">,
): Bytes {
  checkInt32(schemaId, "schemaId");
  if (messageIndexes && codec.format !== "protobuf") {
    throw new EncodeError("wrong_type", `${headerName}.messageIndexes`, "only Protobuf has message indexes");
  }
  const id = [schemaId >>> 24, schemaId >>> 16, schemaId >>> 8, schemaId];
  const indexes = codec.format === "protobuf" ? indexBytes(messageIndexes ?? [0]) : [];
  return joinBytes([0], id, indexes, codec.encode(value, options));
}

/** Takes any schema id, since a tolerant reader reads older and newer schemas alike. */
export function decodeConfluent<Value>(
  codec: Codec<Value>,
  bytes: Uint8Array,
  options?: DecodeOptions,
): ConfluentHeader & { value: Value } {
  const { payloadOffset, ...header } = decodeConfluentHeader(bytes, codec.format);
  try {
    return { ...header, value: codec.decode(bytes.subarray(payloadOffset), options) };
  } catch (cause) {
    if (!(cause instanceof DecodeError)) throw cause;
    throw new DecodeError(cause.code, cause.path, reasonOf(cause), payloadOffset + cause.offset, { cause });
  }
}

/** The header alone, to choose a codec on a topic that has several types. */
export function decodeConfluentHeader(bytes: Uint8Array, format: Format): ConfluentHeader & { payloadOffset: number } {
  return decode(headerName, (reader) => ({ ...readHeader(reader, format), payloadOffset: reader.position }), bytes);
}

function readHeader(reader: Reader, format: Format): ConfluentHeader {
  if (takeByte(reader) !== 0) fail("malformed", "Confluent's framing starts with the byte 00");
  let schemaId = 0;
  for (let size = 0; size < 4; size++) schemaId = schemaId * 256 + takeByte(reader);
  if (schemaId > largestInt32) fail("out_of_range", "the id is negative", "schemaId");
  if (format !== "protobuf") return { schemaId };
  const messageIndexes: number[] = [];
  for (let count = takeZigzag(reader); count > 0; count--) messageIndexes.push(takeZigzag(reader));
  return { schemaId, messageIndexes: messageIndexes.length > 0 ? messageIndexes : [0] };
}

function takeZigzag(reader: Reader): number {
  const zigzag = takeVarint(reader);
  if (zigzag % 2 === 0 && zigzag / 2 <= largestInt32) return zigzag / 2;
  fail("out_of_range", "a count or index is negative or too large", "messageIndexes");
}

function indexBytes(indexes: readonly number[]): number[] {
  if (indexes.length === 0) throw new EncodeError("out_of_range", `${headerName}.messageIndexes`, "the list is empty");
  for (const index of indexes) checkInt32(index, "messageIndexes");
  if (indexes.length === 1 && indexes[0] === 0) return [0];
  return [indexes.length, ...indexes].flatMap((number) => varintOf(number * 2));
}

function checkInt32(value: number, name: string): void {
  if (Number.isInteger(value) && value >= 0 && value <= largestInt32) return;
  throw new EncodeError("out_of_range", `${headerName}.${name}`, `expected an integer from 0 to ${largestInt32}`);
}
