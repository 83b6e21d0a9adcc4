import {
  integerBounds,
  is64Bit,
  isInteger,
  type MapType,
  type ScalarName,
  type ScalarType,
} from "../../model/index.js";
import { builtIn, type Code, call, code, join, type Part } from "../code/index.js";
import { support } from "../values/index.js";
import { json, runtimeCall, type Scope } from "./scope.js";

/** What the runtime calls each scalar after `read` and `write`. */
const runtimeNames: Record<ScalarName, string> = {
  bool: "Bool",
  int8: "Integer",
  int16: "Integer",
  uint8: "Integer",
  uint16: "Integer",
  integer: "Integer",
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
  float: "Float",
  double: "Double",
  number: "Number",
  string: "String",
  uuid: "String",
  decimal: "String",
  bytes: "Bytes",
  timestamp: "Timestamp",
  datetimeoffset: "DateTimeOffset",
  duration: "Duration",
};

const textChecks: Partial<Record<ScalarName, string>> = { uuid: "checkUuid", decimal: "checkDecimal" };

function runtimeName(scope: Scope, { name }: ScalarType): string {
  return name === "string" && scope.isProtoJson ? "Unicode" : runtimeNames[name];
}

/** The range of the integers that have no function of their own. */
function bounds({ name }: ScalarType): Part[] {
  return isInteger(name) && /(8|16)$/.test(name) ? integerBounds[name].map(Number) : [];
}

export function isBare({ name, bare }: ScalarType): boolean {
  return bare === true || name === "integer" || name === "number";
}

export function readScalar(scope: Scope, type: ScalarType, lenient: boolean): Code {
  const check = textChecks[type.name];
  if (check) return runtimeCall("readParsed", code`reader`, support(check));
  const reader = isBare(type) && !lenient ? runtimeCall("bare", code`reader`) : code`reader`;
  const name = type.name === "bool" && lenient ? "LenientBool" : runtimeName(scope, type);
  const value = runtimeCall(`read${name}`, reader, ...bounds(type));
  if (!type.representation) return value;
  const changes = { number: support("toSafeNumber"), string: builtIn("String"), date: support("toDate") };
  return call(changes[type.representation], value);
}

export function writeScalar(scope: Scope, type: ScalarType, value: Code): Code {
  const changes = { number: "fromSafeNumber", string: "fromDigits", date: "fromDate" };
  const mustBeFinite = type.bare && (type.name === "float" || type.name === "double");
  const change = type.representation
    ? changes[type.representation]
    : mustBeFinite
      ? "checkFinite"
      : textChecks[type.name];
  const wire = change ? call(support(change), value) : value;
  const unquoted = type.bare && is64Bit(type.name) && code`false`;
  return runtimeCall(`write${runtimeName(scope, type)}`, code`writer`, wire, ...bounds(type), unquoted);
}

/** The arguments that follow the function for a map's values: a check of its keys, and the function for their text. */
export function keyArguments(scope: Scope, type: MapType, direction: "read" | "write"): Part[] {
  const { name } = type.key;
  const key = code`key`;
  const globs = direction === "read" ? (type.ignoreKeys ?? []) : [];
  const ignored = globs.map((glob) => runtimeCall("matchesGlob", key, ...glob.split("*")));
  let checked: Code | undefined;
  if (isInteger(name)) {
    const [minimum, maximum] = integerBounds[name];
    checked = runtimeCall(minimum < 0n ? "signedKey" : "unsignedKey", key, (maximum - minimum).toString(2).length);
  } else if (name !== "string") checked = call(name === "bool" ? json.runtime("boolKey") : support("checkUuid"), key);
  if (ignored.length > 0) checked = code`(${join(ignored, " || ")} ? undefined : ${checked ?? key})`;
  const check = checked && code`(key) => ${checked}`;
  if (direction === "read" && globs.length === 0 && /(32|64)$/.test(name))
    return [check, json.runtime("readIntegerKey")];
  return name === "string" && scope.isProtoJson
    ? [check ?? code`undefined`, json.runtime(`${direction}Unicode`)]
    : [check];
}
