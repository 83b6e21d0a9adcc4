import type { Json } from "../../model/index.js";

export type JsonObject = { [name: string]: Json };

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An own member, so that `constructor` is a name like any other. */
export function memberOf<Member>(record: { [name: string]: Member } | undefined, name: string): Member | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

export function valueAt(root: Json, path: readonly string[]): Json | undefined {
  let value: Json | undefined = root;
  for (const step of path) {
    if (Array.isArray(value)) value = /^(0|[1-9]\d*)$/.test(step) ? value[Number(step)] : undefined;
    else value = isObject(value) ? memberOf(value, step) : undefined;
  }
  return value;
}

export function pointerOf(path: readonly string[]): string {
  let pointer = "";
  for (const step of path) pointer += `/${/[~/]/.test(step) ? step.replaceAll("~", "~0").replaceAll("/", "~1") : step}`;
  return pointer;
}

export function pathOf(pointer: string): string[] {
  const [, ...steps] = pointer.split("/");
  return steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** Equal values give equal text, whatever the order of their properties. */
export function canonical(value: Json): string {
  if (typeof value !== "object") return JSON.stringify(value);
  return JSON.stringify(value, (_, part: Json) =>
    isObject(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  );
}

/** The values that are in every list, once each. */
export function commonValues([first = [], ...others]: Json[][]): Json[] {
  const sets = others.map((values) => new Set(values.map(canonical)));
  return [...new Map(first.map((value) => [canonical(value), value]))]
    .filter(([text]) => sets.every((set) => set.has(text)))
    .map(([, value]) => value);
}
