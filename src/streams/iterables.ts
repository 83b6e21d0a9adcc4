import type { Bytes } from "../codec.js";
import { EncodeError } from "../errors.js";
import { checkOption } from "../support/options.js";
import { RecordReader } from "./record-reader.js";
import { itemsOf, type Source } from "./source.js";
import {
  frameLimit,
  framingOf,
  overLimit,
  type StreamDecodeOptions,
  type StreamDecoder,
  type StreamEncodeOptions,
  type StreamEncoder,
} from "./stream-codec.js";
import type { StreamError } from "./stream-error.js";

/**
 * The values in a stream of length-delimited Protobuf, concatenated MessagePack, JSON Lines or envelopes. It takes a
 * chunk only when a value is asked for. A bad record ends it with a `StreamError`, unless `onBadRecord` takes it.
 */
export async function* decodeStream<Value>(
  codec: StreamDecoder<Value>,
  chunks: Source<Uint8Array>,
  options?: StreamDecodeOptions,
): AsyncGenerator<Value, void> {
  const onBadRecord = options?.onBadRecord;
  checkOption("onBadRecord", onBadRecord, typeof onBadRecord === "function", "a function");
  // A bad record is known by identity, since the data of a good one could pass for a branded error.
  let bad: StreamError | undefined;
  const recover = (error: StreamError): StreamError => {
    bad = error;
    return error;
  };
  const records = new RecordReader<Value | StreamError>(codec, options, onBadRecord && recover);
  for await (const chunk of itemsOf(chunks)) {
    for (const value of records.read(chunk)) {
      if (bad && value === bad) await onBadRecord?.(bad);
      else yield value as Value;
    }
  }
  for (const value of records.end()) {
    if (bad && value === bad) await onBadRecord?.(bad);
    else yield value as Value;
  }
}

/** One frame for each value, as `decodeStream` reads them. */
export async function* encodeStream<Value>(
  codec: StreamEncoder<Value>,
  values: Source<NoInfer<Value>>,
  options?: StreamEncodeOptions,
): AsyncGenerator<Bytes, void> {
  for await (const value of itemsOf(values)) yield encodeFrame(codec, value, options);
}

/** One value as a frame, to append to a stream. The limit holds here too, so that what is written can be read. */
export function encodeFrame<Value>(
  codec: StreamEncoder<Value>,
  value: NoInfer<Value>,
  options: StreamEncodeOptions = {},
): Bytes {
  const frame = framingOf(codec).wrap(codec.encode(value, options));
  const limit = frameLimit(options);
  if (frame.length > limit) throw new EncodeError("too_large", codec.typeName, overLimit(limit));
  return frame;
}
