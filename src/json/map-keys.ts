import { fail } from "../support/failure.js";

/** Checks a map's key, and returns its usual spelling. A reader passes over an entry for which it gives undefined. */
export type KeyCheck = (key: string) => string | undefined;

export function signedKey(key: string, bits: number): string {
  checkDigits(key);
  return isShort(key, bits) || BigInt.asIntN(bits, BigInt(key)) === BigInt(key) ? key : outOfRange(`int${bits}`);
}

export function unsignedKey(key: string, bits: number): string {
  checkDigits(key);
  const fits = isShort(key, bits) ? key[0] !== "-" : BigInt.asUintN(bits, BigInt(key)) === BigInt(key);
  return fits ? key : outOfRange(`uint${bits}`);
}

function checkDigits(key: string): void {
  if (!/^(?:0|-?[1-9]\d{0,19})$/.test(key)) fail("wrong_type", "expected an integer as the key");
}

/** A digit needs less than 3.4 bits, so most keys fit without arithmetic. */
function isShort(key: string, bits: number): boolean {
  return key.length * 3.4 < bits - 1;
}

function outOfRange(type: string): never {
  fail("out_of_range", `the key does not fit in ${type}`);
}

export function boolKey(key: string): string {
  return key === "true" || key === "false" ? key : fail("wrong_type", 'expected "true" or "false" as the key');
}

/** Whether a key matches a glob, which is given as the parts between its stars. */
export function matchesGlob(key: string, first: string, ...parts: string[]): boolean {
  const last = parts.pop();
  if (last === undefined) return key === first;
  let position = first.length;
  for (const part of parts) {
    const found = key.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return key.startsWith(first) && key.endsWith(last) && position <= key.length - last.length;
}
