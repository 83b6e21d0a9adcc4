import { Buffer } from "node:buffer";
import { type Codec, DecodeError, EncodeError, type EncodeOptions } from "../../src/index.js";
import { withoutComments } from "./saved-json.js";

/** How payloads get from one format to another. */
export interface Conversion {
  from: Codec<unknown>;
  to: Codec<unknown>;
  options: EncodeOptions & { unknown: "drop" | "reject"; maxFrameSize?: number | undefined };
}

/** Reads one payload, and gives what `encode` makes of its value. */
export function convertPayload(
  payload: Uint8Array,
  { from, options }: Conversion,
  encode: (value: unknown) => Uint8Array,
): Uint8Array {
  // Unknown data is kept on the way in, since only the writer knows whether its format can hold it.
  const value = decode(from, payload, options.unknown === "drop" ? options : { ...options, unknown: "keep" });
  try {
    return encode(value);
  } catch (error) {
    // A reader that refuses the same data can say what it is, and where.
    if (error instanceof EncodeError && error.code === "unknown_data") decode(from, payload, options);
    throw error;
  }
}

function decode(codec: Codec<unknown>, payload: Uint8Array, options: EncodeOptions): unknown {
  try {
    return codec.decode(payload, options);
  } catch (error) {
    if (!(error instanceof DecodeError) || codec.format !== "json") throw error;
    const plain = withoutComments(payload);
    if (Buffer.compare(plain, payload) === 0) throw error;
    return codec.decode(plain, options);
  }
}
