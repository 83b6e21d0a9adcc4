import { integerBounds, isInteger, type ScalarName } from "../../../model/index.js";
import { enumOf, isClosed } from "../facts.js";
import { findNamed } from "../nodes.js";
import { integerValue } from "../syntax/numbers.js";
import { abbreviate } from "../syntax/strings.js";
import type { Constant, EnumNode, FieldNode } from "../tree.js";

/** Where a constant is written. The three places differ in the spellings that they take. */
export type Dialect = "default" | "option" | "literal";

/** An integer is a bigint, a string or bytes are a byte string, and an enum value is its name. */
export type ConstantValue = boolean | number | bigint | string;

/** The value of `constant` in a scalar or enum field, if it fits there. */
export function constantValue(constant: Constant, field: FieldNode, dialect: Dialect): ConstantValue | undefined {
  const { type } = field;
  if (typeof type !== "string") {
    const node = enumOf(field);
    return node && enumValue(constant, node, dialect);
  }
  if (isInteger(type)) return wholeNumber(constant, integerBounds[type]);
  if (type === "bool") return booleanValue(constant, dialect);
  if (type === "float" || type === "double") return floatValue(constant, dialect);
  return constant.kind === "string" ? constant.text : undefined;
}

/** Completes "Write ...". */
export function describeFitting(field: FieldNode): string {
  const names = enumOf(field)?.values.map(({ name }) => name);
  if (names) return `one of ${names.slice(0, 12).join(", ")}${names.length > 12 ? ", ..." : ""}`;
  return typeof field.type === "string" ? describeScalar(field.type) : "a message in braces";
}

function describeScalar(type: ScalarName): string {
  if (isInteger(type)) return `a whole number from ${integerBounds[type].join(" to ")}`;
  if (type === "bool") return "true or false";
  return type === "float" || type === "double" ? "a number, inf or nan" : "a string in quotes";
}

export function showConstant({ kind, text, negative }: Constant): string {
  return kind === "string" ? "A string" : `${negative ? "-" : ""}${abbreviate(text)}`;
}

function wholeNumber({ kind, text, negative }: Constant, [min, max]: readonly [bigint, bigint]): bigint | undefined {
  if (kind !== "integer" || (negative && min === 0n)) return undefined;
  const value = negative ? -integerValue(text) : integerValue(text);
  return value >= min && value <= max ? value : undefined;
}

function booleanValue(constant: Constant, dialect: Dialect): boolean | undefined {
  const { kind, text, negative } = constant;
  if (kind === "string" || negative) return undefined;
  if (text === "true" || text === "false") return text === "true";
  if (dialect !== "literal") return undefined;
  const number = wholeNumber(constant, [0n, 1n]);
  if (number !== undefined) return number === 1n;
  return /^(True|t|False|f)$/.test(text) ? /^t/i.test(text) : undefined;
}

function floatValue({ kind, text, negative }: Constant, dialect: Dialect): number | undefined {
  const sign = negative ? -1 : 1;
  if (kind === "string") return undefined;
  if (kind === "identifier") {
    const word = dialect === "literal" ? text.toLowerCase().replace(/^infinity$/, "inf") : text;
    return word === "inf" ? sign * Number.POSITIVE_INFINITY : word === "nan" ? Number.NaN : undefined;
  }
  const isDecimal = kind === "float" || !/^0./.test(text);
  if (isDecimal) return sign * Number(text);
  const value = integerValue(text);
  return dialect === "literal" || value > integerBounds.uint64[1] ? undefined : sign * Number(value);
}

function enumValue(constant: Constant, node: EnumNode, dialect: Dialect): string | undefined {
  if (constant.kind === "identifier" && !constant.negative) {
    return findNamed(node.values, constant.text)?.name;
  }
  const number = dialect === "literal" ? wholeNumber(constant, integerBounds.int32) : undefined;
  if (number === undefined) return undefined;
  const declared = node.values.find((value) => value.number === Number(number));
  return declared?.name ?? (isClosed(node) ? undefined : String(number));
}
