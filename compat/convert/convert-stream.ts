import { Buffer } from "node:buffer";
import { DecodeError, EncodeError, type StreamError } from "../../src/index.js";
import { encodeFrame } from "../../src/streams/index.js";
import { RecordReader } from "../../src/streams/record-reader.js";
import { PayloadError } from "../payloads/errors.js";
import type { Conversion } from "./conversion.js";

/** How far a stream has come. */
export interface ConvertProgress {
  records: number;
  /** Of the input. */
  bytes: number;
}

export interface StreamListeners {
  /** With `stream`, it is called after each chunk of input. */
  onProgress?: ((progress: ConvertProgress) => void) | undefined;
  /** With `stream`, it takes each record that cannot be converted, with its `bytes`, and lets the stream go on. */
  onBadRecord?: ((error: StreamError) => void) | undefined;
}

/** Output comes once for each chunk of input, or sooner if compressed records make it this long. */
const batchSize = 2 ** 20;

/** Every record before a bad one is given out. */
export async function* convertStream(
  input: AsyncIterable<Uint8Array>,
  conversion: Conversion,
  { onProgress, onBadRecord }: StreamListeners,
): AsyncGenerator<Uint8Array, void> {
  const { from, to, options } = conversion;
  const encode = (value: unknown): Uint8Array => encodeFrame(to, value, options);

  function decode(payload: Uint8Array): Uint8Array {
    try {
      return conversion.convert(payload, encode);
    } catch (cause) {
      if (!onBadRecord || !(cause instanceof EncodeError)) throw cause;
      // The reader of the stream has the record's frame, and hands over what fails as a read.
      throw new DecodeError(cause.code, cause.path, cause.message.slice(cause.path.length + 2), 0, { cause });
    }
  }

  function passOver(error: StreamError): Uint8Array {
    onBadRecord?.(error);
    return new Uint8Array();
  }

  const records = new RecordReader(
    { ...from, decode },
    { maxFrameSize: options.maxFrameSize },
    onBadRecord && passOver,
  );
  try {
    for await (const chunk of input) {
      yield* batches(records.read(chunk));
      onProgress?.({ records: records.index, bytes: records.offset });
    }
    yield* batches(records.end());
  } catch (cause) {
    if (!(cause instanceof EncodeError)) throw cause;
    const message = `${cause.message}, in record ${records.index} (at byte ${records.offset})`;
    throw new PayloadError(message, undefined, { cause });
  }
}

function* batches(frames: Iterable<Uint8Array>): Generator<Uint8Array, void> {
  const batch: Uint8Array[] = [];
  let size = 0;
  try {
    for (const frame of frames) {
      batch.push(frame);
      size += frame.length;
      if (size < batchSize) continue;
      yield Buffer.concat(batch.splice(0));
      size = 0;
    }
  } finally {
    if (batch.length > 0) yield Buffer.concat(batch);
  }
}
