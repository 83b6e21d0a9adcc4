import type { Format } from "../../codegen/model/index.js";
import { decodeEnvelope, envelopeMarker } from "../../src/contracts/envelope.js";
import { DecodeError } from "../../src/errors.js";
import { decodeConfluentHeader } from "../../src/kafka/index.js";
import { Damage, type Row } from "./rows.js";

/** The magic byte and the schema id. */
const confluentSize = 5;

/** What comes before a payload. */
export interface Wrapping {
  row?: Row;
  payloadStart: number;
  manifest?: string;
}

/** Recognises an envelope or Confluent's framing, as no bare payload starts like either. */
export function wrappingOf(bytes: Uint8Array, format?: Format): Wrapping {
  try {
    if (bytes[0] === envelopeMarker[0] && bytes[1] === envelopeMarker[1]) return envelopeOf(bytes);
    return format && bytes[0] === 0 && bytes.length > confluentSize ? confluentOf(bytes, format) : { payloadStart: 0 };
  } catch (error) {
    throw error instanceof DecodeError ? new Damage(error.offset, `${error.message}.`) : error;
  }
}

/** A damaged wrapping counts as none here. The rows report it. */
export function soundWrappingOf(bytes: Uint8Array, format?: Format): Wrapping {
  try {
    return wrappingOf(bytes, format);
  } catch (error) {
    if (error instanceof Damage) return { payloadStart: 0 };
    throw error;
  }
}

function envelopeOf(bytes: Uint8Array): Wrapping {
  const { manifest, bytes: payload } = decodeEnvelope(bytes);
  const end = bytes.length - payload.length;
  return {
    manifest,
    payloadStart: end,
    row: { start: 0, end, depth: 0, label: "envelope", value: JSON.stringify(manifest) },
  };
}

function confluentOf(bytes: Uint8Array, format: Format): Wrapping {
  const { schemaId, messageIndexes, payloadOffset: end } = decodeConfluentHeader(bytes, format);
  const value = `schema ${schemaId}${messageIndexes ? `, message [${messageIndexes.join(", ")}]` : ""}`;
  return { payloadStart: end, row: { start: 0, end, depth: 0, label: "Confluent header", value } };
}
