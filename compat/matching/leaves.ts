import {
  type Enum,
  type EnumValue,
  type Field,
  isStringEnum,
  type ScalarName,
  zeroMember,
} from "../../codegen/model/index.js";
import type { DateTimeOffset } from "../../src/values.js";
import { remember } from "../maps.js";
import { scalarDefault, scalarEdges } from "../values/scalars.js";
import { isProperties, type Shape, type ShapeOf, type Shapes } from "../values/shapes.js";
import { type Exchange, textOf } from "./exchange.js";

/** A representation changes the zero value of a scalar, and not what that means. */
const zeros = new Map<ScalarName, string | undefined>();
const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Whether two values without parts mean the same: 5 and 5n, true and 1, text and its UTF-8, a Date and its seconds. */
export function sameLeaf(exchange: Exchange, writer: Shape, reader: Shape, wrote: unknown, read: unknown): boolean {
  if (writer.kind === "enum" && reader.kind === "enum") return sameMember(exchange, writer, reader, wrote, read);
  // JSON holds the shortest digits that give the float back, which a double reads as they stand.
  if (writer.kind === "scalar" && writer.name === "float" && typeof read === "number") {
    return Object.is(Math.fround(read) + 0, (wrote as number) + 0);
  }
  if (
    writer.kind === "scalar" &&
    reader.kind === "scalar" &&
    movedConstants(writer, reader).some(({ value }) => value === String(wrote))
  )
    return false;
  if (wrote === read) return true;
  const meanings = meaningsOf(writer, wrote);
  return meaningsOf(reader, read).some((meaning) => meanings.includes(meaning));
}

/** The writer's named values of a wide enum that the reader has under another number. */
export function movedConstants({ constants = [] }: ShapeOf<"scalar">, reader: ShapeOf<"scalar">): typeof constants {
  return constants.filter(({ name, value }) =>
    reader.constants?.some((other) => other.name === name && other.value !== value),
  );
}

function sameMember(exchange: Exchange, writer: Enum, reader: Enum, wrote: unknown, read: unknown): boolean {
  const partners = partnersOf(exchange, writer, reader, wrote);
  if (partners.length > 0) return partners.some(({ value }) => value === read);
  if (isSetAside(exchange, writer, reader, wrote)) return true;
  const isUndeclared = !reader.values.some(({ value }) => value === read);
  return isUndeclared && meaningsOf(writer, wrote).includes(String(read));
}

function partnersOf(exchange: Exchange, writer: Enum, reader: Enum, wrote: unknown): EnumValue[] {
  const { partners } = exchange.members(writer, reader);
  return writer.values.filter(({ value }) => value === wrote).flatMap((member) => partners.get(member) ?? []);
}

/**
 * Whether this is a new name that an older enum of numbers does not know, which a text keeps among the unknown data.
 * That passes with the older reader. The same for a name that was removed would last as long as the data does.
 */
export function isSetAside(exchange: Exchange, writer: Shape, reader: Shape, wrote: unknown): boolean {
  if (!exchange.wire.isText || exchange.direction === "backward" || writer.kind !== "enum" || reader.kind !== "enum")
    return false;
  const isName = writer.json === "name" || isStringEnum(writer);
  return isName && reader.json === "name" && !reader.closed && partnersOf(exchange, writer, reader, wrote).length === 0;
}

/** Each way to say what a value means. Two values mean the same when they have one in common. */
function meaningsOf(shape: Shape, value: unknown): string[] {
  if (shape.kind === "enum" && typeof value !== "string") {
    return [String(value), ...shape.values.filter((member) => member.value === value).map(textOf)];
  }
  if (typeof value === "boolean") return [String(value), String(Number(value))];
  // Past 2^53, the exact digits differ from the shortest ones, which are what JSON holds.
  if (typeof value === "number") return [...(Number.isInteger(value) ? [String(BigInt(value))] : []), String(value)];
  if (typeof value === "string") return [value, ...timesIn(value)];
  if (typeof value === "bigint") return [String(value)];
  if (value === null) return ["\0null"];
  if (value instanceof Uint8Array) return [textIn(value) ?? `\0bytes ${value.join()}`];
  if (value instanceof Date) return [instant(BigInt(value.getTime()) * 1_000_000n, 0)];
  if (!isProperties(value) || !/^-?\d+$/.test(String(value.seconds)) || !Number.isInteger(value.nanos)) return [];
  const { seconds, nanos, offsetMinutes = 0 } = value as unknown as DateTimeOffset;
  const total = BigInt(seconds) * 1_000_000_000n + BigInt(nanos);
  return [shape.kind === "scalar" && shape.name === "duration" ? span(total) : instant(total, offsetMinutes)];
}

/** The instant or the span of time that a text spells, as JSON writes them. */
function timesIn(text: string): string[] {
  const nanosOf = (fraction = ""): bigint => BigInt(fraction.padEnd(9, "0"));
  const [, sign, whole, spanFraction] = /^(-?)(\d+)(?:\.(\d{1,9}))?s$/.exec(text) ?? [];
  if (whole) return [span((sign ? -1n : 1n) * (BigInt(whole) * 1_000_000_000n + nanosOf(spanFraction)))];
  const [, clock, fraction, zone] = /^(\d{4}-\d\d-\d\dT[\d:]{8})(?:\.(\d{1,9}))?(Z|[+-]\d\d:\d\d)$/.exec(text) ?? [];
  const milliseconds = clock ? Date.parse(`${clock}${zone}`) : Number.NaN;
  if (Number.isNaN(milliseconds)) return [];
  const offsetMinutes = (Date.parse(`${clock}Z`) - milliseconds) / 60_000;
  return [instant(BigInt(milliseconds) * 1_000_000n + nanosOf(fraction), offsetMinutes)];
}

function instant(nanos: bigint, offsetMinutes: number): string {
  return `\0instant ${nanos} ${offsetMinutes}`;
}

function span(nanos: bigint): string {
  return `\0span ${nanos}`;
}

function textIn(bytes: Uint8Array): string | undefined {
  try {
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Whether it is the value that a field without presence has when nothing was written. */
export function isZero(shape: Shape, value: unknown): boolean {
  switch (shape.kind) {
    case "scalar": {
      const meaningOfZero = (): string | undefined => meaningsOf(shape, scalarEdges(shape)[0])[0];
      return meaningsOf(shape, value)[0] === remember(zeros, shape.name, meaningOfZero);
    }
    case "enum":
      return value === zeroMember(shape)?.value;
    case "list":
    case "map":
      return typeof value === "object" && value !== null && Object.keys(value).length === 0;
    default:
      return false;
  }
}

export function defaultOf(shapes: Shapes, field: Field): unknown {
  if (field.default === undefined) return undefined;
  const shape = shapes.core(field.type);
  return shape.kind === "scalar" ? scalarDefault(shape, field.default) : field.default;
}
