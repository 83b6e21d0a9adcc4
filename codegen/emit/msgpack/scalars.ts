import { integerBounds, is64Bit, isInteger, type ScalarType } from "../../model/index.js";
import { type Encoding, wireFormats } from "../../wire/index.js";
import { builtIn, type Code, call, code, runtime as entries } from "../code/index.js";
import type { Unit } from "../codec/index.js";
import {
  type Access,
  numberChecks,
  type Read,
  rangeOf,
  readBy,
  readThrough,
  type Write,
  writeBy,
  writeThrough,
} from "../self-describing/index.js";
import { runtime } from "./names.js";

const { support } = entries;

/** The encoding, and the bounds that `Integer` takes. A 64-bit integer that appears as a number never becomes a bigint. */
function formOf(type: ScalarType): [encoding: Encoding<"msgpack">, ...bounds: number[]] {
  const encoding = wireFormats.msgpack.encoding(type);
  if (!isInteger(type.name)) return [encoding];
  const [minimum, maximum] = integerBounds[type.name];
  if (type.representation === "number") return minimum < 0n ? ["SafeInteger"] : ["Integer", 0, Number.MAX_SAFE_INTEGER];
  return encoding === "Integer" ? [encoding, Number(minimum), Number(maximum)] : [encoding];
}

// For size, a scalar takes the general way that the quick functions fall back on.

export function readScalar({ favoursSpeed }: Unit, type: ScalarType): Read {
  const [encoding, ...bounds] = formOf(type);
  const quick = readBy(runtime(`read${encoding}`), ...bounds);
  if (favoursSpeed) return quick;
  if (encoding === "String") return readBy(runtime("readText"));
  if (encoding === "Bytes") return readBy(runtime("readBinary"));
  if (encoding === "Double") return readBy(runtime("readNumeric"));
  if (!isInteger(type.name) || type.representation === "number") return quick;
  return readBy(runtime(is64Bit(type.name) ? "readExactInteger" : "readWhole"), ...rangeOf(type.name));
}

export function writeScalar({ favoursSpeed }: Unit, type: ScalarType): Write {
  const [encoding, ...bounds] = formOf(type);
  const quick = writeBy(runtime(`write${encoding}`), ...bounds);
  if (favoursSpeed) return quick;
  if (encoding === "String") return writeBy(runtime("writeText"));
  const check = numberChecks[encoding];
  if (check === "checkDouble") return writeBy(runtime("printDouble"));
  return check ? writeThrough(runtime(check), writeBy(runtime("printInteger"))) : quick;
}

export const scalar: Access<ScalarType> = {
  read({ unit, subject }, type) {
    const isPartial = subject.kind === "message" && unit.passedOver(subject)?.length;
    if (unit.favoursSpeed && isPartial && type.name === "string") return readBy(runtime("readLoneString"));
    const changes = { string: builtIn("String"), date: support("toDate"), number: undefined };
    return readThrough(type.representation && changes[type.representation], readScalar(unit, type));
  },
  write({ unit }, type) {
    const changes = { string: support("fromDigits"), date: support("fromDate"), number: undefined };
    return writeThrough(type.representation && changes[type.representation], writeScalar(unit, type));
  },
};

/** The function that reads or writes a map's keys, which are strings in the value. */
export function keyFunction(direction: "read" | "write", type: ScalarType): Code {
  const { name } = type;
  if (!isInteger(name))
    return runtime(`${direction}${name === "bool" ? "BoolKey" : wireFormats.msgpack.encoding(type)}`);
  const parameters = direction === "read" ? code`reader` : code`writer, key`;
  return code`(${parameters}) => ${call(runtime(`${direction}IntegerKey`), parameters, ...integerBounds[name])}`;
}
