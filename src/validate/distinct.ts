import { isBytes } from "../bytes/reader.js";
import { isDate } from "../support/objects.js";

/** Items up to about this many characters are compared by their text. */
const shortLength = 256;

/**
 * Whether no two items are equal as JSON. A large item is read only as far as another agrees with it, so it is not
 * read again for each of the lists that it is nested in.
 */
export function areDistinct(items: readonly unknown[]): boolean {
  const texts = new Set<string>();
  const large: unknown[][] = [];
  for (const item of items) {
    const text = shortText(item);
    if (text === undefined) large.push([item]);
    else if (texts.size === texts.add(text).size) return false;
  }
  // Each group has the items that agree so far, and each item is a stack of its parts that are still unread.
  const groups = large.length > 1 ? [large] : [];
  for (let group = groups.pop(); group; group = groups.pop()) {
    if (group[0]?.length === 0) return false;
    const byHead = new Map<string, unknown[][]>();
    for (const unread of group) {
      const head = headOf(unread.at(-1));
      const alike = byHead.get(head);
      if (alike) alike.push(unread);
      else byHead.set(head, [unread]);
    }
    for (const alike of byHead.values()) {
      if (alike.length === 1) continue;
      for (const unread of alike) for (const part of partsOf(unread.pop())) unread.push(part);
      groups.push(alike);
    }
  }
  return true;
}

function shortText(item: unknown): string | undefined {
  const heads: string[] = [];
  let length = 0;
  for (const unread = [item]; unread.length > 0; ) {
    const value = unread.pop();
    if ((typeof value === "string" || Array.isArray(value) || isBytes(value)) && value.length > shortLength)
      return undefined;
    const head = headOf(value);
    length += head.length;
    if (length > shortLength) return undefined;
    heads.push(head);
    unread.push(...partsOf(value));
  }
  return heads.join();
}

/** All of a value but its parts. A bigint and a number may be equal. */
function headOf(value: unknown): string {
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? `"${value.length} ${value}` : String(value);
  if (Array.isArray(value)) return `[${value.length}`;
  if (isBytes(value)) return `<${value.join(" ")}`;
  return isDate(value) ? `@${value.getTime()}` : `{${JSON.stringify(namesOf(value))}`;
}

function partsOf(value: unknown): unknown[] {
  if (typeof value !== "object" || value === null || isBytes(value)) return [];
  return Array.isArray(value) ? value : namesOf(value).map((name) => (value as Record<string, unknown>)[name]);
}

function namesOf(object: object): string[] {
  return Object.keys(object)
    .filter((name) => (object as Record<string, unknown>)[name] !== undefined)
    .sort();
}
