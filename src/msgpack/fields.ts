import type { Extras } from "../support/extras.js";
import { within } from "../support/failure.js";

/** What a field goes by in generated code: its integer key, or its name if it has none. */
export type Key = number | string;

/** The names are those that readers take for the field, its own first. Without them it is known by its property. */
type FieldEntry = readonly [key: Key, property: string, names?: readonly string[]];

/** What a message's straight-line code does not need on its usual path: its names, and where nil is a value. */
export interface Fields extends Extras {
  readonly layout: "array" | "map" | "names";
  readonly entries: readonly FieldEntry[];
  readonly nullable?: readonly Key[];
  /** These are made on first use. */
  index?: FieldIndex;
  properties?: Set<string>;
}

interface Spelling {
  bytes: Uint8Array;
  key: Key;
  next: Spelling | undefined;
}

interface FieldIndex {
  properties: Map<Key, string>;
  keysByName: Map<string, Key>;
  /** Names in UTF-8, chained by `hashOf`, so that a name in a payload is matched without being decoded. */
  spellings: (Spelling | undefined)[];
  hasKeys: boolean;
}

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  if (start === end) return 0;
  const middle = bytes[(start + end) >>> 1] as number;
  return (end - start) * 31 + (bytes[start] as number) * 7 + middle * 3 + (bytes[end - 1] as number);
}

function buildIndex({ layout, entries }: Fields): FieldIndex {
  // Of two equal names the later wins. JavaScript writers turn every integer key into its digits.
  const keysByName = new Map<string, Key>(layout === "names" ? [] : entries.map(([key]) => [String(key), key]));
  for (const [key, , names = []] of entries) for (const name of names) keysByName.set(name, key);
  for (const [key, property, names] of entries) keysByName.set(names?.[0] ?? property, key);

  const spellings = new Array<Spelling | undefined>(2 ** Math.ceil(Math.log2(keysByName.size * 4 + 1))).fill(undefined);
  const encoder = new TextEncoder();
  for (const [name, key] of keysByName) {
    const bytes = encoder.encode(name);
    const slot = hashOf(bytes, 0, bytes.length) & (spellings.length - 1);
    spellings[slot] = { bytes, key, next: spellings[slot] };
  }
  return {
    properties: new Map(entries.map(([key, property]) => [key, property])),
    keysByName,
    spellings,
    hasKeys: entries.some(([key]) => typeof key === "number"),
  };
}

export function indexOf(fields: Fields): FieldIndex {
  fields.index ??= buildIndex(fields);
  return fields.index;
}

export function declares(fields: Fields, key: Key): boolean {
  return indexOf(fields).properties.has(key);
}

/** The key of the field that has this name. Anything else is its own key. */
export function keyFor(fields: Fields, name: Key): Key {
  return indexOf(fields).keysByName.get(name as string) ?? name;
}

/** The key of the field whose name is in `bytes`. */
export function keyOfName(fields: Fields, bytes: Uint8Array, start: number, end: number): Key | undefined {
  const { spellings } = fields.index ?? indexOf(fields);
  const length = end - start;
  for (let entry = spellings[hashOf(bytes, start, end) & (spellings.length - 1)]; entry; entry = entry.next) {
    const spelling = entry.bytes;
    if (spelling.length !== length) continue;
    let matched = 0;
    while (matched < length && spelling[matched] === bytes[start + matched]) matched++;
    if (matched === length) return entry.key;
  }
  return undefined;
}

/** Notes that `error` happened in the field with `key`, and returns it to be thrown again. */
export function withinField(error: unknown, fields: Fields, key: Key | undefined): unknown {
  return key === undefined ? error : within(error, indexOf(fields).properties.get(keyFor(fields, key)) ?? key);
}
