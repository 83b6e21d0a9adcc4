import type { Codec, DecodeOptions, EncodeOptions } from "../codec.js";
import { DecodeError, EncodeError } from "../errors.js";
import { decode, encode, readFreeForm, writeFreeForm } from "../json/index.js";
import { setOwn } from "../support/objects.js";
import type { JsonValue } from "../values.js";

/** The codec has its own limits, and counts a message as one level where JSON may need two. */
const unlimited = { maxDepth: 10_000 };

/** A value as plain JSON data. `codec` is its type's JSON codec. */
export function toJson<Value>(codec: Codec<Value>, value: NoInfer<Value>, options?: EncodeOptions): JsonValue {
  const json = decode(codec.typeName, readFreeForm, checked(codec).encode(value, options), unlimited);
  return withoutBigints(json, nameOf(codec));
}

/** The value that plain JSON data stands for, checked as `codec` checks text. */
export function fromJson<Value>(codec: Codec<Value>, json: unknown, options?: DecodeOptions): Value {
  checked(codec);
  let bytes: Uint8Array;
  try {
    bytes = encode(nameOf(codec), writeFreeForm, json, unlimited);
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    throw new DecodeError(error.code, error.path, error.message.slice(error.path.length + 2), 0);
  }
  return codec.decode(bytes, options);
}

/** A long number is kept if it prints as it was written. `JSON.parse` would round any other in silence. */
function withoutBigints(json: unknown, path: string): JsonValue {
  if (typeof json === "bigint") {
    if (String(Number(json)) === String(json)) return Number(json);
    throw new EncodeError("out_of_range", path, `a JSON object cannot hold ${json} exactly; only its text can`);
  }
  for (const [key, part] of typeof json === "object" && json !== null ? Object.entries(json) : []) {
    if (typeof part !== "object" && typeof part !== "bigint") continue;
    setOwn(json as object, key, withoutBigints(part, Array.isArray(json) ? `${path}[${key}]` : `${path}.${key}`));
  }
  return json as JsonValue;
}

function nameOf({ typeName }: { typeName: string }): string {
  return typeName.slice(typeName.lastIndexOf(".") + 1);
}

function checked<Value>(codec: Codec<Value>): Codec<Value> {
  if (codec.format === "json") return codec;
  throw new TypeError(`Expected a JSON codec. Import the codec of ${codec.typeName} from .json.`);
}
