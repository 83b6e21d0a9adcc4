import type { Reader } from "../../bytes/reader.js";
import type { Extensible } from "../../support/objects.js";
import { keepsUnknown } from "../../support/unknown.js";
import type { UnknownData } from "../../values.js";
import { putVarint, varintSize } from "../varint.js";
import { skip } from "./framing.js";

/** Passes over a field that no case of a message's reader matched. The tag that ends a group sets `end` to 0. */
export function skipField(reader: Reader): void {
  if ((reader.tag & 7) === 4 && reader.depth === reader.groupDepth) reader.end = 0;
  else skip(reader);
}

/** Takes such a field as unknown data. Without a `message`, there is nowhere to keep it. */
export function readUnknown(reader: Reader, message?: Extensible): void {
  const { tag, position } = reader;
  skipField(reader);
  if (reader.end && keepsUnknown(reader, `field ${tag >>> 3}`) && message) {
    message.$unknown = { protobuf: withField(message.$unknown?.protobuf, tag, reader, position) };
  }
}

/** `readUnknown` for a message that is not made yet. Returns its unknown data with the field. */
export function keepUnknown(reader: Reader, $unknown: UnknownData | undefined): UnknownData | undefined {
  const message = { $unknown };
  readUnknown(reader, message);
  return message.$unknown;
}

/** `kept` and one more field, whose value lies between `start` and the reader. Spare room keeps a long run linear. */
export function withField(
  kept: Uint8Array = new Uint8Array(0),
  tag: number,
  reader: Reader,
  start: number,
): Uint8Array {
  const size = kept.length + varintSize(tag) + reader.position - start;
  const fits = size <= kept.buffer.byteLength;
  const fields = new Uint8Array(fits ? kept.buffer : new ArrayBuffer(size + kept.length), 0, size);
  if (!fits) fields.set(kept);
  fields.set(reader.bytes.subarray(start, reader.position), putVarint(fields, kept.length, tag));
  return fields;
}
