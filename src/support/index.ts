// "everwire/runtime": what generated code of every format calls. Code generated earlier depends on each export.

export { emptyBytes } from "../bytes/allocate.js";
export { isBytes } from "../bytes/reader.js";
export { createContract } from "../contracts/contract.js";
export { combineContracts } from "../contracts/contract-set.js";
export { createReadOnlyContract } from "../contracts/read-only-contract.js";
export { caseValue, cloneData, equalsData, equalsList, equalsMap, equalsOptional, mapValues } from "../data/data.js";
export { hasShape, redacted, viewBranch, viewData } from "../data/views.js";
export * from "../rpc/support.js";
export { countProperties, hasUniqueItems, refineConverted, refineProperties } from "../validate/zod.js";
export * from "../well-known/generated.js";
export { readAlternatives, writeAlternatives } from "./alternatives.js";
export * from "./create.js";
export { isEmptyBytes, isEmptyList, isEmptyMap } from "./empty.js";
export { fail, missing, refuse, within, withinItem } from "./failure.js";
export { checkArray, checkObject, checkRecord, type Draft, getOwn, isDate, setOwn, type Writable } from "./objects.js";
export {
  checkDecimal,
  checkFinite,
  checkLiteral,
  checkRange,
  checkUuid,
  fromDate,
  fromDigits,
  fromSafeNumber,
  toDate,
  toSafeNumber,
} from "./scalars.js";
export { isForeignCase } from "./unknown.js";
export { afterDecode, fromWire, toWire, writeHooked } from "./user-code.js";
