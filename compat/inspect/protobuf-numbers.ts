import type { Reader } from "protobufjs/minimal.js";
import { isStringEnum, type ScalarType, scalar, scalars, type Type } from "../../codegen/model/index.js";
import { literalScalar, wireTypeOf, wireTypes } from "../../codegen/wire/index.js";
import type { Guide } from "./guide.js";

/** The scalar that a type travels as, if any. */
export function scalarOf(guide: Guide, type: Type | undefined): ScalarType | undefined {
  const core = guide.core(type);
  if (core?.kind === "scalar") return core;
  if (core?.kind === "literal") return literalScalar(core);
  const declaration = guide.declarationOf(core);
  return declaration?.kind === "enum" ? scalar(isStringEnum(declaration) ? "string" : "int32") : undefined;
}

export function readNumber(reader: Reader, wireType: number, guide: Guide, type: Type | undefined): string {
  const bits = wireType === wireTypes.fixed32 ? 32 : 64;
  const unsigned = readBits(reader, wireType);
  const declared = scalarOf(guide, type);
  if (!declared || wireTypeOf(guide.catalog, declared) !== wireType) {
    const signed = BigInt.asIntN(bits, unsigned);
    const note = type ? ", not the declared wire type" : "";
    if (wireType === wireTypes.varint) return `${signed} (varint${note})`;
    return `${asFloat(unsigned, bits)} or ${signed} (${bits} bits${note})`;
  }
  const { family, bounds: [least = 0n, most = 0n] = [] } = scalars[declared.name];
  if (family === "boolean") return String(unsigned !== 0n);
  if (family === "float") return guide.showNumber(type, asFloat(unsigned, bits));
  // Readers keep only as many bits as the type has.
  const width = most < 2n ** 32n ? 32 : 64;
  const kept = BigInt.asUintN(width, unsigned);
  if (guide.format.form(declared) === "zigzag") return String((kept >> 1n) ^ -(kept & 1n));
  return guide.showNumber(type, least < 0n ? BigInt.asIntN(width, kept) : kept);
}

function readBits(reader: Reader, wireType: number): bigint {
  if (wireType === wireTypes.fixed32) return BigInt(reader.fixed32());
  const { low, high } = wireType === wireTypes.varint ? reader.uint64() : reader.fixed64();
  return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
}

function asFloat(unsigned: bigint, bits: 32 | 64): number {
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, unsigned, true);
  if (bits === 64) return view.getFloat64(0, true);
  const float = view.getFloat32(0, true);
  const short = Number(float.toPrecision(7));
  return Math.fround(short) === float && float !== 0 ? short : float;
}
