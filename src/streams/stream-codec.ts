import type { Bytes, DecodeOptions, EncodeOptions, Format } from "../codec.js";
import { checkLimit } from "../support/options.js";
import type { Framing } from "./framing.js";
import { jsonLines } from "./json-lines.js";
import { concatenatedEnvelopes, delimitedProtobuf } from "./length-prefixed.js";
import { concatenatedMsgpack } from "./msgpack.js";
import type { StreamError } from "./stream-error.js";

/** A generated codec, or `EnvelopeCodec`. Its format chooses the framing. */
interface Framed {
  readonly typeName: string;
  readonly format: Format | "envelope";
}

export interface StreamDecoder<Value> extends Framed {
  decode(bytes: Uint8Array, options?: DecodeOptions): Value;
}

export interface StreamEncoder<Value> extends Framed {
  encode(value: Value, options?: EncodeOptions): Bytes;
}

interface FrameLimit {
  /** The most bytes in one frame, with its length or line feed. The default is 16 MiB. */
  maxFrameSize?: number | undefined;
}

export interface StreamDecodeOptions extends DecodeOptions, FrameLimit {
  /** Takes each record that cannot be read, with its `bytes`, and lets the stream go on. A promise is waited for. */
  onBadRecord?: ((error: StreamError) => unknown) | undefined;
}

export interface StreamEncodeOptions extends Omit<EncodeOptions, "into" | "indent">, FrameLimit {}

const framings: Record<Framed["format"], Framing> = {
  protobuf: delimitedProtobuf,
  msgpack: concatenatedMsgpack,
  json: jsonLines,
  envelope: concatenatedEnvelopes,
};

export function framingOf({ format }: Framed): Framing {
  return framings[format];
}

export function frameLimit({ maxFrameSize }: FrameLimit): number {
  checkLimit("maxFrameSize", maxFrameSize);
  return maxFrameSize ?? 16 * 2 ** 20;
}

export function overLimit(limit: number): string {
  return `the frame is larger than maxFrameSize, ${limit} bytes`;
}
