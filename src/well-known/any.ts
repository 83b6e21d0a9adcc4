import type { Bytes, Codec, DecodeOptions, EncodeOptions, TypeRegistry } from "../codec.js";
import { DecodeError } from "../errors.js";

/** What every generated `google.protobuf.Any` has. */
interface Packed {
  readonly typeUrl: string;
  readonly value: Uint8Array;
}

/** A value as a `google.protobuf.Any`. `codec` is its type's Protobuf codec. */
export function packAny<Value>(
  codec: Codec<Value>,
  value: NoInfer<Value>,
  options?: EncodeOptions,
): { typeUrl: string; value: Bytes } {
  return { typeUrl: `type.googleapis.com/${codec.typeName}`, value: checked(codec).encode(value, options) };
}

/** The contents of an `Any`, or undefined if they are of another type. */
export function unpackAny<Value>(any: Packed, codec: Codec<Value>, options?: DecodeOptions): Value | undefined;
/** The contents of an `Any`, and their type. Throws a DecodeError if the registry lacks that type. */
export function unpackAny(
  any: Packed,
  types: TypeRegistry,
  options?: DecodeOptions,
): { typeName: string; value: unknown };
export function unpackAny(any: Packed, source: Codec<unknown> | TypeRegistry, options?: DecodeOptions): unknown {
  const typeName = any.typeUrl.slice(any.typeUrl.lastIndexOf("/") + 1);
  if (isCodec(source)) return checked(source).typeName === typeName ? source.decode(any.value, options) : undefined;
  const codec = Object.hasOwn(source, typeName) && source[typeName]?.protobuf;
  if (codec) return { typeName, value: codec.decode(any.value, options) };
  throw new DecodeError("unresolved_type", "Any", `the registry has no type ${JSON.stringify(typeName)}`, 0);
}

function isCodec(source: Codec<unknown> | TypeRegistry): source is Codec<unknown> {
  return typeof source.decode === "function";
}

function checked<Value>(codec: Codec<Value>): Codec<Value> {
  if (codec.format === "protobuf") return codec;
  throw new TypeError(`An Any holds Protobuf in every format. Import the codec of ${codec.typeName} from .protobuf.`);
}
