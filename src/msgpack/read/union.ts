import type { Reader } from "../../bytes/reader.js";
import { descend } from "../../bytes/writer.js";
import { countUnknown } from "../../support/alternatives.js";
import { fail, missing, within } from "../../support/failure.js";
import { meetUnknown } from "../../support/unknown.js";
import type { UnknownData } from "../../values.js";
import type { Key } from "../fields.js";
import { readPrimitive } from "./free-form.js";
import { isArray, isString, mismatch, readLength } from "./headers.js";
import { isUntagged, withUnknown } from "./message.js";
import { readSafeInteger, readString } from "./quick-scalars.js";
import { readEncoded, skipValue } from "./skip.js";

export interface Cases {
  readonly layout: "keyed" | "names";
  readonly discriminator: string;
  /** The tags by key, if the cases have keys. */
  readonly tags?: { readonly [key: number]: unknown };
}

/**
 * The tag of the union that comes next. The reader is left at the case's message: the second item of `[key, payload]`,
 * or the map that has the tag in it.
 */
export function readTag(reader: Reader, { layout, discriminator, tags }: Cases): unknown {
  if (!isArray(reader)) return findTag(reader, discriminator);
  return tags && (layout === "keyed" || !isUntagged(reader)) ? tags[readCaseKey(reader)] : mismatch(reader, "a map");
}

function readCaseKey(reader: Reader): number {
  if (readLength(reader, "an array") !== 2) fail("wrong_type", "expected a union as [key, payload]");
  return readSafeInteger(reader);
}

function readEntryKey(reader: Reader): Key {
  return isString(reader) ? readString(reader) : readSafeInteger(reader);
}

function findTag(reader: Reader, discriminator: string): unknown {
  const start = reader.position;
  for (let count = readLength(reader, "a map", "a union"); count > 0; count--) {
    const key = readEntryKey(reader);
    try {
      if (key !== discriminator) {
        skipValue(reader);
        continue;
      }
      const tag = readPrimitive(reader, "a tag");
      if (tag === null) break;
      reader.position = start;
      return tag;
    } catch (error) {
      throw within(error, key);
    }
  }
  reader.position = start;
  missing(discriminator);
}

/** The unknown data of a case that the union does not declare: its key with its payload, or the entries of its map. */
export function readUnknownCase(reader: Reader, start: number, { discriminator }: Cases): { $unknown?: UnknownData } {
  reader.position = start;
  const isKept = meetUnknown(reader, "union case");
  let unknown: UnknownData | undefined;
  if (isArray(reader)) {
    unknown = withUnknown(unknown, readCaseKey(reader), readEncoded(reader));
  } else {
    descend(reader);
    let tags = 0;
    for (let count = readLength(reader, "a map"); count > 0; count--) {
      const key = readEntryKey(reader);
      if (key === discriminator && ++tags > 1) fail("duplicate_field", "the union has a second tag", key);
      unknown = withUnknown(unknown, key, readEncoded(reader));
      countUnknown(reader);
    }
    reader.depth++;
  }
  return isKept && unknown ? { $unknown: unknown } : {};
}
