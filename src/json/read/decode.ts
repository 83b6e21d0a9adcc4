import { checkOptions } from "../../bytes/platform.js";
import { isBytes, noOptions } from "../../bytes/reader.js";
import { putUtf8 } from "../../bytes/text.js";
import type { DecodeOptions } from "../../codec.js";
import { DecodeError } from "../../errors.js";
import { asFailure, fail, refuse } from "../../support/failure.js";
import { createScratch, type Scratch } from "../scratch.js";
import { afterSpace, createReader, margin, type Read, type Reader, unexpected } from "./reader.js";

// The input is copied to scratch space. That costs less than making a DataView of it, and allows for the end mark.

/** Taken for the length of a call, so that a hook or converter that decodes gets scratch space of its own. */
let idle: Scratch | undefined;

/** One huge message should not hold on to its scratch space for ever. */
const huge = 1 << 22;

function takeScratch(size: number): Scratch {
  const scratch = idle;
  idle = undefined;
  return scratch && scratch.bytes.length >= size + margin ? scratch : createScratch(size + (size >>> 4) + 8192);
}

export function decode<Value>(
  name: string,
  read: Read<Value>,
  input: Uint8Array | string,
  options: DecodeOptions = noOptions,
): Value {
  if (options !== noOptions) checkOptions(options);
  let scratch: Scratch | undefined;
  let reader: Reader | undefined;
  try {
    const isText = typeof input === "string";
    if (!isText && !isBytes(input)) refuse("a Uint8Array or a string", input);
    scratch = takeScratch(isText ? input.length * 3 : input.length);
    const { bytes, view } = scratch;
    if (!isText) bytes.set(input);
    reader = createReader(bytes, view, isText ? putUtf8(bytes, 0, input) : input.length, options);
    reader.position = afterSpace(bytes, textStart(reader));
    // The limits count what is inside the outermost value.
    reader.depth++;
    reader.valuesLeft++;
    const value = read(reader);
    const end = afterSpace(bytes, reader.position);
    if (end < reader.end) unexpected(reader, "the end of the text", end);
    return value;
  } catch (error) {
    const failure = asFailure(error);
    throw new DecodeError(failure.code, name + failure.path, failure.reason, reader?.position ?? 0, failure);
  } finally {
    if (scratch && scratch.bytes.length < huge) idle = scratch;
  }
}

/** Passes over a UTF-8 byte-order mark, and names the encodings that files are saved in by mistake. */
function textStart({ bytes, end }: Reader): number {
  const first = bytes[0] as number;
  const second = bytes[1] as number;
  if (end < 2) return 0;
  if ((first === 0) !== (second === 0) || (first >= 0xfe && second >= 0xfe)) {
    fail("malformed", "the text looks like UTF-16; JSON must be UTF-8");
  }
  return first === 0xef && second === 0xbb && bytes[2] === 0xbf ? 3 : 0;
}
