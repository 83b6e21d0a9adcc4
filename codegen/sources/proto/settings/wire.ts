import type { ScalarName } from "../../../model/index.js";

// The Protobuf wire format, for options and descriptors. Bytes are held one in each character, like all settings.

export const WireType = { varint: 0, eight: 1, sized: 2, group: 3, endGroup: 4, four: 5 } as const;

export interface WireField {
  number: number;
  type: number;
  /** Without its tag and its length, or for a group without its two tags. */
  bytes: string;
}

export function varint(value: bigint | number): string {
  let bytes = "";
  let rest = BigInt.asUintN(64, BigInt(value));
  for (; rest > 127n; rest >>= 7n) bytes += String.fromCharCode(Number(rest & 127n) | 128);
  return bytes + String.fromCharCode(Number(rest));
}

function varintValue(bytes: string): bigint {
  return [...bytes].reduceRight((value, byte) => (value << 7n) | BigInt(byte.charCodeAt(0) & 127), 0n);
}

export function joinField({ number, type, bytes }: WireField): string {
  const length = type === WireType.sized ? varint(bytes.length) : "";
  const end = type === WireType.group ? varint(number * 8 + WireType.endGroup) : "";
  return varint(number * 8 + type) + length + bytes + end;
}

/** Throws if the bytes are no message. */
export function splitFields(message: string): WireField[] {
  const cursor = { bytes: message, position: 0 };
  const fields: WireField[] = [];
  let groupStart = 0;
  for (let depth = 0; cursor.position < message.length || depth > 0; ) {
    const start = cursor.position;
    const tag = Number(varintValue(take(cursor, WireType.varint)));
    const [number, type] = [Math.floor(tag / 8), tag % 8];
    if (type === WireType.group) {
      if (depth++ === 0) groupStart = cursor.position;
    } else if (type === WireType.endGroup && depth > 0) {
      if (--depth === 0) fields.push({ number, type: WireType.group, bytes: message.slice(groupStart, start) });
    } else {
      const bytes = take(cursor, type);
      if (depth === 0) fields.push({ number, type, bytes });
    }
  }
  return fields;
}

/** The items of a packed list. */
export function splitRun(bytes: string, type: number): string[] {
  const cursor = { bytes, position: 0 };
  const items: string[] = [];
  while (cursor.position < bytes.length) items.push(take(cursor, type));
  return items;
}

function take(cursor: { bytes: string; position: number }, type: number): string {
  let size = type === WireType.eight ? 8 : type === WireType.four ? 4 : Number.POSITIVE_INFINITY;
  if (type === WireType.sized) size = Number(varintValue(take(cursor, WireType.varint)));
  const { bytes, position } = cursor;
  if (type === WireType.varint) for (size = 1; size < 10 && bytes.charCodeAt(position + size - 1) > 127; ) size++;
  cursor.position += size;
  if (cursor.position > bytes.length) throw new Error("A field is cut off.");
  return bytes.slice(position, cursor.position);
}

export function wireTypeOf(name: ScalarName): number {
  if (name === "string" || name === "bytes") return WireType.sized;
  if (name === "double" || name.endsWith("fixed64")) return WireType.eight;
  return name === "float" || name.endsWith("fixed32") ? WireType.four : WireType.varint;
}

type Scalar = boolean | number | bigint | string;

export function scalarBytes(name: ScalarName, value: Scalar): string {
  if (typeof value === "string") return value;
  const type = wireTypeOf(name);
  const buffer = Buffer.alloc(8);
  if (name === "float") buffer.writeFloatLE(Number(value));
  else if (name === "double") buffer.writeDoubleLE(Number(value));
  else if (type !== WireType.varint) buffer.writeBigUInt64LE(BigInt.asUintN(64, BigInt(value)));
  else return varint(name.startsWith("sint") ? (BigInt(value) << 1n) ^ (BigInt(value) >> 63n) : BigInt(value));
  return buffer.toString("latin1", 0, type === WireType.four ? 4 : 8);
}

export function scalarValue(name: ScalarName, bytes: string): Scalar {
  const type = wireTypeOf(name);
  if (type === WireType.sized) return bytes;
  const buffer = Buffer.from(bytes.padEnd(8, "\0"), "latin1");
  if (name === "float" || name === "double") return name === "float" ? buffer.readFloatLE() : buffer.readDoubleLE();
  const bits = type === WireType.varint ? varintValue(bytes) : buffer.readBigUInt64LE();
  if (name === "bool") return bits !== 0n;
  if (name.startsWith("sint")) return (bits >> 1n) ^ -(bits & 1n);
  const size = name.endsWith("32") ? 32 : 64;
  return /^(uint|fixed)/.test(name) ? BigInt.asUintN(size, bits) : BigInt.asIntN(size, bits);
}
