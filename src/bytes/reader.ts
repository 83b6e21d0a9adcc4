import type { DecodeOptions } from "../codec.js";
import { DecodeError } from "../errors.js";
import type { Outcomes } from "../support/alternatives.js";
import { asFailure, fail, refuse } from "../support/failure.js";
import { checkOptions } from "./platform.js";

/** One decode in progress. An error reports `position` as its offset. */
export interface Reader {
  bytes: Uint8Array;
  position: number;
  end: number;
  /** How many more levels may open. */
  depth: number;
  /** How many more values may be built. */
  valuesLeft: number;
  options: DecodeOptions;
  /** The tag, key or header that was read last, for the formats that need it again. */
  tag: number;
  /** What text.ts cuts ASCII strings from. */
  window: TextWindow | undefined;
  outcomes: Outcomes | undefined;
  /** Protobuf: the `depth` of the innermost group, where an end-group tag may stand. */
  groupDepth?: number | undefined;
  /** Protobuf: moves on to the next piece of a message that came in several, if there is one. */
  nextPiece?: (() => boolean) | undefined;
}

/** A short stretch of the payload as Latin-1 text. */
export interface TextWindow {
  text: string;
  start: number;
  end: number;
  /** Where a longer stretch lies, of which text.ts has a copy. */
  copyStart: number;
  copyEnd: number;
  /** `end` if the copy holds all of the window, and otherwise 0. */
  copiedEnd: number;
}

export type Read<Value> = (reader: Reader) => Value;

export const noOptions = {};

/** More values than a heap holds, and still a small integer to every engine. */
export const unlimited = 1e9;

export function createReader(bytes: Uint8Array, options: DecodeOptions): Reader {
  return {
    bytes,
    position: 0,
    end: bytes?.length,
    depth: options.maxDepth ?? 100,
    valuesLeft: options.maxValues ?? unlimited,
    options,
    tag: 0,
    window: undefined,
    outcomes: undefined,
    groupDepth: undefined,
    nextPiece: undefined,
  };
}

/** Counts list items, map entries and nested messages against `maxValues`, before they are built. */
export function countValues(reader: Reader, count = 1): void {
  reader.valuesLeft -= count;
  if (reader.valuesLeft < 0) fail("too_large", "more values than maxValues");
}

/** Also true of one from another realm, as test runners make them. */
export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || (value as Uint8Array | undefined)?.[Symbol.toStringTag] === "Uint8Array";
}

/** `inner` is passed on to `read`, so that a format can put a frame around a type's reader without making a closure. */
export function decode<Value, Inner = undefined>(
  name: string,
  read: (reader: Reader, inner: Inner) => Value,
  bytes: Uint8Array,
  options: DecodeOptions = noOptions,
  inner?: Inner,
): Value {
  if (options !== noOptions) checkOptions(options);
  const reader = createReader(bytes, options);
  try {
    if (!isBytes(bytes)) refuse("a Uint8Array", bytes);
    return read(reader, inner as Inner);
  } catch (error) {
    const failure = asFailure(error);
    throw new DecodeError(failure.code, name + failure.path, failure.reason, reader.position, failure);
  }
}
