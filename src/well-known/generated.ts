// What generated code uses of this folder.

export * from "./field-mask.js";
export * from "./plain.js";
