import { createRequire } from "node:module";
import {
  type IntegerName,
  integerBounds,
  isInteger,
  type Rule,
  type ScalarName,
  type ScalarType,
  valueKind,
} from "../../model/index.js";
import { code, literal } from "../code/index.js";
import type { Assertion } from "./ajv.js";
import { type Constants, jsonLiteral } from "./constants.js";
import { runtime } from "./symbols.js";

// The keywords that the runtime checks in Ajv's place.

const numberTests = [
  ["minimum", "isAtLeast"],
  ["maximum", "isAtMost"],
  ["exclusiveMinimum", "isAbove"],
  ["exclusiveMaximum", "isBelow"],
  ["multipleOf", "isMultiple"],
] as const;

export function numberAssertions(rule: Rule): Assertion[] {
  return numberTests.flatMap(([keyword, test]) => {
    const limit = rule[keyword];
    return limit === undefined
      ? []
      : { keyword, test: runtime(test), parameters: [limit], details: code`limit:${limit}` };
  });
}

export function typeAssertion(types: string[]): Assertion {
  return { keyword: "type", test: runtime("hasType"), parameters: types, details: code`type:${jsonLiteral(types)}` };
}

/** The scalars that have a rule of their own, or a case in the runtime's `holds`, which passes any other. */
type Held =
  | IntegerName
  | "bool"
  | "float"
  | "double"
  | "number"
  | "string"
  | "bytes"
  | "uuid"
  | "decimal"
  | "timestamp"
  | "datetimeoffset"
  | "duration";

export function scalarAssertion(type: ScalarType): Assertion {
  const kind = valueKind(type);
  const { name } = type;
  const isWide = isInteger(name) && kind !== "number";
  const parameters = isWide
    ? [kind === "string" && !type.bare ? "digits" : "bigint", ...integerBounds[name].map(literal)]
    : [kind === "date" ? kind : (name satisfies Held)];
  const described = isWide || kind === "date" ? `${name} (as a ${kind})` : name;
  return { keyword: "type", test: runtime("holds"), parameters, details: code`type:${described}` };
}

const dotnetTypes: Partial<Record<ScalarName, string>> = {
  decimal: "decimal",
  timestamp: "DateTime",
  datetimeoffset: "DateTimeOffset",
};

/** What the runtime's `fitsDotnet` calls the type, and what .NET does, if its range there is narrower. */
export function dotnetRangeOf(type: ScalarType): { kind: string; name: string } | undefined {
  const name = dotnetTypes[type.name];
  return name ? { kind: valueKind(type) === "date" ? "date" : type.name, name } : undefined;
}

export function dotnetAssertions(type: ScalarType): Assertion[] {
  const range = dotnetRangeOf(type);
  if (!range) return [];
  return [
    { keyword: "dotnet", test: runtime("fitsDotnet"), parameters: [range.kind], details: code`type:${range.name}` },
  ];
}

const formatTests = new Map<string, Parameters<typeof runtime>[0]>([
  ["date", "isDate"],
  ["time", "isTime"],
  ["date-time", "isDateTime"],
  ["regex", "isRegex"],
]);

const patternFormats = new Set(
  "duration email hostname ipv4 ipv6 json-pointer relative-json-pointer uri uri-reference uri-template uuid".split(" "),
);

/** An unknown format asserts nothing. */
export function formatAssertions(format: string, constants: Constants): Assertion[] {
  const fault = { keyword: "format", details: code`format:${format}` };
  const test = formatTests.get(format);
  if (test) return [{ ...fault, test: runtime(test), parameters: [] }];
  if (!patternFormats.has(format)) return [];
  const { fullFormats } = createRequire(import.meta.url)("ajv-formats/dist/formats.js");
  const pattern = constants.pattern(fullFormats[format === "uri" ? "uri-reference" : format] as RegExp);
  return [{ ...fault, test: runtime(format === "uri" ? "isUri" : "matches"), parameters: [pattern] }];
}
