import type { Bytes, EncodeOptions } from "../codec.js";
import { EncodeError } from "../errors.js";
import type { Outcomes } from "../support/alternatives.js";
import { asFailure, fail } from "../support/failure.js";
import { checkOptions } from "../support/options.js";
import { copyOut } from "./allocate.js";
import { pooledResult } from "./platform.js";

/** One encode in progress. Its buffer is scratch space that later calls use again, so results are copied out. */
export interface Writer {
  bytes: Bytes;
  view: DataView;
  /** Views of the start of `bytes`, which pool.ts keeps. */
  prefixes: Bytes[];
  position: number;
  /** How many more levels may open. */
  depth: number;
  options: EncodeOptions;
  outcomes: Outcomes | undefined;
  /** How often unknown data was met as such. An untagged union sets it before it tries a branch. */
  unknownCount: number;
  /** Protobuf: the lengths that are still to be put in, and how many more bytes they need. */
  lateLengths: [position: number, length: number][] | undefined;
  owed: number;
}

export type Write<Value> = (writer: Writer, value: Value) => void;

const noOptions = {};

/** Taken for the length of a call, so that a hook or converter that encodes gets scratch space of its own. */
let idle: Writer | undefined;
/** The same after a huge message, whose scratch space should not be held for ever. */
let idleHuge: WeakRef<Writer> | undefined;

function createWriter(): Writer {
  const bytes = new Uint8Array(8192);
  return {
    bytes,
    view: new DataView(bytes.buffer),
    prefixes: [],
    position: 0,
    depth: 0,
    options: noOptions,
    outcomes: undefined,
    unknownCount: 0,
    lateLengths: undefined,
    owed: 0,
  };
}

/** Makes room for `size` more bytes, and returns the buffer, which may be a new one. */
export function reserve(writer: Writer, size: number): Bytes {
  return writer.position + size > writer.bytes.length ? grow(writer, size) : writer.bytes;
}

function grow(writer: Writer, size: number): Bytes {
  const bytes = new Uint8Array(writer.bytes.length * 2 + size);
  bytes.set(writer.bytes);
  writer.view = new DataView(bytes.buffer);
  writer.prefixes = [];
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

export function encode<Value>(
  name: string,
  write: Write<Value>,
  value: Value,
  options: EncodeOptions = noOptions,
  finish?: (writer: Writer) => void,
): Bytes {
  if (options !== noOptions) checkOptions(options);
  const writer = idle ?? idleHuge?.deref() ?? createWriter();
  idle = idleHuge = undefined;
  writer.position = 0;
  writer.depth = options.maxDepth ?? 100;
  writer.options = options;
  try {
    write(writer, value);
    finish?.(writer);
    const size = writer.position;
    const into = options.into?.subarray(0, size) ?? (options.ownBuffer ? new Uint8Array(size) : undefined);
    if (into && into.length < size) fail("too_large", `needs a buffer of ${size} bytes`);
    return (!into && pooledResult(writer)) || copyOut(writer.bytes, 0, size, into);
  } catch (error) {
    const failure = asFailure(error);
    throw new EncodeError(failure.code, name + failure.path, failure.reason, failure);
  } finally {
    writer.outcomes = writer.lateLengths = undefined;
    writer.owed = 0;
    if (writer.bytes.length < 1 << 22) idle = writer;
    else idleHuge = new WeakRef(writer);
  }
}
