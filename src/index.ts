export { BindError, type BindIssue, type BindOptions } from "./binding.js";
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
export * from "./contracts/index.js";
export { DecodeError, EncodeError, type ErrorCode } from "./errors.js";
export * from "./http/index.js";
export * from "./kafka/index.js";
export * from "./rpc/index.js";
export * from "./streams/index.js";
export { validated } from "./validate/validated.js";
export type { Issue, Validation, Validator } from "./validate/validation.js";
export type { Converter, DateTimeOffset, Duration, Hooks, Raw, Timestamp, UnknownData } from "./values.js";
export * from "./well-known/index.js";
