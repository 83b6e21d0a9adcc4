import type { Catalog, Format, Type } from "../../codegen/model/index.js";
import { explainJson } from "./json-rows.js";
import { explainMsgpack } from "./msgpack-rows.js";
import { explainProtobuf } from "./protobuf-rows.js";
import { Damage, type Row } from "./rows.js";

export interface Explanation {
  format: Format;
  /** As far as the damage, if there is any. */
  rows: Row[];
  damage?: Damage;
}

const explainers = { protobuf: explainProtobuf, msgpack: explainMsgpack, json: explainJson };

export function explain(bytes: Uint8Array, format: Format, catalog: Catalog, root?: Type): Explanation {
  const rows: Row[] = [];
  try {
    explainers[format](bytes, catalog, root, rows);
    return { format, rows };
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    return { format, rows, damage: error };
  }
}

/** Explains the payload in the format that makes sense of all of it, or else of the most. */
export function explainByGuess(bytes: Uint8Array, catalog: Catalog, root?: Type): Explanation {
  const attempts = formatsByLikelihood(bytes).map((format) => explain(bytes, format, catalog, root));
  const reach = ({ damage }: Explanation): number => damage?.offset ?? Infinity;
  return attempts.reduce((best, attempt) => (reach(attempt) > reach(best) ? attempt : best));
}

/** MessagePack's maps and arrays start with a byte that in Protobuf would be a field number above 15. */
function formatsByLikelihood([first = 0]: Uint8Array): Format[] {
  if (first >= 0x80) return ["msgpack", "protobuf", "json"];
  return '{["'.includes(String.fromCharCode(first)) ? ["json", "protobuf", "msgpack"] : ["protobuf", "json", "msgpack"];
}
