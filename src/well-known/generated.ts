// What generated code uses of this folder.

export * from "./date-time.js";
export * from "./field-mask.js";
export * from "./plain.js";
