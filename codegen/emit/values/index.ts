export * from "./default-value.js";
export * from "./properties.js";
export * from "./symbols.js";
export * from "./value-type.js";
export * from "./zero-value.js";
