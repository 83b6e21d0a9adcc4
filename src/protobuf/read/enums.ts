import type { Read, Reader } from "../../bytes/reader.js";
import type { Step } from "../../support/failure.js";
import type { Extensible } from "../../support/objects.js";
import { keepsUnknown } from "../../support/unknown.js";
import { skip } from "./framing.js";
import { enterEntry, nextEntryField } from "./maps.js";
import { type ReadScalar, readInt32 } from "./scalars.js";
import { readUnknown } from "./unknown.js";

type IsMember<Wire, Value extends Wire> = (value: Wire) => value is Value;

// An open enum holds undeclared values too, unless the caller rejects unknown data.

export function asMember<Wire, Value extends Wire>(
  reader: Reader,
  value: Wire,
  isMember: IsMember<Wire, Value>,
  step?: Step,
): Value {
  if (!isMember(value)) keepsUnknown(reader, "enum value", step);
  return value as Value;
}

/** For the usual enum, which has every number from 0 to `highest`. */
export function readEnum<Value extends number>(reader: Reader, highest: number, step?: Step): Value {
  const value = readInt32(reader, step);
  if (value >>> 0 > highest) keepsUnknown(reader, "enum value", step);
  return value as Value;
}

/** Today's value of a string enum for one that it may have had before. */
export function renamed(value: string, formerValues: [former: string, current: string][]): string {
  return formerValues.find(([former]) => former === value)?.[1] ?? value;
}

/** Whether the field ahead holds a value that passes `test`. If not, it is read as unknown data. */
export function isKnown<Wire>(
  reader: Reader,
  message: Extensible | undefined,
  read: ReadScalar<Wire>,
  test: (value: Wire) => boolean,
  step?: Step,
): boolean {
  const { position, end, tag } = reader;
  const passes = test(read(reader, step));
  reader.position = position;
  reader.end = end;
  reader.tag = tag;
  if (!passes) readUnknown(reader, message);
  return passes;
}

/** `isKnown` for the value of a map entry. The entry is kept or taken as a whole. */
export function isKnownEntry<Wire>(
  reader: Reader,
  message: Extensible | undefined,
  valueTag: number,
  read: Read<Wire>,
  test: (value: Wire) => boolean,
): boolean {
  const entryPasses = (): boolean => {
    let passes = true;
    enterEntry(reader);
    while (nextEntryField(reader)) {
      if (reader.tag === valueTag) passes = test(read(reader));
      else skip(reader);
    }
    return passes;
  };
  return isKnown(reader, message, entryPasses, Boolean);
}
