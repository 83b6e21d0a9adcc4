import {
  type Catalog,
  type Enum,
  integerBounds,
  is64Bit,
  isInteger,
  type Json,
  type ScalarType,
  type Type,
} from "../../model/index.js";
import { didYouMean } from "../document/index.js";
import type { Place } from "./place.js";

/** A field's default in the form that the model holds, or undefined once it is reported. */
export function lowerDefault(value: Json, declared: Type, place: Place, catalog: Catalog): Json | undefined {
  const type = catalog.resolve(declared);
  const declaration = catalog.declarationOf(type);
  if (declaration?.kind === "enum") return enumDefault(value, declaration, place);
  const alias = declared.kind === "reference" ? catalog.get(declared.id) : undefined;
  const constant = alias?.kind === "alias" && alias.constants?.find(({ name }) => name === value);
  if (constant) return lowerDefault(constant.value, type, place, catalog);
  switch (type.kind) {
    case "any":
      return value;
    case "nullable":
      return value === null ? null : lowerDefault(value, type.type, place, catalog);
    case "scalar":
      return scalarDefault(value, type, place);
    case "list":
      if (!Array.isArray(value)) return mismatch(place, "a list");
      return value.map((item, index) => lowerDefault(item, type.item, place.at(index), catalog) ?? null);
    case "map": {
      if (typeof value !== "object" || value === null || Array.isArray(value)) return mismatch(place, "an object");
      const entries = Object.entries(value).map(([key, item]) => [
        String(scalarDefault(type.key.name === "bool" ? (booleans.get(key) ?? key) : key, type.key, place.at(key))),
        lowerDefault(item, type.value, place.at(key), catalog) ?? null,
      ]);
      return Object.fromEntries(entries);
    }
    default:
      return cannotHaveOne(place);
  }
}

const booleans = new Map([true, false].map((value) => [String(value), value]));

function mismatch(place: Place, expected: string): undefined {
  return place.valueError(`This default must be ${expected}.`, "Change it, or the type of the field.");
}

function cannotHaveOne(place: Place): undefined {
  return place.valueError(
    "Messages, unions and times cannot have a default.",
    "Remove it, or use an afterDecode hook.",
  );
}

function enumDefault(value: Json, { fullName, values }: Enum, place: Place): Json | undefined {
  const member = values.find((entry) => entry.value === value) ?? values.find(({ name }) => name === value);
  // An enum without values has an error of its own.
  if (member || values.length === 0) return member?.value;
  const names = values.map(({ name }) => name);
  const remedy = didYouMean(String(value), names) ?? `Its members are ${names.join(", ")}.`;
  return place.valueError(`${fullName} has no member ${JSON.stringify(value)}.`, remedy);
}

function scalarDefault(value: Json, { name }: ScalarType, place: Place): Json | undefined {
  const text = (pattern: RegExp, expected: string): string | undefined =>
    typeof value === "string" && pattern.test(value) ? value : mismatch(place, expected);
  if (isInteger(name)) {
    const [minimum, maximum] = integerBounds[name];
    const digits = typeof value === "object" ? "" : String(value);
    const isExact = /^-?\d{1,20}$/.test(digits) && (typeof value === "string" || Number.isSafeInteger(value));
    const integer = isExact ? BigInt(digits) : place.file.document.bigIntegerAt(place.path);
    if (integer !== undefined && integer >= minimum && integer <= maximum) {
      return is64Bit(name) ? String(integer) : Number(integer);
    }
    return mismatch(place, `an integer from ${minimum} to ${maximum}`);
  }
  switch (name) {
    case "bool":
      return typeof value === "boolean" ? value : mismatch(place, "true or false");
    case "float":
    case "double":
    case "number":
      if (typeof value !== "number") return text(/^(NaN|-?Infinity)$/, 'a number, "NaN", "Infinity" or "-Infinity"');
      if (name === "float" && !Number.isFinite(Math.fround(value)))
        return mismatch(place, "within the range of a float");
      return Object.is(value, -0) ? "-0" : value;
    case "string":
      return text(/^/, "a string");
    case "bytes":
      return text(/^([A-Za-z\d+/]{4})*([A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/, "a string of base64");
    case "uuid":
      return text(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i, "a UUID")?.toLowerCase();
    case "decimal":
      return text(/^-?\d+(\.\d+)?$/, 'a decimal in quotes, such as "1.50"');
    case "timestamp":
    case "datetimeoffset":
    case "duration":
      return cannotHaveOne(place);
  }
}
