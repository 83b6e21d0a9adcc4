export type {
  Bytes,
  Codec,
  Codecs,
  DecodeOptions,
  EncodeOptions,
  Format,
  TypeRegistry,
  UnknownPolicy,
} from "./codec.js";
export { DecodeError, EncodeError, type ErrorCode } from "./errors.js";
export type { Converter, DateTimeOffset, Duration, Hooks, Raw, Timestamp, UnknownData } from "./values.js";
export { packAny, unpackAny } from "./well-known/any.js";
export { timestampFromDate, timestampToDate } from "./well-known/timestamp.js";
