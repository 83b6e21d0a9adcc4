import type { Bytes } from "../codec.js";
import { DecodeError, type ErrorCode } from "../errors.js";

/** Where a record is in its stream. */
export interface RecordPlace {
  /** How many records came before it. */
  index: number;
  /** Where its frame starts, in bytes. */
  offset: number;
}

/** A bad record. Every record before it was delivered, and `offset` counts from the start of the stream. */
export class StreamError extends DecodeError {
  protected static override readonly brand: string = "everwire.StreamError";
  override name = "StreamError";
  /** How many records came before it. */
  declare readonly index: number;
  /** Where its frame starts: the stream is whole up to here. */
  declare readonly frameOffset: number;
  /** The whole frame, for a record that `onBadRecord` could take. It is not enumerable, so logs do not show it. */
  declare readonly bytes?: Bytes;

  constructor(code: ErrorCode, path: string, reason: string, offset: number, at: RecordPlace, options?: ErrorOptions) {
    const start = offset === at.offset ? "" : `, which starts at byte ${at.offset}`;
    super(code, path, `${reason}, in record ${at.index}${start}`, offset, options);
    this.index = at.index;
    this.frameOffset = at.offset;
  }
}
