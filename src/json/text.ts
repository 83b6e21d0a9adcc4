import type { Write } from "../bytes/writer.js";
import type { DecodeOptions, EncodeOptions } from "../codec.js";
import { DecodeError, EncodeError } from "../errors.js";
import { Failure, within } from "../support/failure.js";
import { decode } from "./read/decode.js";
import type { Read, Reader } from "./read/reader.js";
import { readString } from "./read/strings.js";
import { firstKey, nextKey, readKey, skipValue, textFrom } from "./read/structure.js";
import { stringify } from "./write/encode.js";

// JSON kept as text, which loses no digit, for the code that works on a document before or beside its type.

export type Member = [name: string, text: string];

/** Runs a whole call in the middle of another, so that its error still gathers a path. */
function nested<Result>(run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof DecodeError || error instanceof EncodeError)) throw error;
    const failure = new Failure(
      error.code,
      error.message.slice(error.path.length + 2).replace(/ \(at byte \d+\)$/, ""),
    );
    throw Object.assign(failure, { path: error.path }, "cause" in error && { cause: error.cause });
  }
}

export function fromText<Value>(text: string, read: Read<Value>, options?: DecodeOptions): Value {
  return nested(() => decode("", read, text, options));
}

export function toText<Value>(value: Value, write: Write<Value>, options?: EncodeOptions): string {
  return nested(() => stringify("", write, value, options));
}

export function readText(reader: Reader): string {
  const start = reader.position;
  skipValue(reader);
  return textFrom(reader, start);
}

export function readMembers(reader: Reader): Member[] {
  const members: Member[] = [];
  for (let more = firstKey(reader); more; more = nextKey(reader)) {
    members.push([readKey(reader, readString), readText(reader)]);
  }
  return members;
}

export function inside<Result>(step: string, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    throw within(error, step);
  }
}
