import { Buffer } from "node:buffer";
import { wireFormats } from "../../codegen/wire/index.js";
import { type Codec, DecodeError, type DecodeOptions, EncodeError, type EncodeOptions } from "../../src/index.js";
import { withoutComments } from "../payloads/saved-json.js";

export interface ConversionOptions extends EncodeOptions, DecodeOptions {
  unknown: "drop" | "reject";
  maxFrameSize?: number | undefined;
}

/** Takes payloads from one format to another. */
export class Conversion {
  readonly from: Codec<unknown>;
  readonly to: Codec<unknown>;
  readonly options: ConversionOptions;
  /** The payload that could not be read, once there is one. */
  refused: Uint8Array | undefined;
  /** Unknown data is kept on the way in, since only the writer knows whether its format can hold it. */
  readonly #readOptions: EncodeOptions;

  constructor(from: Codec<unknown>, to: Codec<unknown>, options: ConversionOptions) {
    this.from = from;
    this.to = to;
    this.options = options;
    this.#readOptions = options.unknown === "drop" ? options : { ...options, unknown: "keep" };
  }

  /** Reads one payload, and gives what `encode` makes of its value. */
  convert(payload: Uint8Array, encode: (value: unknown) => Uint8Array): Uint8Array {
    const value = this.#decode(payload, this.#readOptions);
    try {
      return encode(value);
    } catch (error) {
      // A reader that refuses the same data can say what it is, and where.
      if (error instanceof EncodeError && error.code === "unknown_data") this.#decode(payload, this.options);
      throw error;
    }
  }

  #decode(payload: Uint8Array, options: EncodeOptions): unknown {
    try {
      return this.from.decode(payload, options);
    } catch (error) {
      const plain =
        error instanceof DecodeError && wireFormats[this.from.format].isText ? withoutComments(payload) : payload;
      if (Buffer.compare(plain, payload) !== 0) return this.#decode(plain, options);
      this.refused = payload;
      throw error;
    }
  }
}
