// "everwire/runtime/validate": what generated validators call. Code generated earlier depends on each export.
export { choose, type Fault, follow, passes, type Unchecked } from "./check.js";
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
export { holds } from "./scalars.js";
export { validator } from "./validator.js";
