import type { Extras } from "../support/extras.js";
import { within } from "../support/failure.js";
import type { Spelling } from "./spellings.js";

/** What a field goes by in generated code: its integer key, or its name if it has none. */
export type Key = number | string;

/** The names are those that readers take for the field, its own first. Without them it is known by its property. */
type FieldEntry = readonly [key: Key, property: string, names?: readonly string[]];

/** What a message's straight-line code does not need on its usual path: its names, and where nil is a value. */
export interface Fields extends Extras {
  readonly layout: "array" | "map" | "names";
  readonly entries: readonly FieldEntry[];
  readonly nullable?: readonly Key[];
  /** What the slot of each retired field holds in an array, where .NET would refuse nil. */
  readonly fillers?: { readonly [key: number]: readonly number[] };
  /** These are made on first use. */
  index?: FieldIndex;
  properties?: Set<string>;
}

export interface FieldIndex {
  properties: Map<Key, string>;
  keysByName: Map<string, Key>;
  /** For the code that is built for speed. */
  spellings?: (Spelling | undefined)[];
}

function buildIndex({ layout, entries }: Fields): FieldIndex {
  // Of two equal names the later wins. JavaScript writers turn every integer key into its digits.
  const keysByName = new Map<string, Key>(layout === "names" ? [] : entries.map(([key]) => [String(key), key]));
  for (const [key, , names = []] of entries) for (const name of names) keysByName.set(name, key);
  for (const [key, property, names] of entries) keysByName.set(names?.[0] ?? property, key);
  return { properties: new Map(entries.map(([key, property]) => [key, property])), keysByName };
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

/** Notes that `error` happened in the field with `key`, and returns it to be thrown again. */
export function withinField(error: unknown, fields: Fields, key: Key | undefined): unknown {
  return key === undefined ? error : within(error, indexOf(fields).properties.get(keyFor(fields, key)) ?? key);
}
