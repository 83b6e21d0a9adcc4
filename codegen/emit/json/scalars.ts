import { integerBounds, is64Bit, isInteger, type MapType, type ScalarType, scalars } from "../../model/index.js";
import { type Encoding, isBare, wireFormats } from "../../wire/index.js";
import { builtIn, type Code, call, code, runtime as entries, join, type Part } from "../code/index.js";
import {
  type Access,
  numberChecks,
  rangeOf,
  readBy,
  reader,
  readThrough,
  type Scope,
  type Write,
  writeBy,
  writeThrough,
} from "../self-describing/index.js";
import { isProtoJson, runtime, runtimeCall } from "./scope.js";

const { support } = entries;
const wire = wireFormats.json;

function encodingOf(scope: Scope, type: ScalarType): Encoding<"json"> | "Unicode" {
  return type.name === "string" && isProtoJson(scope) ? "Unicode" : wire.encoding(type);
}

function isText(encoding: string): encoding is "String" | "Unicode" {
  return encoding === "String" || encoding === "Unicode";
}

/** The range of the integers that have no function of their own. */
function bounds(type: ScalarType): number[] {
  const { name } = type;
  return isInteger(name) && name !== "integer" && wire.encoding(type) === "Integer"
    ? integerBounds[name].map(Number)
    : [];
}

/** The function that checks a text of a special kind. */
function textCheck({ name }: ScalarType): Code | undefined {
  const { family, check } = scalars[name];
  return family === "text" && check ? support(`check${check}`) : undefined;
}

/** The function that reads a scalar, and its arguments. For size, numbers take the general way that the quick ones fall back on. */
function readerFor(scope: Scope, type: ScalarType): [callee: Code, ...parameters: Part[]] {
  const encoding = encodingOf(scope, type);
  const { name } = type;
  if (scope.unit.favoursSpeed) {
    return isText(encoding) ? [runtime(`scan${encoding}`)] : [runtime(`read${encoding}`), ...bounds(type)];
  }
  if (!isInteger(name)) return [runtime(encoding === "Double" ? "readDoubleText" : `read${encoding}`)];
  return [runtime(is64Bit(name) ? "readExactInteger" : "readWhole"), ...rangeOf(name)];
}

function writerFor(scope: Scope, type: ScalarType): Write {
  const encoding = encodingOf(scope, type);
  const isUnquoted = type.bare && is64Bit(type.name);
  const quick = writeBy(runtime(`write${encoding}`), ...bounds(type), isUnquoted && code`false`);
  if (scope.unit.favoursSpeed || isUnquoted) return quick;
  if (isText(encoding)) return writeBy(runtime("writeText"), encoding === "Unicode" && code`true`);
  const check = numberChecks[encoding];
  return check ? writeThrough(runtime(check), writeBy(runtime("printNumber"))) : quick;
}

export const scalar: Access<ScalarType> = {
  read(scope, type, { lenient }) {
    const check = textCheck(type);
    if (check) return readBy(runtime("readParsed"), check);
    const [callee, ...parameters] =
      type.name === "bool" && lenient ? [runtime("readLenientBool")] : readerFor(scope, type);
    const read =
      isBare(type) && !lenient
        ? { expression: call(callee, runtimeCall("bare", reader), ...parameters) }
        : readBy(callee, ...parameters);
    const changes = { number: support("toSafeNumber"), string: builtIn("String"), date: support("toDate") };
    return readThrough(type.representation && changes[type.representation], read);
  },
  write(scope, type) {
    const changes = { number: support("fromSafeNumber"), string: support("fromDigits"), date: support("fromDate") };
    const encoding = encodingOf(scope, type);
    const mustBeFinite = type.bare && (encoding === "Float" || encoding === "Double");
    const check = mustBeFinite ? support("checkFinite") : textCheck(type);
    return writeThrough(type.representation ? changes[type.representation] : check, writerFor(scope, type));
  },
};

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
  } else if (name !== "string") checked = call(name === "bool" ? runtime("boolKey") : support("checkUuid"), key);
  if (ignored.length > 0) checked = code`(${join(ignored, " || ")} ? undefined : ${checked ?? key})`;
  const check = checked && code`(key) => ${checked}`;
  if (direction === "read" && globs.length === 0 && isInteger(name) && wire.encoding(type.key) !== "Integer")
    return [check, runtime("readIntegerKey")];
  if (name !== "string") return [check];
  const isScanned = direction === "read" && scope.unit.favoursSpeed;
  const text = isProtoJson(scope)
    ? runtime(isScanned ? "scanUnicode" : `${direction}Unicode`)
    : isScanned && runtime("scanString");
  return text ? [check ?? code`undefined`, text] : [check];
}
