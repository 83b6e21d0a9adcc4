import type { Bytes, EncodeOptions } from "../codec.js";
import type { Outcomes } from "../support/alternatives.js";

/** One encode in progress. Its buffer is the pool, or scratch space that later calls use again. */
export interface Writer {
  bytes: Bytes;
  view: DataView;
  /** Where the payload starts in `bytes`. */
  start: number;
  position: number;
  /** How many more levels may open. */
  depth: number;
  options: EncodeOptions;
  outcomes: Outcomes | undefined;
  /** Protobuf: the lengths that are still to be put in, if any may wait. */
  lateLengths: [start: number, length: number][] | undefined;
}

export function createWriter(bytes: Bytes): Writer {
  return {
    bytes,
    view: new DataView(bytes.buffer),
    start: 0,
    position: 0,
    depth: 0,
    options: {},
    outcomes: undefined,
    lateLengths: undefined,
  };
}
