import type { Format } from "../../codegen/model/index.js";
import { decodeEnvelope, envelopeMarker } from "../../src/contracts/envelope.js";
import { DecodeError } from "../../src/errors.js";
import { decodeConfluentHeader } from "../../src/kafka/index.js";
import { Damage, type Row } from "./rows.js";

/** The magic byte and the schema id. */
const confluentSize = 5;

/** What comes before a payload. Its rows cover every byte up to the payload's first. */
export interface Wrapping {
  rows: Row[];
  manifest?: string;
}

/** Recognises an envelope or Confluent's framing, as no bare payload starts like either. */
export function wrappingOf(bytes: Uint8Array, format: Format): Wrapping {
  try {
    if (bytes[0] === envelopeMarker[0] && bytes[1] === envelopeMarker[1]) return envelopeOf(bytes);
    return bytes[0] === 0 && bytes.length > confluentSize ? confluentOf(bytes, format) : { rows: [] };
  } catch (error) {
    throw error instanceof DecodeError ? new Damage(error.offset, `${error.message}.`) : error;
  }
}

function envelopeOf(bytes: Uint8Array): Wrapping {
  const { manifest, bytes: payload } = decodeEnvelope(bytes);
  const end = bytes.length - payload.length;
  return { manifest, rows: [{ start: 0, end, depth: 0, label: "envelope", value: JSON.stringify(manifest) }] };
}

function confluentOf(bytes: Uint8Array, format: Format): Wrapping {
  const { schemaId, messageIndexes, payloadOffset: end } = decodeConfluentHeader(bytes, format);
  const value = `schema ${schemaId}${messageIndexes ? `, message [${messageIndexes.join(", ")}]` : ""}`;
  return { rows: [{ start: 0, end, depth: 0, label: "Confluent header", value }] };
}
