export * from "./carried.js";
export * from "./emitter.js";
export * from "./format-code.js";
export * from "./presence.js";
export * from "./result.js";
export * from "./unit.js";
