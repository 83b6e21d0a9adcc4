// "everwire/runtime/validate": what generated validators call. Code generated earlier depends on each export.

export { isBytes } from "../bytes/reader.js";
export { choose, type Fault, follow, hasEnough, passes, stepOf, type Unchecked } from "./check.js";
export { isDate, isDateTime, isRegex, isTime, isUri, matches } from "./formats.js";
export {
  contains,
  hasProperty,
  hasType,
  isAbove,
  isAtLeast,
  isAtMost,
  isBelow,
  isMultiple,
  isOneOf,
  isUnique,
  lengthOf,
  unevaluated,
} from "./keywords.js";
export { isArray, isBoolean, isObject, isString } from "./kinds.js";
export { mapCases, mapConverted, mapDigits, mapMembers } from "./mappings.js";
export { isEmail, isHostAndPort, isHostname, isIp, isIpPrefix } from "./protovalidate/addresses.js";
export type { Report } from "./protovalidate/report.js";
export { isAbsoluteUri, isUriReference } from "./protovalidate/uris.js";
export {
  bytesMatch,
  byteText,
  hasNoRepeats,
  isBelowAny,
  nanosFromNow,
  toBigInt,
  toNanos,
  utf8Length,
} from "./protovalidate/values.js";
export { fitsDotnet, holds } from "./scalars.js";
export { validator } from "./validator.js";
export { describedAs, refineRules } from "./zod.js";
