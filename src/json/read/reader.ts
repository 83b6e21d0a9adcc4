import { type Reader as ByteReader, unlimited } from "../../bytes/reader.js";
import type { DecodeOptions } from "../../codec.js";
import { fail } from "../../support/failure.js";
import {
  falseWord,
  minus,
  nine,
  nullWord,
  openBrace,
  openBracket,
  quote,
  space,
  trueWord,
  zero,
} from "../characters.js";

/**
 * The text is followed by a zero byte and room for a few words. No JSON has that byte, so every scan stops there without
 * looking at `end`. A function that reads a value starts at its first character; `tag` is where the latest field's
 * value starts.
 */
export interface Reader extends ByteReader {
  view: DataView;
  /** The name of the latest property that is not a declared field. */
  name: string;
  /** The latest field had an enum value that it cannot hold, and that is to be kept. */
  lost: boolean;
  /** The first byte of the value that `enterField` stopped at. */
  lead: number;
}

export type Read<Value> = (reader: Reader) => Value;

export type Kind = "object" | "array" | "string" | "number" | "boolean" | "null";

/** How many bytes a reader needs after its text. */
export const margin = 24;

export function createReader(bytes: Uint8Array, view: DataView, end: number, options: DecodeOptions): Reader {
  bytes[end] = 0;
  return {
    bytes,
    position: 0,
    end,
    depth: options.maxDepth ?? 100,
    valuesLeft: options.maxValues ?? unlimited,
    options,
    tag: 0,
    window: undefined,
    outcomes: undefined,
    view,
    name: "",
    lost: false,
    lead: 0,
  };
}

/** The position of the first byte from `start` on that is not white space. */
export function afterSpace(bytes: Uint8Array, start: number): number {
  let position = start;
  let byte = bytes[position] as number;
  while (byte <= space && (byte === space || byte === 0x0a || byte === 0x0d || byte === 0x09)) {
    byte = bytes[++position] as number;
  }
  return position;
}

/** Refuses the text for breaking the grammar at `position`. */
export function unexpected(reader: Reader, expected: string, position = reader.position): never {
  reader.position = Math.min(position, reader.end);
  if (position >= reader.end) fail("truncated", `expected ${expected}, but the text ends`);
  const byte = reader.bytes[position] as number;
  const found = byte > space && byte < 0x7f ? `'${String.fromCharCode(byte)}'` : `the byte 0x${byte.toString(16)}`;
  fail("malformed", `expected ${expected}, got ${found}`);
}

/** The kind of the value that comes next. */
export function peekKind(reader: Reader): Kind {
  const { bytes, position } = reader;
  const byte = bytes[position] as number;
  if (byte === quote) return "string";
  if (byte === openBrace) return "object";
  if (byte === openBracket) return "array";
  if (byte === minus || (byte >= zero && byte <= nine)) return "number";
  const word = reader.view.getInt32(position, true);
  if (word === nullWord) return "null";
  return word === trueWord || (word === falseWord && bytes[position + 4] === 0x65) ? "boolean" : notAValue(reader);
}

function notAValue(reader: Reader): never {
  const { bytes, position, end } = reader;
  const rest = String.fromCharCode(...bytes.subarray(position, Math.min(position + 5, end)));
  const isCutShort = ["true", "false", "null"].some((word) => word.startsWith(rest));
  unexpected(reader, "a value", isCutShort ? end : position);
}

/** Refuses the value that comes next for its kind. */
export function mismatch(reader: Reader, expected: string): never {
  fail("wrong_type", `expected ${expected}, got ${peekKind(reader)}`);
}

/** Reads a null if one comes next. */
export function takeNull(reader: Reader): boolean {
  if (reader.view.getInt32(reader.position, true) !== nullWord) return false;
  reader.position += 4;
  return true;
}
