import type { Bytes } from "../codec.js";
import { decodeStream, encodeStream } from "./iterables.js";
import { itemsOfReader } from "./source.js";
import type { StreamDecodeOptions, StreamDecoder, StreamEncodeOptions, StreamEncoder } from "./stream-codec.js";

/** What `pipeThrough` takes. */
export interface Transform<Input, Output> {
  writable: WritableStream<Input>;
  readable: ReadableStream<Output>;
}

/** `decodeStream` for `pipeThrough`. */
export function decodeTransform<Value>(
  codec: StreamDecoder<Value>,
  options?: StreamDecodeOptions,
): Transform<Uint8Array, Value> {
  return transform((chunks) => decodeStream(codec, chunks, options));
}

/** `encodeStream` for `pipeThrough`. */
export function encodeTransform<Value>(
  codec: StreamEncoder<Value>,
  options?: StreamEncodeOptions,
): Transform<Value, Bytes> {
  return transform((values) => encodeStream(codec, values, options));
}

/**
 * A TransformStream alone would not do: it queues all the output of a chunk, and drops that queue when it fails. Here
 * an item is made only when it is read, so an error comes after every item before it.
 */
function transform<Input, Output>(
  convert: (input: AsyncIterable<Input>) => AsyncIterator<Output, void>,
): Transform<Input, Output> {
  const pipe = new TransformStream<Input, Input>();
  const reader = pipe.readable.getReader();
  const output = convert(itemsOfReader(reader));
  const readable = new ReadableStream<Output>(
    {
      async pull(controller) {
        const next = await output.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      cancel: (reason) => reader.cancel(reason),
    },
    { highWaterMark: 0 },
  );
  return { writable: pipe.writable, readable };
}
