import type { Catalog, Format, Type } from "../../codegen/model/index.js";
import { explainJson } from "./json-rows.js";
import { explainMsgpack } from "./msgpack-rows.js";
import { explainProtobuf } from "./protobuf-rows.js";
import { Damage, type Row } from "./rows.js";
import { type Wrapping, wrappingOf } from "./wrapping.js";

export interface Explanation {
  format: Format;
  /** As far as the damage, if there is any. */
  rows: Row[];
  damage: Damage | undefined;
  /** Where the payload starts, after any envelope or header. */
  payloadStart: number;
  manifest: string | undefined;
}

const explainers = { protobuf: explainProtobuf, msgpack: explainMsgpack, json: explainJson };

export function explain(bytes: Uint8Array, format: Format, catalog: Catalog, root?: Type): Explanation {
  const rows: Row[] = [];
  let wrapping: Wrapping = { rows: [] };
  let payloadStart = 0;
  let damage: Damage | undefined;
  try {
    wrapping = wrappingOf(bytes, format);
    payloadStart = wrapping.rows.at(-1)?.end ?? 0;
    explainers[format](bytes.subarray(payloadStart), catalog, root, rows);
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    damage = new Damage(payloadStart + error.offset, error.message);
  }
  const placed = rows.map((row) => ({ ...row, start: payloadStart + row.start, end: payloadStart + row.end }));
  return { format, rows: [...wrapping.rows, ...placed], damage, payloadStart, manifest: wrapping.manifest };
}

/** Explains the payload in the format that makes sense of all of it, or else of the most. */
export function explainByGuess(bytes: Uint8Array, catalog: Catalog): Explanation {
  const asJson = explain(bytes, "json", catalog);
  const attempts = formatsByLikelihood(bytes[asJson.payloadStart] ?? 0).map((format) =>
    format === "json" ? asJson : explain(bytes, format, catalog),
  );
  const reach = ({ damage }: Explanation): number => damage?.offset ?? Infinity;
  return attempts.reduce((best, attempt) => (reach(attempt) > reach(best) ? attempt : best));
}

/** MessagePack's maps and arrays start with a byte that in Protobuf would be a field number above 15. */
function formatsByLikelihood(first: number): Format[] {
  if (first >= 0x80) return ["msgpack", "protobuf", "json"];
  return '{["'.includes(String.fromCharCode(first)) ? ["json", "protobuf", "msgpack"] : ["protobuf", "json", "msgpack"];
}
