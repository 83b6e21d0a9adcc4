import { isInteger, isStringEnum, type ScalarType, scalar, scalars } from "../../codegen/model/index.js";
import { isBare, type WireFormat } from "../../codegen/wire/index.js";
import { movedConstants } from "../matching/leaves.js";
import { allowedBounds, allowedEdges, isAllowed } from "../values/allowed.js";
import { boundsOf, integerValue, scalarEdges } from "../values/scalars.js";
import type { Shape } from "../values/shapes.js";
import type { Site, TypePair } from "./site.js";

type Bounds = readonly [minimum: bigint, maximum: bigint];

export function scalarPair({ site, writer, reader }: TypePair): boolean {
  if (writer.kind !== "scalar") return false;
  for (const { name, value } of reader.kind === "scalar" ? movedConstants(writer, reader) : []) {
    const message = `The writer numbers ${name} ${value}, and the reader does not.`;
    site.tryEach("enum-renumbered", message, () => [integerValue(writer, BigInt(value))]);
  }
  if (scalarFits(site, writer, reader)) return true;
  const contrast = site.contrast(writer, reader);
  const details = { scalar: writer };
  if (writer.name === "bool" || reader.kind === "any") {
    // Free-form data has no range of its own, so a scalar can only fail it at an edge.
    site.tryEach("type-changed", contrast, () => ordinaryFirst(writer), details);
  } else if (
    reader.kind !== "scalar" ||
    !isNumeric(writer) ||
    !isNumeric(reader) ||
    !readsNumbers(site, writer, reader)
  ) {
    site.suspect("type-changed", contrast, () => ordinaryFirst(writer), details);
  } else if (isInteger(writer.name) && isWithin(allowedBounds(writer), exactBounds(reader))) {
    const [least, most] = allowedBounds(writer);
    const message = `${contrast} That holds ${least} to ${most}, which is all that the writer's schema allows. A writer that does not validate could send more.`;
    site.note("range-constrained", message, { direction: site.exchange.direction });
  } else {
    const [least, most] = exactBounds(reader);
    const range = isInteger(writer.name)
      ? `outside ${least} to ${most}`
      : isInteger(reader.name)
        ? `with a fraction, or outside ${least} to ${most},`
        : `that a ${reader.name} cannot hold`;
    const isBeyond = (value: unknown): boolean =>
      isInteger(writer.name) && !isWithin([BigInt(value as bigint), BigInt(value as bigint)], [least, most]);
    const values = (): unknown[] => {
      const [zero, ...rest] = ordinaryFirst(writer);
      return [zero, ...rest.toSorted((left, right) => Number(isBeyond(right)) - Number(isBeyond(left)))];
    };
    site.suspect("range-changed", `${contrast} Only values ${range} can fail.`, values, details);
  }
  return true;
}

/** The zero value, everyday values, the edges, and last of all what the type's constraints forbid. */
function ordinaryFirst(type: ScalarType): unknown[] {
  const [zero, ...edges] = allowedEdges(type);
  const ordinary = isInteger(type.name) ? [integerValue(type, 20n)] : isNumeric(type) ? [20, 12.5] : [];
  const allowed = [zero, ...ordinary.filter((value) => isAllowed(type, value)), ...edges];
  const forbidden = scalarEdges(type).filter((value) => !isAllowed(type, value));
  // A suspicion tries the first value last, and any allowed value is a better witness than a forbidden one.
  return forbidden.length > 0 ? [...allowed, zero, ...forbidden] : allowed;
}

/** Whether every value of a scalar keeps its meaning in the reader's type. */
function scalarFits(site: Site, writer: ScalarType, reader: Shape): boolean {
  const { wire, strict } = site.exchange;
  if (reader.kind === "any") {
    const plain = [scalar("bool"), scalar("string"), scalar(wire.isText ? "number" : "double")];
    return wire.describesItself && plain.some((type) => scalarFits(site, writer, type));
  }
  if (reader.kind === "enum") {
    // An open enum holds whatever it is given.
    if (reader.closed) return false;
    if (isStringEnum(reader)) return !strict && scalarFits(site, writer, scalar("string"));
    return scalarFits(site, writer, { ...scalar("int32"), bare: true });
  }
  if (reader.kind !== "scalar") return false;
  const { family } = scalars[writer.name];
  if (family === "text") {
    return (
      reader.name === writer.name || reader.name === "string" || (reader.name === "bytes" && !wire.describesItself)
    );
  }
  if (isNumeric(writer) && isNumeric(reader)) return holdsRange(writer, reader) && readsNumbers(site, writer, reader);
  if (writer.name === reader.name) return reader.representation !== "date" || writer.representation === "date";
  if (wire.isText && reader.name === "decimal") return isQuoted(wire, writer);
  if (wire.isText && reader.name === "string") return family === "time" || (isQuoted(wire, writer) && !losesZero(site));
  return writer.name === "timestamp" && reader.name === "datetimeoffset" && wire.form(writer) === wire.form(reader);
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

export function keyFits(site: Site, writer: ScalarType, reader: ScalarType): boolean {
  const { wire } = site.exchange;
  if (writer.name === "bool" && isInteger(reader.name)) return wire.form(writer) === wire.form(reader);
  if (!wire.isText) return scalarFits(site, writer, reader);
  if (reader.name === "string" || reader.name === writer.name) return true;
  return isInteger(writer.name) && isInteger(reader.name) && holdsRange(writer, reader);
}

function isNumeric({ name }: ScalarType): boolean {
  return scalars[name].bounds !== undefined;
}

/** The whole numbers that a numeric type holds without a gap. */
function exactBounds(type: ScalarType): Bounds {
  return isInteger(type.name) ? boundsOf(type) : (scalars[type.name].bounds as Bounds);
}

function isWithin([minimum, maximum]: Bounds, [least, most]: Bounds): boolean {
  return minimum >= least && maximum <= most;
}

function holdsRange(writer: ScalarType, reader: ScalarType): boolean {
  if (isInteger(writer.name)) return isWithin(boundsOf(writer), exactBounds(reader));
  return reader.name === writer.name || reader.name === "double" || (reader.name === "number" && !!writer.bare);
}

/** Whether the reader takes a number in the form that the writer gives it. */
function readsNumbers({ exchange: { wire }, field }: Site, writer: ScalarType, reader: ScalarType): boolean {
  if (!wire.isText) return wire.form(writer) === wire.form(reader);
  // NaN and the infinities are in quotes too.
  const mayQuote = isQuoted(wire, writer) || (!isInteger(writer.name) && !isBare(writer));
  return !mayQuote || !isBare(reader) || (isQuoted(wire, writer) && !!field?.readerField?.lenient);
}

function isQuoted(wire: WireFormat, type: ScalarType): boolean {
  return isInteger(type.name) && wire.form(type) === "string";
}
