export { decodeStream, encodeFrame, encodeStream } from "./iterables.js";
export type { StreamDecodeOptions, StreamEncodeOptions } from "./stream-codec.js";
export { StreamError } from "./stream-error.js";
export { decodeTransform, encodeTransform } from "./web.js";
