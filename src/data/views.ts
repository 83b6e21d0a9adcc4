import { isBytes } from "../bytes/reader.js";
import { getOwn, isDate } from "../support/objects.js";
import { cloneData, isPlainObject } from "./data.js";

/** What a view shows in place of a value. */
export const redacted = "[redacted]";

/** Free-form data may hold decoded messages, and instances with anything in them. Neither gets through. */
export function viewData(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(viewData);
  if (isPlainObject(value)) {
    const entries = Object.entries(value).filter(([name]) => name !== "$unknown");
    return Object.fromEntries(entries.map(([name, entry]) => [name, viewData(entry)]));
  }
  if (isBytes(value) || isDate(value)) return cloneData(value);
  return Object(value) === value ? redacted : value;
}

/**
 * The view of an untagged union. A field that one branch allows may be a secret in another, so an object is shown
 * only if there is no doubt about its branch.
 */
export function viewBranch<View>(value: unknown, branches: [fits: boolean, view: (value: never) => View][]): View {
  if (typeof value !== "object" || value === null) return value as View;
  const [only, ...others] = branches.filter(([fits]) => fits);
  return only && others.length === 0 ? only[1](value as never) : (redacted as View);
}

/** Whether `value` is an object with each of these properties, and with the `constants` where it has them. */
export function hasShape(value: unknown, names: string[], constants: Record<string, unknown> = {}): boolean {
  if (!isPlainObject(value) || names.some((name) => getOwn(value, name) === undefined)) return false;
  return Object.entries(constants).every(([name, constant]) => [undefined, constant].includes(getOwn(value, name)));
}
