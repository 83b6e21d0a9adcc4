import { countValues } from "../../bytes/reader.js";
import { descend } from "../../bytes/writer.js";
import { type Fields, fieldNamed, tableOf } from "../fields.js";
import type { Reader } from "./reader.js";
import { readString } from "./strings.js";
import { checkObjectStart, firstKey, nextKey, readKey } from "./structure.js";

/**
 * Stops at the value of an object's next member, or of its first if `previous` is -1. Returns the member's
 * index, or -1 after the last. It is for messages that have neither extras nor lenient fields.
 */
export function nextMember(reader: Reader, fields: Fields, previous: number): number {
  return reachKey(reader, previous < 0) ? fieldNamed(tableOf(fields), enterMember(reader)) : -1;
}

/** Stops at a message's first or next key. After the last member, it closes the message and gives false. */
export function reachKey(reader: Reader, isFirst: boolean): boolean {
  if (isFirst) {
    checkObjectStart(reader);
    descend(reader);
    countValues(reader);
  }
  if (isFirst ? firstKey(reader) : nextKey(reader)) return true;
  reader.depth++;
  return false;
}

/** Reads a key, and returns it. */
export function enterMember(reader: Reader): string {
  reader.name = readKey(reader, readString);
  reader.tag = reader.position;
  reader.lost = false;
  return reader.name;
}
