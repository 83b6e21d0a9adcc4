import { Catalog, type Format, formats, type Type } from "../../codegen/model/index.js";
import { wireFormats } from "../../codegen/wire/index.js";
import { Guide } from "./guide.js";
import { explainJson } from "./json-rows.js";
import { explainMsgpack } from "./msgpack-rows.js";
import { explainProtobuf } from "./protobuf-rows.js";
import { Damage, type Rows } from "./rows.js";
import { soundWrappingOf, wrappingOf } from "./wrapping.js";

interface Explainer {
  rows(bytes: Uint8Array, guide: Guide, root: Type | undefined): Rows;
  /** How well a payload's first byte suits the format. It settles which of two that make sense of it is meant. */
  likelihood(first: number): number;
}

const explainers: Record<Format, Explainer> = {
  protobuf: { rows: explainProtobuf, likelihood: () => 2 },
  // Its maps and arrays start with a byte that in Protobuf would be a field number above 15.
  msgpack: { rows: explainMsgpack, likelihood: (first) => (first >= 0x80 ? 3 : 0) },
  json: { rows: explainJson, likelihood: (first) => ('{["'.includes(String.fromCharCode(first)) ? 3 : 1) },
};

const noTypes = new Catalog({ declarations: [], services: [], contracts: [], documents: [], views: [] });

/** The rows of a payload, after those of any envelope or header. */
export function* explain(bytes: Uint8Array, format: Format, catalog = noTypes, root?: Type): Rows {
  const { row: wrapping, payloadStart } = wrappingOf(bytes, format);
  if (wrapping) yield wrapping;
  try {
    const guide = new Guide(catalog, wireFormats[format]);
    for (const row of explainers[format].rows(bytes.subarray(payloadStart), guide, root)) {
      row.start += payloadStart;
      row.end += payloadStart;
      yield row;
    }
  } catch (error) {
    throw error instanceof Damage ? new Damage(payloadStart + error.offset, error.message) : error;
  }
}

/** The format that makes sense of all of the payload, or else of the most. */
export function guessFormat(bytes: Uint8Array): Format {
  const likelihood = (format: Format): number =>
    explainers[format].likelihood(bytes[soundWrappingOf(bytes, format).payloadStart] ?? 0);
  let [best, furthest]: [Format, number] = [formats[0], -1];
  for (const format of formats.toSorted((left, right) => likelihood(right) - likelihood(left))) {
    try {
      for (const _ of explain(bytes, format));
      return format;
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      if (error.offset > furthest) [best, furthest] = [format, error.offset];
    }
  }
  return best;
}
