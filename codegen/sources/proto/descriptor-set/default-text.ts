import { constantValue } from "../link/constants.js";
import type { FieldNode } from "../tree.js";

/** A field's default as protoc spells it in a descriptor. */
export function defaultText(field: FieldNode): string | undefined {
  const value = field.default && constantValue(field.default, field, "default");
  if (typeof value === "number") return floatText(value, field.type === "float");
  return field.type === "bytes" && typeof value === "string" ? escaped(value) : value?.toString();
}

const escapes = new Map([..."\n\r\t\"'\\"].map((byte, index) => [byte, `\\${"nrt\"'\\"[index]}`]));

function escaped(bytes: string): string {
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return bytes.replace(/[^ -~]|["'\\]/g, (byte) => escapes.get(byte) ?? octal(byte));
}

/** The shorter of two precisions, if it gives the value back. */
function floatText(written: number, isSingle: boolean): string {
  const round = isSingle ? Math.fround : Number;
  const value = round(written);
  if (Number.isNaN(value)) return "nan";
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const size = Math.abs(value);
  if (size === Number.POSITIVE_INFINITY) return `${sign}inf`;
  const short = general(size, isSingle ? 6 : 15);
  // protoc cannot read a subnormal float back.
  const isExact = round(Number(short)) === size && !(isSingle && size > 0 && size < 2 ** -126);
  return sign + (isExact ? short : general(size, isSingle ? 9 : 17));
}

/** C's `%g`. */
function general(size: number, precision: number): string {
  const [mantissa = "", power] = size.toExponential(precision - 1).split("e");
  const exponent = Number(power);
  const trimmed = (digits: string): string => (digits.includes(".") ? digits.replace(/\.?0*$/, "") : digits);
  if (exponent >= -4 && exponent < precision) return trimmed(size.toFixed(precision - 1 - exponent));
  return `${trimmed(mantissa)}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}
