import { takeByte, takeVarint, varintOf } from "../bytes/framing.js";
import { decode, type Reader } from "../bytes/reader.js";
import { EncodeError } from "../errors.js";
import { Failure, fail } from "../support/failure.js";
import { visitFields } from "./wire-fields.js";

/** What Confluent's serializers put before a payload, or in one of the record's headers. */
export interface ConfluentHeader {
  /** The id that the schema registry gave the schema. It is -1 where the record has a GUID instead. */
  schemaId: number;
  schemaGuid?: string | undefined;
  /** Protobuf only: the path to the message in its file, where `[1, 0]` is the first inside the second. */
  messageIndexes?: readonly number[] | undefined;
}

/** A record's headers, as kafkajs and Confluent's client have them. */
export type KafkaHeaders = Record<string, Uint8Array | string | (Uint8Array | string)[] | null | undefined>;

export interface RecordPart {
  headers?: KafkaHeaders | undefined;
  /** The bytes are the record's key, and not its value. */
  isKey?: boolean | undefined;
}

const largestInt32 = 0x7fff_ffff;
export const headerName = "ConfluentHeader";

export function headerKey(isKey: boolean | undefined): string {
  return isKey ? "__key_schema_id" : "__value_schema_id";
}

export function headerBytes({ schemaId, schemaGuid, messageIndexes }: Partial<ConfluentHeader>): number[] {
  const indexes = messageIndexes ? indexBytes(messageIndexes) : [];
  if (schemaGuid !== undefined) return [1, ...guidBytes(schemaGuid), ...indexes];
  const id = checkInt32(schemaId, "schemaId");
  return [0, id >>> 24, id >>> 16, id >>> 8, id, ...indexes];
}

function guidBytes(guid: string): number[] {
  if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(guid)) {
    throw new EncodeError("wrong_type", `${headerName}.schemaGuid`, "expected a UUID");
  }
  return Array.from(guid.matchAll(/\w\w/g), ([pair]) => Number.parseInt(pair, 16));
}

function indexBytes(indexes: readonly number[]): number[] {
  if (indexes.length === 0) throw new EncodeError("out_of_range", `${headerName}.messageIndexes`, "the list is empty");
  for (const index of indexes) checkInt32(index, "messageIndexes");
  if (indexes.length === 1 && indexes[0] === 0) return [0];
  return [indexes.length, ...indexes].flatMap((number) => varintOf(number * 2));
}

function checkInt32(value: number | undefined, name: string): number {
  if (value !== undefined && Number.isInteger(value) && value >= 0 && value <= largestInt32) return value;
  throw new EncodeError("out_of_range", `${headerName}.${name}`, `expected an integer from 0 to ${largestInt32}`);
}

/** Whether these can be the writer's indexes. It is asked only if the record also makes sense without any. */
export type Judge = (indexes: readonly number[]) => boolean | undefined;

/** Reads the header from the record's headers, or else from the start of `bytes`. With a `judge`, indexes are read too. */
export function readHeader(
  bytes: Uint8Array,
  { headers, isKey }: RecordPart,
  judge: Judge | undefined,
): ConfluentHeader & { payloadOffset: number } {
  // As in Kafka's own client, the last header of a name counts.
  const apart = [headers?.[headerKey(isKey)]].flat().pop() ?? undefined;
  const read = (reader: Reader): ConfluentHeader & { payloadOffset: number } => {
    const id = takeId(reader);
    const messageIndexes = judge && (apart === undefined ? takeIndexesIfAny(reader, judge) : takeIndexes(reader));
    return {
      ...id,
      ...(messageIndexes && { messageIndexes }),
      payloadOffset: apart === undefined ? reader.position : 0,
    };
  };
  return decode(headerName, read, (apart ?? bytes) as Uint8Array);
}

function takeId(reader: Reader): ConfluentHeader {
  const version = takeByte(reader);
  if (version > 1) fail("malformed", "Confluent's framing starts with the byte 00 or 01");
  const bytes = Array.from({ length: version === 0 ? 4 : 16 }, () => takeByte(reader));
  if (version === 1) {
    const digits = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
    return { schemaId: -1, schemaGuid: digits.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-") };
  }
  const schemaId = bytes.reduce((id, byte) => id * 256 + byte);
  if (schemaId > largestInt32) fail("out_of_range", "the id is negative", "schemaId");
  return { schemaId };
}

/**
 * Some clients write no indexes. A message starts with a byte of 8 or more, and so do the indexes of a type that is
 * nested four deep, so only then are there two readings.
 */
function takeIndexesIfAny(reader: Reader, judge: Judge): number[] | undefined {
  const { bytes, position: start } = reader;
  if ((bytes[start] ?? 0) < 8 || !visitFields(bytes.subarray(start))) return takeIndexes(reader);
  const indexes = tryIndexes(reader);
  const hasIndexes = indexes !== undefined && visitFields(bytes.subarray(reader.position)) && judge(indexes);
  if (hasIndexes) return indexes;
  reader.position = start;
  if (hasIndexes === undefined) fail("malformed", "the record can be read both with and without message indexes");
  return undefined;
}

function tryIndexes(reader: Reader): number[] | undefined {
  try {
    return takeIndexes(reader);
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

/** No parser takes messages that nest anywhere near this deep. */
const mostIndexes = 1000;

function takeIndexes(reader: Reader): number[] {
  const indexes: number[] = [];
  for (let count = takeZigzag(reader); count > 0; count--) {
    if (indexes.push(takeZigzag(reader)) > mostIndexes) fail("too_deep", "there are too many", "messageIndexes");
  }
  return indexes.length > 0 ? indexes : [0];
}

function takeZigzag(reader: Reader): number {
  const zigzag = takeVarint(reader);
  if (zigzag % 2 === 0 && zigzag / 2 <= largestInt32) return zigzag / 2;
  fail("out_of_range", "a count or index is negative or too large", "messageIndexes");
}
