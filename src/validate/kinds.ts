export function isRecord(data: unknown): data is Record<string, unknown> {
  return typeof data === "object" && data !== null && !Array.isArray(data);
}

// Generated checks test one value for several types, so these must not narrow it.

export const isObject: (data: unknown) => boolean = isRecord;

export function isArray(data: unknown): boolean {
  return Array.isArray(data);
}

export function isString(data: unknown): boolean {
  return typeof data === "string";
}

export function isBoolean(data: unknown): boolean {
  return typeof data === "boolean";
}
