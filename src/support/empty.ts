import { isBytes } from "../bytes/reader.js";

// A value of the wrong type is not empty, so that it reaches the writer that refuses it.

export function isEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}

export function isEmptyMap(value: unknown): boolean {
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) {
    return Object.prototype.toString.call(value) === "[object Object]" && Object.keys(value as object).length === 0;
  }
  for (const _ in value) return false;
  return true;
}

export function isEmptyBytes(value: unknown): boolean {
  return isBytes(value) && value.length === 0;
}
