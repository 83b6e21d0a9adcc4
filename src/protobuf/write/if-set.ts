import { isBytes } from "../../bytes/reader.js";
import type { Write, Writer } from "../../bytes/writer.js";
import type { Step } from "../../support/failure.js";
import { writeMessage } from "./messages.js";
import {
  writeBool,
  writeBytes,
  writeDouble,
  writeFixed32,
  writeFixed64,
  writeFloat,
  writeInt32,
  writeInt64,
  writeSfixed32,
  writeSfixed64,
  writeSint32,
  writeSint64,
  writeString,
  writeUint32,
  writeUint64,
} from "./scalars.js";

// Most fields are left out when they are zero or absent. Testing that here, and not at each of them, saves a twentieth of
// a large schema's bundle. Engines inline functions this small.

export function writeMessageIfSet<Value>(
  writer: Writer,
  tag: number,
  value: Value | undefined,
  write: Write<Value>,
  step?: Step,
): void {
  if (value !== undefined) writeMessage(writer, tag, value, write, step);
}

export function writeBoolIfSet(writer: Writer, tag: number, value: boolean, step?: Step): void {
  if (value !== false) writeBool(writer, tag, value, step);
}

export function writeStringIfSet(writer: Writer, tag: number, value: string, step?: Step): void {
  if (value !== "") writeString(writer, tag, value, step);
}

export function writeBytesIfSet(writer: Writer, tag: number, value: Uint8Array, step?: Step): void {
  if (!isBytes(value) || value.length > 0) writeBytes(writer, tag, value, step);
}

export function writeFloatIfSet(writer: Writer, tag: number, value: number, step?: Step): void {
  if (!Object.is(value, 0)) writeFloat(writer, tag, value, step);
}

export function writeDoubleIfSet(writer: Writer, tag: number, value: number, step?: Step): void {
  if (!Object.is(value, 0)) writeDouble(writer, tag, value, step);
}

export function writeInt32IfSet(writer: Writer, tag: number, value: number, step?: Step): void {
  if (value !== 0) writeInt32(writer, tag, value, step);
}

export function writeUint32IfSet(writer: Writer, tag: number, value: number, step?: Step): void {
  if (value !== 0) writeUint32(writer, tag, value, step);
}

export function writeSint32IfSet(writer: Writer, tag: number, value: number, step?: Step): void {
  if (value !== 0) writeSint32(writer, tag, value, step);
}

export function writeFixed32IfSet(writer: Writer, tag: number, value: number, step?: Step): void {
  if (value !== 0) writeFixed32(writer, tag, value, step);
}

export function writeSfixed32IfSet(writer: Writer, tag: number, value: number, step?: Step): void {
  if (value !== 0) writeSfixed32(writer, tag, value, step);
}

export function writeInt64IfSet(writer: Writer, tag: number, value: bigint, step?: Step): void {
  if (value !== 0n) writeInt64(writer, tag, value, step);
}

export function writeUint64IfSet(writer: Writer, tag: number, value: bigint, step?: Step): void {
  if (value !== 0n) writeUint64(writer, tag, value, step);
}

export function writeSint64IfSet(writer: Writer, tag: number, value: bigint, step?: Step): void {
  if (value !== 0n) writeSint64(writer, tag, value, step);
}

export function writeFixed64IfSet(writer: Writer, tag: number, value: bigint, step?: Step): void {
  if (value !== 0n) writeFixed64(writer, tag, value, step);
}

export function writeSfixed64IfSet(writer: Writer, tag: number, value: bigint, step?: Step): void {
  if (value !== 0n) writeSfixed64(writer, tag, value, step);
}
