import { copyOut } from "../bytes/allocate.js";
import { joinBytes, takeByte, takeVarint, varintOf } from "../bytes/framing.js";
import { decode, isBytes, type Reader } from "../bytes/reader.js";
import { textAt } from "../bytes/text.js";
import { utf8Of } from "../bytes/utf8.js";
import type { Bytes } from "../codec.js";
import { EncodeError } from "../errors.js";
import { fail } from "../support/failure.js";

/** A payload, and the manifest that says which version of which contract it is. */
export interface Serialized<Payload extends Uint8Array = Bytes> {
  manifest: string;
  bytes: Payload;
}

/**
 * No bare payload starts like this: c1 is illegal in MessagePack and in UTF-8, and c1 00 is a padded varint, which no
 * Protobuf writer makes. The last byte numbers the layout.
 */
export const envelopeMarker = [0xc1, 0x00, 0x01];

/** Puts the manifest in front of the payload, for a transport or file that has no headers. */
export function encodeEnvelope({ manifest, bytes }: Serialized<Uint8Array>): Bytes {
  if (typeof manifest !== "string") throw new EncodeError("wrong_type", "Envelope.manifest", "expected a string");
  if (!isBytes(bytes)) throw new EncodeError("wrong_type", "Envelope.bytes", "expected a Uint8Array");
  const label = utf8Of(manifest);
  return joinBytes(envelopeMarker, varintOf(label.length), label, varintOf(bytes.length), bytes);
}

export function decodeEnvelope(bytes: Uint8Array): Serialized {
  return decode("Envelope", readEnvelope, bytes);
}

/** For streams of envelopes. */
export const EnvelopeCodec = {
  typeName: "Envelope",
  format: "envelope",
  encode: encodeEnvelope,
  decode: decodeEnvelope,
} as const;

export function checkMarkerByte(byte: number, index: number): void {
  if (byte === envelopeMarker[index]) return;
  fail("malformed", index < 2 ? "an envelope starts with c1 00" : `envelope layout ${byte} is not known`);
}

function readEnvelope(reader: Reader): Serialized {
  for (let index = 0; index < envelopeMarker.length; index++) checkMarkerByte(takeByte(reader), index);
  const manifest = textAt(reader, skipSection(reader, "manifest"), reader.position, "manifest");
  const bytes = copyOut(reader.bytes, skipSection(reader, "bytes"), reader.position);
  if (reader.position < reader.end) fail("malformed", "there are bytes after the envelope");
  return { manifest, bytes };
}

/** Moves past a length and that many bytes, and returns where those start. */
function skipSection(reader: Reader, name: string): number {
  const length = takeVarint(reader);
  if (length > reader.end - reader.position) fail("truncated", "the length runs past the end", name);
  reader.position += length;
  return reader.position - length;
}
