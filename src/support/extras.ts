import { closeMap } from "../bytes/entries.js";

// Undeclared properties that have a type. Each kind is known by the pattern of its names, and "" takes every name.

/** Schemas in the wild have escapes, such as `\_`, that only the older syntax allows. */
export function compilePattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
}

export interface Extras {
  readonly extras?: readonly string[];
  /** These are made on first use. */
  patterns?: RegExp[];
}

/** The index of the first pattern that takes an undeclared name, or -1. */
export function extraNamed(owner: Extras, name: string): number {
  const { extras = [] } = owner;
  // Unless the extras take every name, the value needs this property for its unknown data.
  if (name === "$unknown" && !extras.includes("")) return -1;
  owner.patterns ??= extras.map(compilePattern);
  return owner.patterns.findIndex((pattern) => pattern.test(name));
}

/** Keeps a message small whose extra properties look like integers. Those are listed first, in rising order. */
export function closeExtras(message: object): void {
  let count = 0;
  let highest = 0;
  for (const name in message) {
    if (!(+name < 5000)) break;
    highest = +name;
    count++;
  }
  closeMap(message, count, highest);
}
