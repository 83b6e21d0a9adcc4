import { copyOut } from "../bytes/allocate.js";
import { createReader, type Reader } from "../bytes/reader.js";
import { utf8At } from "../bytes/text.js";
import { append, type Writer } from "../bytes/writer.js";
import { fail, type Step, within } from "../support/failure.js";
import { rawBytes } from "../support/raw.js";
import type { Raw } from "../values.js";
import { nextField, skip } from "./read/framing.js";
import { readBytes } from "./read/scalars.js";
import { withField } from "./read/unknown.js";
import { putTag } from "./write/lengths.js";
import { writeBytes } from "./write/scalars.js";

/** Checks that the reader's piece is a run of whole fields. */
function skipFields(reader: Reader): void {
  while (reader.position < reader.end && nextField(reader)) skip(reader);
}

/** The fields of a message, undecoded. Joining its pieces merges them. */
export function readRaw(reader: Reader): Raw {
  const pieces: Uint8Array[] = [];
  do {
    const start = reader.position;
    skipFields(reader);
    pieces.push(reader.bytes.subarray(start, reader.end));
  } while (reader.nextPiece?.());
  const [first] = pieces as [Uint8Array];
  if (pieces.length === 1) return { format: "protobuf", bytes: copyOut(first, 0, first.length) };
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let position = 0;
  for (const piece of pieces) {
    bytes.set(piece, position);
    position += piece.length;
  }
  return { format: "protobuf", bytes };
}

export function writeRaw(writer: Writer, raw: Raw): void {
  const bytes = rawBytes(raw, "protobuf");
  if (!writer.options.trustRaw) skipFields(createReader(bytes, { maxDepth: writer.depth }));
  append(writer, bytes);
}

/** The contents of a string or bytes field. */
export function readRawBytes(reader: Reader, step?: Step): Raw {
  return { format: "protobuf", bytes: readBytes(reader, step) };
}

export function writeRawBytes(writer: Writer, tag: number, raw: Raw, step?: Step): void {
  writeBytes(writer, tag, rawBytes(raw, "protobuf", step));
}

export function writeRawString(writer: Writer, tag: number, raw: Raw, step?: Step): void {
  const bytes = rawBytes(raw, "protobuf", step);
  if (!writer.options.trustRaw) utf8At(bytes, 0, bytes.length, step);
  writeBytes(writer, tag, bytes);
}

/** Any other field is held as a message that has it as field 1, which is how a type's own codec would write it. */
export function readRawField(reader: Reader, step?: Step, earlier?: Raw): Raw {
  const { tag, position } = reader;
  try {
    skip(reader);
  } catch (error) {
    throw within(error, step);
  }
  return { format: "protobuf", bytes: withField(earlier?.bytes, 8 + (tag & 7), reader, position) };
}

export function writeRawField(writer: Writer, tag: number, raw: Raw, step?: Step): void {
  const reader = createReader(rawBytes(raw, "protobuf", step), { maxDepth: writer.depth });
  try {
    while (nextField(reader)) {
      const { position } = reader;
      if (![8, 9, 10, 13].includes(reader.tag)) fail("malformed", "the raw value holds another field than 1");
      writer.position = putTag(writer, tag - (tag & 7) + (reader.tag & 7));
      append(writer, reader.bytes.subarray(position, skip(reader)));
    }
  } catch (error) {
    throw within(error, step);
  }
}

export function emptyRaw(): Raw {
  return { format: "protobuf", bytes: new Uint8Array(0) };
}

export function isEmptyRaw(raw: Raw, step?: Step): boolean {
  return rawBytes(raw, "protobuf", step).length === 0;
}
