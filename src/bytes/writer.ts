import type { Bytes, EncodeOptions } from "../codec.js";
import { EncodeError } from "../errors.js";
import { asFailure, fail } from "../support/failure.js";
import { checkOptions, releaseWriter, resultOf, takeWriter } from "./platform.js";
import { noOptions } from "./reader.js";
import type { Writer } from "./writer-state.js";

export type { Writer };

export type Write<Value> = (writer: Writer, value: Value) => void;

/** Makes room for `size` more bytes, and returns the buffer, which may be a new one. */
export function reserve(writer: Writer, size: number): Bytes {
  return writer.position + size > writer.bytes.length ? grow(writer, size) : writer.bytes;
}

function grow(writer: Writer, size: number): Bytes {
  const bytes = new Uint8Array(writer.bytes.length * 2 + size);
  bytes.set(writer.bytes);
  writer.view = new DataView(bytes.buffer);
  writer.bytes = bytes;
  return bytes;
}

export function append(writer: Writer, bytes: Uint8Array): void {
  reserve(writer, bytes.length).set(bytes, writer.position);
  writer.position += bytes.length;
}

/** Opens a level of nesting, on a reader too. Close it with `depth++`. */
export function descend(state: { depth: number }): void {
  if (--state.depth < 0) fail("too_deep", "nested deeper than maxDepth");
}

/** `inner` is passed on to `write`, so that a format can put a frame around a type's writer without making a closure. */
export function encode<Value, Inner = undefined>(
  name: string,
  write: (writer: Writer, value: Value, inner: Inner) => void,
  value: Value,
  options: EncodeOptions = noOptions,
  inner?: Inner,
): Bytes {
  if (options !== noOptions) checkOptions(options);
  const writer = takeWriter(options);
  writer.position = writer.start;
  writer.depth = options.maxDepth ?? 100;
  writer.options = options;
  try {
    write(writer, value, inner as Inner);
    return options.into ? copyInto(writer, options.into) : resultOf(writer);
  } catch (error) {
    const failure = asFailure(error);
    throw new EncodeError(failure.code, name + failure.path, failure.reason, failure);
  } finally {
    writer.outcomes = writer.lateLengths = undefined;
    releaseWriter(writer);
  }
}

/** Such a call gets scratch space, where the payload starts at 0. */
function copyInto(writer: Writer, into: Bytes): Bytes {
  if (writer.position > into.length) fail("too_large", `needs a buffer of ${writer.position} bytes`);
  into.set(writer.bytes.subarray(0, writer.position));
  return into.subarray(0, writer.position);
}
