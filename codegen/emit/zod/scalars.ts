import { type IntegerName, integerBounds, is64Bit, isInteger, type ScalarType } from "../../model/index.js";
import { builtIn, type Code, code } from "../code/index.js";
import { support } from "../values/index.js";
import { bigintChecks, numberChecks, stringSchema, z } from "./checks.js";

const digits = code`${z}.string().regex(/^(0|-?[1-9]\\d*)$/)`;
const instant = code`seconds: ${z}.int64(), nanos: ${z}.int().min(0).max(999_999_999)`;

export function scalarSchema(type: ScalarType, assertsFormat: boolean): Code {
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
      return code`${z}.union([${finite}, ${z}.nan(), ${z}.literal([Infinity, -Infinity])])`;
    }
    case "string":
      return stringSchema(constraints, assertsFormat);
    case "bytes":
      return code`${z}.instanceof(${builtIn("Uint8Array")})`;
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
        seconds: ${z}.int64(),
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
  if (is64Bit(name) && representation !== "number") {
    const schema = code`${z}.${isSigned ? code`int64` : code`uint64`}()${bigintChecks(constraints)}`;
    return representation === "string" ? asDigits("BigInt", schema) : schema;
  }
  const checks = numberChecks(constraints);
  if (name.endsWith("32")) return code`${z}.${isSigned ? code`int32` : code`uint32`}()${checks}`;
  if (is64Bit(name) || name === "integer") return code`${z}.int()${!isSigned && code`.min(0)`}${checks}`;
  return code`${z}.int().min(${Number(minimum)}).max(${Number(maximum)})${checks}`;
}

function asDigits(parse: "BigInt" | "Number", parsed: Code): Code {
  return code`${digits}.superRefine(${support("refineConverted")}(${builtIn(parse)}, ${parsed}))`;
}
