import { type IntegerName, integerBounds, is64Bit, isInteger, type ScalarType } from "../../model/index.js";
import { builtIn, type Code, code, runtime } from "../code/index.js";
import { dotnetRangeOf } from "../validate/assertions.js";
import { support } from "../values/index.js";
import { bigintChecks, describedAs, numberChecks, stringSchema, z } from "./checks.js";

const digits = code`${z}.string().regex(/^(0|-?[1-9]\\d*)$/)`;
const seconds = describedAs(code`${z}.int64()`, code`${z}.int()`);
const instant = code`seconds: ${seconds}, nanos: ${z}.int().min(0).max(999_999_999)`;

export const bytesSchema = describedAs(
  code`${z}.custom<${builtIn("Uint8Array")}>(${runtime.validate("isBytes")}, "Invalid input: expected Uint8Array")`,
  code`${z}.base64()`,
);

export function scalarSchema(type: ScalarType, assertsFormat: boolean, dotnetRanges = false): Code {
  const range = dotnetRanges && dotnetRangeOf(type);
  const fits = range && code`(value) => ${runtime.validate("fitsDotnet")}(value, ${range.kind})`;
  const refinement = range && code`.refine(${fits}, ${`Must be in the range of .NET's ${range.name}`})`;
  const schema = code`${unrefined(type, assertsFormat)}${refinement}`;
  return type.representation === "date" ? describedAs(schema, code`${z}.iso.datetime()`) : schema;
}

function unrefined(type: ScalarType, assertsFormat: boolean): Code {
  const { name, constraints } = type;
  if (isInteger(name)) return integerSchema(name, type);
  switch (name) {
    case "bool":
      return code`${z}.boolean()`;
    case "number":
      return code`${z}.number()${numberChecks(constraints)}`;
    case "float":
    case "double": {
      // Zod's numbers are finite.
      const finite = code`${z}.${name === "float" ? code`float32` : code`number`}()${numberChecks(constraints)}`;
      return describedAs(code`${z}.union([${finite}, ${z}.nan(), ${z}.literal([Infinity, -Infinity])])`, finite);
    }
    case "string":
      return stringSchema(constraints, assertsFormat);
    case "bytes":
      return bytesSchema;
    case "uuid":
      return code`${z}.guid()`;
    case "decimal":
      return code`${z}.string().regex(/^-?\\d+(\\.\\d+)?$/)`;
    case "timestamp":
      return type.representation ? code`${z}.date()` : code`${z}.object({ ${instant} })`;
    case "datetimeoffset":
      return code`${z}.object({ ${instant}, offsetMinutes: ${z}.int().min(-840).max(840) })`;
    case "duration":
      return code`${z}.object({
        seconds: ${seconds},
        nanos: ${z}.int().min(-999_999_999).max(999_999_999),
      }).refine((value) => ${builtIn("Number")}(value.seconds) * value.nanos >= 0, "Seconds and nanos differ in sign")`;
  }
}

/** In a value, every key is its string form. */
export function keySchema(key: ScalarType): Code {
  if (key.name === "bool") return code`${z}.string().regex(/^(true|false)$/)`;
  if (!isInteger(key.name)) return scalarSchema(key, false);
  return asDigits(is64Bit(key.name) ? "BigInt" : "Number", integerSchema(key.name, { kind: "scalar", name: key.name }));
}

function integerSchema(name: IntegerName, { representation, constraints }: ScalarType): Code {
  const [minimum, maximum] = integerBounds[name];
  const isSigned = minimum < 0n;
  const checks = numberChecks(constraints);
  const asNumber = code`${z}.int()${!isSigned && code`.min(0)`}${checks}`;
  if (is64Bit(name) && representation !== "number") {
    const schema = code`${z}.${isSigned ? code`int64` : code`uint64`}()${bigintChecks(constraints)}`;
    return representation === "string" ? asDigits("BigInt", schema) : describedAs(schema, asNumber);
  }
  if (maximum - minimum === 2n ** 32n - 1n) return code`${z}.${isSigned ? code`int32` : code`uint32`}()${checks}`;
  if (is64Bit(name) || name === "integer") return asNumber;
  return code`${z}.int().min(${Number(minimum)}).max(${Number(maximum)})${checks}`;
}

function asDigits(parse: "BigInt" | "Number", parsed: Code): Code {
  return code`${digits}.superRefine(${support("refineConverted")}(${builtIn(parse)}, ${parsed}))`;
}
