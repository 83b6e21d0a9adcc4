import {
  is64Bit,
  isInteger,
  isStringEnum,
  type ScalarName,
  type ScalarType,
  scalar,
} from "../../codegen/model/index.js";
import { boundsOf } from "../values/scalars.js";
import type { Shape } from "../values/shapes.js";
import type { Site } from "./site.js";

const texts: ScalarName[] = ["string", "uuid", "decimal"];
const times: ScalarName[] = ["timestamp", "datetimeoffset", "duration"];
/** Each floating type, with the largest integer that it holds along with all below it. */
const exactIntegers = new Map<ScalarName, bigint>([
  ["float", 2n ** 24n],
  ["double", 2n ** 53n],
  ["number", 2n ** 53n],
]);

/** Whether every value of a scalar keeps its meaning in the reader's type. */
export function scalarFits(site: Site, writer: ScalarType, reader: Shape): boolean {
  const { format, strict } = site.exchange;
  if (reader.kind === "any") {
    const plain = [scalar("bool"), scalar("string"), scalar(format === "json" ? "number" : "double")];
    return format !== "protobuf" && plain.some((type) => scalarFits(site, writer, type));
  }
  if (reader.kind === "enum") {
    // An open enum holds whatever it is given.
    if (reader.closed) return false;
    if (isStringEnum(reader)) return !strict && scalarFits(site, writer, scalar("string"));
    return scalarFits(site, writer, { ...scalar("int32"), bare: true });
  }
  if (reader.kind !== "scalar") return false;
  if (texts.includes(writer.name)) {
    return (
      reader.name === writer.name || reader.name === "string" || (reader.name === "bytes" && format === "protobuf")
    );
  }
  if (isNumeric(writer) && isNumeric(reader)) return holdsRange(writer, reader) && readsNumbers(site, writer, reader);
  if (writer.name === reader.name) return reader.representation !== "date" || writer.representation === "date";
  if (format === "json" && reader.name === "decimal") return isQuoted(writer);
  if (format === "json" && reader.name === "string")
    return times.includes(writer.name) || (isQuoted(writer) && !losesZero(site));
  return writer.name === "timestamp" && reader.name === "datetimeoffset" && format !== "msgpack";
}

/** ProtoJSON leaves out a zero, and the reader then has its own zero value in its place. */
function losesZero({ exchange, field }: Site): boolean {
  const { writer, writerField, readerField } = field ?? {};
  // A wrapper is written as its value, whatever that is.
  if (writer?.wellKnown) return false;
  if (!writer?.jsonOmitsZero || writerField?.presence !== "implicit" || readerField?.presence !== "implicit")
    return false;
  return exchange.writer.shape(writerField.type).kind === "scalar";
}

/** JSON holds every key as text. */
export function keyFits(site: Site, writer: ScalarType, reader: ScalarType): boolean {
  if (writer.name === "bool" && isInteger(reader.name)) {
    return site.exchange.format === "protobuf" && protobufEncoding(reader.name) === "varint";
  }
  if (site.exchange.format !== "json") return scalarFits(site, writer, reader);
  if (reader.name === "string" || reader.name === writer.name) return true;
  return isInteger(writer.name) && isInteger(reader.name) && holdsRange(writer, reader);
}

/** Whether both are numbers, and the reader's are not all of the writer's. */
export function isNarrower(reader: Shape, writer: Shape): boolean {
  if (writer.kind !== "scalar" || reader.kind !== "scalar") return false;
  return isNumeric(writer) && isNumeric(reader) && !holdsRange(writer, reader);
}

/** Whether a number is beyond the range of an integer type. */
export function isOutside(shape: Shape, value: unknown): boolean {
  if (shape.kind !== "scalar" || !isInteger(shape.name)) return false;
  const [minimum, maximum] = boundsOf(shape);
  const number = typeof value === "string" ? BigInt(value) : (value as number | bigint);
  return number < minimum || number > maximum;
}

function isNumeric({ name }: ScalarType): boolean {
  return isInteger(name) || exactIntegers.has(name);
}

function holdsRange(writer: ScalarType, reader: ScalarType): boolean {
  if (!isInteger(writer.name)) {
    return reader.name === writer.name || reader.name === "double" || (reader.name === "number" && !!writer.bare);
  }
  const exact = exactIntegers.get(reader.name);
  const [minimum, maximum] = boundsOf(writer);
  const [least, most] = exact === undefined ? boundsOf(reader) : [-exact, exact];
  return minimum >= least && maximum <= most;
}

function readsNumbers({ exchange, field }: Site, writer: ScalarType, reader: ScalarType): boolean {
  if (exchange.format === "protobuf") return protobufEncoding(writer.name) === protobufEncoding(reader.name);
  if (exchange.format === "msgpack") return true;
  // NaN and the infinities are in quotes too.
  const mayQuote = isQuoted(writer) || (!isInteger(writer.name) && !isBare(writer));
  return !mayQuote || !isBare(reader) || (isQuoted(writer) && !!field?.readerField?.lenient);
}

function isBare({ name, bare }: ScalarType): boolean {
  return bare === true || name === "integer" || name === "number";
}

function isQuoted(type: ScalarType): boolean {
  return is64Bit(type.name) && !isBare(type);
}

function protobufEncoding(name: ScalarName): string {
  if (name.startsWith("sint")) return "zigzag";
  if (name.includes("fixed")) return is64Bit(name) ? "fixed64" : "fixed32";
  if (isInteger(name)) return "varint";
  return name === "float" ? "float" : "double";
}
