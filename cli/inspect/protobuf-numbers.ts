import type { Reader } from "protobufjs/minimal.js";
import { type Catalog, isInteger, isStringEnum, type ScalarName, type Type } from "../../codegen/model/index.js";
import { declarationOf, plainType, showNumber } from "./rows.js";

export const wireTypes = { varint: 0, fixed64: 1, lengthDelimited: 2, startGroup: 3, endGroup: 4, fixed32: 5 } as const;

function scalarNameOf(catalog: Catalog, type: Type | undefined): ScalarName | undefined {
  const declaration = declarationOf(catalog, type);
  if (declaration?.kind === "enum") return isStringEnum(declaration) ? "string" : "int32";
  const plain = plainType(catalog, type);
  return plain?.kind === "scalar" ? plain.name : undefined;
}

/** The wire type of a number, and undefined for anything else. */
export function wireTypeOf(catalog: Catalog, type: Type | undefined): number | undefined {
  const name = scalarNameOf(catalog, type);
  if (name === undefined) return undefined;
  if (name === "float" || name.endsWith("fixed32")) return wireTypes.fixed32;
  if (name === "double" || name === "number" || name.endsWith("fixed64")) return wireTypes.fixed64;
  return name === "bool" || isInteger(name) ? wireTypes.varint : undefined;
}

export function readNumber(reader: Reader, wireType: number, catalog: Catalog, type: Type | undefined): string {
  const bits = wireType === wireTypes.fixed32 ? 32 : 64;
  const unsigned = readBits(reader, wireType);
  const signed = BigInt.asIntN(bits, unsigned);
  const name = wireTypeOf(catalog, type) === wireType ? scalarNameOf(catalog, type) : undefined;
  if (name === undefined) {
    const note = type && plainType(catalog, type)?.kind !== "literal" ? ", not the declared wire type" : "";
    if (wireType === wireTypes.varint) return `${signed} (varint${note})`;
    return `${asFloat(unsigned, bits)} or ${signed} (${bits} bits${note})`;
  }
  if (name === "bool") return String(unsigned !== 0n);
  if (!isInteger(name)) return showNumber(catalog, type, asFloat(unsigned, bits));
  if (name.startsWith("sint")) return String((unsigned >> 1n) ^ -(unsigned & 1n));
  const width = name === "integer" || name.endsWith("64") ? 64 : 32;
  return showNumber(
    catalog,
    type,
    /^(uint|fixed)/.test(name) ? BigInt.asUintN(width, unsigned) : BigInt.asIntN(width, unsigned),
  );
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
