import { integerBounds, isInteger, type ScalarName, type ScalarType } from "../../model/index.js";
import { builtIn, type Code, call, code } from "../code/index.js";
import { support } from "../values/index.js";
import { runtime } from "./unit.js";

/** What follows `read` and `write` in the runtime's names. `Integer` also takes the bounds. */
const suffixes: Record<ScalarName, string> = {
  bool: "Bool",
  int8: "Integer",
  int16: "Integer",
  uint8: "Integer",
  uint16: "Integer",
  int32: "Int32",
  sint32: "Int32",
  sfixed32: "Int32",
  uint32: "Uint32",
  fixed32: "Uint32",
  int64: "Int64",
  sint64: "Int64",
  sfixed64: "Int64",
  uint64: "Uint64",
  fixed64: "Uint64",
  integer: "SafeInteger",
  float: "Float",
  double: "Double",
  number: "Number",
  string: "String",
  bytes: "Bytes",
  uuid: "Uuid",
  decimal: "Decimal",
  timestamp: "Timestamp",
  datetimeoffset: "DateTimeOffset",
  duration: "Duration",
};

type Direction = "read" | "write";

/** The runtime's function for the scalar, if it needs nothing around it. */
export function scalarFunction(direction: Direction, { name, representation }: ScalarType): Code | undefined {
  return representation || suffixes[name] === "Integer" ? undefined : runtime(direction + suffixes[name]);
}

/** The suffix and the bounds. A 64-bit integer that appears as a number never becomes a bigint. */
function formOf({ name, representation }: ScalarType): [suffix: string, ...bounds: number[]] {
  if (!isInteger(name)) return [suffixes[name]];
  const [minimum, maximum] = integerBounds[name];
  if (representation === "number") return minimum < 0n ? ["SafeInteger"] : ["Integer", 0, Number.MAX_SAFE_INTEGER];
  return suffixes[name] === "Integer" ? ["Integer", Number(minimum), Number(maximum)] : [suffixes[name]];
}

export function readScalar(type: ScalarType): Code {
  const [suffix, ...bounds] = formOf(type);
  const wire = call(runtime(`read${suffix}`), code`reader`, ...bounds);
  if (type.representation === "string") return call(builtIn("String"), wire);
  return type.representation === "date" ? call(support("toDate"), wire) : wire;
}

export function writeScalar(type: ScalarType, value: Code): Code {
  const [suffix, ...bounds] = formOf(type);
  const change = type.representation === "string" ? "fromDigits" : type.representation === "date" && "fromDate";
  return call(runtime(`write${suffix}`), code`writer`, change ? call(support(change), value) : value, ...bounds);
}

/** The function that reads or writes a map's keys, which are strings in the value. */
export function keyFunction(direction: Direction, { name }: ScalarType): Code {
  if (!isInteger(name)) return runtime(direction + (name === "bool" ? "BoolKey" : suffixes[name]));
  const parameters = direction === "read" ? code`reader` : code`writer, key`;
  return code`(${parameters}) => ${call(runtime(`${direction}IntegerKey`), parameters, ...integerBounds[name])}`;
}
