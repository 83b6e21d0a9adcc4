export * from "./carried.js";
export * from "./format-code.js";
export * from "./presence.js";
