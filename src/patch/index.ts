export { patchMessage } from "./message.js";
export { applyPatch, lazyPatcher, type Patcher } from "./patcher.js";
export { patchUnion } from "./union.js";
export { patchAsJson, patchConverted, patchData, patchHooked, patchMap, patchWhole } from "./values.js";
