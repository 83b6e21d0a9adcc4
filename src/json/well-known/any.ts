import { isBytes } from "../../bytes/reader.js";
import { append, descend, type Writer } from "../../bytes/writer.js";
import type { Codec, TypeRegistry } from "../../codec.js";
import { DecodeError, EncodeError } from "../../errors.js";
import { Failure, fail, missing, refuse } from "../../support/failure.js";
import type { Extensible } from "../../support/objects.js";
import { meetUnknown, unknownToWrite } from "../../support/unknown.js";
import { comma, space } from "../characters.js";
import { afterSpace, type Reader } from "../read/reader.js";
import { readString, readUnicode } from "../read/strings.js";
import { firstKey, nextKey, readKey, skipAhead, textFrom } from "../read/structure.js";
import { putKey } from "../write/collections.js";
import { putKeptText } from "../write/free-form.js";
import { closeMessage, openMessage } from "../write/messages.js";
import { putByte } from "../write/output.js";
import { writeUnicode } from "../write/strings.js";

// An Any holds Protobuf bytes, so its contents pass through both of their type's codecs.

interface Packed extends Extensible {
  typeUrl: string;
  value: Uint8Array;
}

interface Contents {
  json: Codec<unknown>;
  protobuf: Codec<unknown>;
  /** Its JSON form need not be an object, so it goes under "value" instead of beside "@type". */
  isWrapped: boolean;
}

function contentsOf(typeUrl: string, types: TypeRegistry | undefined): Contents {
  const slash = typeUrl.lastIndexOf("/");
  if (slash < 0) fail("unresolved_type", 'expected a type URL such as "type.googleapis.com/shop.Order"');
  const name = typeUrl.slice(slash + 1);
  const { json, protobuf } = (types && Object.hasOwn(types, name) && types[name]) || {};
  if (!json || !protobuf) {
    fail(
      "unresolved_type",
      `the types option has no JSON and Protobuf codecs for ${JSON.stringify(name.slice(0, 200))}`,
    );
  }
  const isWrapped =
    /^google\.protobuf\.(Any|Duration|Timestamp|FieldMask|Struct|(List|Double|Float|U?Int(32|64)|Bool|String|Bytes)?Value)$/;
  return { json, protobuf, isWrapped: isWrapped.test(name) };
}

/** The error of a codec for the contents, as a failure of the call that it is part of. */
function asInnerFailure(error: unknown): unknown {
  if (!(error instanceof DecodeError || error instanceof EncodeError)) return error;
  const failure = new Failure(error.code, error.message.slice(error.path.length + 2).replace(/ \(at byte \d+\)$/, ""));
  failure.path = error.path.replace(/^[^.[]*/, "");
  if ("cause" in error) failure.cause = error.cause;
  return failure;
}

interface Outline {
  typeUrl?: string;
  /** Where the "@type" member starts and ends, with one of the commas around it. */
  typeSpan?: [start: number, end: number];
  valueSpan?: [start: number, end: number];
  others: string[];
}

function readOutline(reader: Reader): Outline {
  const outline: Outline = { others: [] };
  let previousEnd = 0;
  for (let more = firstKey(reader); more; more = nextKey(reader)) {
    const keyStart = reader.position;
    const name = readKey(reader, readString);
    const start = reader.position;
    if ((name === "@type" && outline.typeSpan) || (name === "value" && outline.valueSpan)) {
      fail("duplicate_field", "the field appears twice", name);
    }
    if (name === "@type") {
      outline.typeUrl = readUnicode(reader);
      const next = afterSpace(reader.bytes, reader.position);
      outline.typeSpan = reader.bytes[next] === comma ? [keyStart, next + 1] : [previousEnd || keyStart, next];
    } else {
      skipAhead(reader);
      if (name === "value") outline.valueSpan = [start, reader.position];
      else outline.others.push(name);
    }
    previousEnd = reader.position;
  }
  return outline;
}

export function readPacked(reader: Reader): Packed {
  const start = reader.position;
  const { typeUrl, typeSpan, valueSpan, others } = readOutline(reader);
  const end = reader.position;
  if (!typeSpan && !valueSpan && others.length === 0) return { typeUrl: "", value: new Uint8Array(0) };
  reader.position = start;
  if (typeUrl === undefined || !typeSpan) missing("@type");
  const { types, unknown } = reader.options;
  const { json, protobuf, isWrapped } = contentsOf(typeUrl, types);
  const [from, to] = isWrapped ? (valueSpan ?? missing("value")) : [start, end];
  const text = reader.bytes.slice(from, to);
  // Blanking the member keeps the offsets of the others.
  if (!isWrapped) text.fill(space, typeSpan[0] - from, typeSpan[1] - from);
  let hasUnknown = isWrapped && others.length > 0 && meetUnknown(reader, "field", others[0]);
  descend(reader);
  const options = { types, maxDepth: Math.max(reader.depth - 1, 0) };
  reader.depth++;
  try {
    const contents = json.decode(text, { ...options, unknown, maxValues: reader.valuesLeft });
    const packed: Packed = { typeUrl, value: protobuf.encode(contents, { ...options, ownBuffer: true }) };
    hasUnknown ||= (unknown ?? "keep") === "keep" && holdsUnknown(contents);
    reader.position = end;
    // Protobuf cannot hold what JSON did not know, so the text is kept for as long as the Any stays the same.
    if (hasUnknown) packed.$unknown = { json: [["@type", textFrom(reader, start), fingerprintOf(packed)]] };
    return packed;
  } catch (error) {
    if (error instanceof DecodeError) reader.position = from + error.offset;
    throw asInnerFailure(error);
  }
}

function holdsUnknown(value: unknown): boolean {
  if (typeof value !== "object" || value === null || isBytes(value)) return false;
  return (value as Extensible).$unknown?.json !== undefined || Object.values(value).some(holdsUnknown);
}

function fingerprintOf({ typeUrl, value }: Packed): string {
  return `${typeUrl} ${value.join()}`;
}

export function writePacked(writer: Writer, packed: Readonly<Packed>): void {
  const start = openMessage(writer, packed);
  const { typeUrl, value, $unknown } = packed;
  if (typeof typeUrl !== "string") refuse("a string", typeUrl, "typeUrl");
  if (!isBytes(value)) refuse("a Uint8Array", value, "value");
  const kept = $unknown && unknownToWrite(writer, $unknown, "json")?.[0];
  if (kept && kept[2] === fingerprintOf(packed)) {
    writer.depth++;
    putKeptText(writer, kept[1]);
    return;
  }
  if (typeUrl !== "" || value.length > 0) writeContents(writer, typeUrl, value);
  closeMessage(writer, start);
}

function writeContents(writer: Writer, typeUrl: string, value: Uint8Array): void {
  const { types } = writer.options;
  const { json, protobuf, isWrapped } = contentsOf(typeUrl, types);
  descend(writer);
  const maxDepth = writer.depth++;
  let text: Uint8Array;
  try {
    const contents = protobuf.decode(value, { types, maxDepth });
    text = json.encode(contents, { ...writer.options, maxDepth, into: undefined, indent: undefined });
  } catch (error) {
    throw asInnerFailure(error);
  }
  putKey(writer, "@type");
  writeUnicode(writer, typeUrl);
  if (isWrapped) putKey(writer, "value");
  else if (text.length > 2) putByte(writer, comma);
  append(writer, isWrapped ? text : text.subarray(1, -1));
}
