import { reasonOf } from "../bytes/framing.js";
import { GrowingBytes } from "../bytes/growing-bytes.js";
import { isBytes } from "../bytes/reader.js";
import { DecodeError, type ErrorCode } from "../errors.js";
import { withLimits } from "../limits.js";
import { asFailure } from "../support/failure.js";
import { checkOptions } from "../support/options.js";
import type { Framing, Scanner } from "./framing.js";
import { frameLimit, framingOf, overLimit, type StreamDecodeOptions, type StreamDecoder } from "./stream-codec.js";
import { type RecordPlace, StreamError } from "./stream-error.js";

/** Turns chunks into values, without waiting for anything. While a value is in hand, `index` and `offset` place it. */
export class RecordReader<Value> implements RecordPlace {
  index = 0;
  offset = 0;
  readonly #codec: StreamDecoder<Value>;
  readonly #options: StreamDecodeOptions;
  readonly #recover: ((error: StreamError) => Value) | undefined;
  readonly #framing: Framing;
  readonly #scanner: Scanner;
  readonly #limit: number;
  /** The start of a frame that spans chunks. It is a copy, since a source may use its buffer again. */
  readonly #held: GrowingBytes;

  /** `recover` gives the value that stands for a bad record. Without it, the record ends the stream. */
  constructor(codec: StreamDecoder<Value>, options: StreamDecodeOptions = {}, recover?: (error: StreamError) => Value) {
    this.#recover = recover;
    this.#codec = codec;
    checkOptions(options);
    this.#options = withLimits(options);
    this.#framing = framingOf(codec);
    this.#scanner = this.#framing.createScanner();
    this.#limit = frameLimit(options);
    this.#held = new GrowingBytes(this.#limit);
  }

  /** The values that `chunk` completes. Take them all before the next call. */
  *read(chunk: Uint8Array): Generator<Value, void> {
    if (!isBytes(chunk)) throw this.#error("wrong_type", `expected a Uint8Array as a chunk, got ${typeof chunk}`);
    for (let start = 0; start < chunk.length; ) {
      const end = this.#scan(chunk, start);
      const part = chunk.subarray(start, end < 0 ? chunk.length : end);
      const owed = end < 0 ? this.#scanner.owed : 0;
      if (this.#held.length + part.length + owed > this.#limit) throw this.#error("too_large", overLimit(this.#limit));
      start += part.length;
      if (end < 0 || this.#held.length > 0) this.#held.append(part);
      if (end >= 0) yield* this.#deliver(this.#held.length > 0 ? this.#held.take() : part);
    }
  }

  /** The value, if any, that the end of the stream completes. */
  *end(): Generator<Value, void> {
    const rest = this.#held.take();
    if (rest.length === 0) return;
    if (this.#framing.mayEndStream?.(rest)) yield* this.#deliver(rest);
    else yield this.#reject(this.#error("truncated", "the stream ends in the middle of a frame"), rest);
  }

  *#deliver(frame: Uint8Array): Generator<Value, void> {
    const start = this.#framing.payloadStart(frame);
    if (start >= 0) {
      yield this.#decode(frame, start);
      this.index++;
    }
    this.offset += frame.length;
  }

  #decode(frame: Uint8Array, start: number): Value {
    try {
      return this.#codec.decode(start > 0 ? frame.subarray(start) : frame, this.#options);
    } catch (cause) {
      if (!(cause instanceof DecodeError)) throw cause;
      const offset = this.offset + start + cause.offset;
      return this.#reject(new StreamError(cause.code, cause.path, reasonOf(cause), offset, this, { cause }), frame);
    }
  }

  #reject(error: StreamError, frame: Uint8Array): Value {
    Object.defineProperty(error, "bytes", { value: new Uint8Array(frame) });
    if (!this.#recover) throw error;
    return this.#recover(error);
  }

  #scan(chunk: Uint8Array, start: number): number {
    try {
      return this.#scanner.scan(chunk, start);
    } catch (error) {
      const { code, reason } = asFailure(error);
      throw this.#error(code, reason);
    }
  }

  #error(code: ErrorCode, reason: string): StreamError {
    return new StreamError(code, this.#codec.typeName, reason, this.offset, this);
  }
}
