import type { Bytes } from "../codec.js";

/** Finds the ends of frames. It keeps its place between chunks, so it looks at no byte twice. */
export interface Scanner {
  /** Where in `chunk` the current frame ends, or -1 if it goes on. After an end, the next frame starts. */
  scan(chunk: Uint8Array, start: number): number;
  /** How many more bytes the unfinished frame has declared, so that a limit can refuse it before they arrive. */
  readonly owed: number;
}

/** How one format's values follow each other in a stream. */
export interface Framing {
  createScanner(): Scanner;
  wrap(payload: Bytes): Bytes;
  /** Where the payload starts in a whole frame, or -1 if it holds none. */
  payloadStart(frame: Uint8Array): number;
  /** Whether the bytes that are left when the stream ends are a whole frame all the same. */
  mayEndStream?(frame: Uint8Array): boolean;
}
