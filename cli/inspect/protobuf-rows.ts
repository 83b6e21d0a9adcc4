import { isUtf8 } from "node:buffer";
import protobuf, { type Reader } from "protobufjs/minimal.js";
import { type Catalog, reference, scalar, type Type } from "../../codegen/model/index.js";
import { readNumber, wireTypeOf, wireTypes } from "./protobuf-numbers.js";
import {
  checkDepth,
  Damage,
  declarationOf,
  labelOf,
  plainType,
  type Row,
  type Slot,
  showBytes,
  showText,
} from "./rows.js";

/** The fields of something that Protobuf holds as a message. */
type Fields = Map<number, Slot>;

const timeFields: Fields = new Map([
  [1, { name: "seconds", type: scalar("int64") }],
  [2, { name: "nanos", type: scalar("int32") }],
  [3, { name: "offset_minutes", type: scalar("int32") }],
]);

export function explainProtobuf(bytes: Uint8Array, catalog: Catalog, root: Type | undefined, rows: Row[]): void {
  const reader: Reader = new protobuf.Reader(bytes);

  function fieldsOf(slotType: Type | undefined, isItem: boolean): Fields | undefined {
    const type = plainType(catalog, slotType);
    const boxed =
      type?.kind === "list" || type?.kind === "map" || (slotType && catalog.resolve(slotType).kind === "nullable");
    if (isItem && boxed) return new Map([[1, { name: "value", type }]]);
    if (type?.kind === "scalar")
      return /^(timestamp|duration|datetimeoffset)$/.test(type.name) ? timeFields : undefined;
    const declaration = declarationOf(catalog, type);
    if (declaration?.kind === "message") return new Map(declaration.fields.map((field) => [field.number ?? 0, field]));
    if (declaration?.kind !== "union") return undefined;
    return new Map(
      declaration.cases.map(({ key = -1, tag, message }) => [key + 1, { name: `${tag}`, type: reference(message) }]),
    );
  }

  /** Reads up to `reader.len`, or up to the end tag of `group`. */
  function readFields(fields: Fields | undefined, depth: number, group?: number, isEntry = false): void {
    checkDepth(depth, reader.pos);
    while (reader.pos < reader.len) {
      const start = reader.pos;
      try {
        const tag = reader.uint32();
        const [number, wireType] = [tag >>> 3, tag & 7];
        if (number === 0 || wireType > wireTypes.fixed32) throw new Damage(start, "No field has this tag.");
        if (wireType === wireTypes.endGroup) {
          if (number !== group) throw new Damage(start, "A group ends that never began.");
          rows.push({ start, end: reader.pos, depth: depth - 1, label: `${number}`, value: "end of group" });
          return;
        }
        const slot = fields?.get(number) ?? (fields ? { name: markerNames.get(number) ?? "(unknown)" } : {});
        readField({ start, end: start, depth, label: labelOf(`${number}`, slot), value: "" }, tag, slot.type, isEntry);
      } catch (error) {
        throw error instanceof Damage ? error : new Damage(start, "This field is cut short or malformed.");
      }
    }
    if (group !== undefined) throw new Damage(reader.pos, `Group ${group} never ends.`);
  }

  function readField(row: Row, tag: number, slotType: Type | undefined, isEntry: boolean): void {
    const add = (value: string): unknown => rows.push({ ...row, end: reader.pos, value });
    const type = plainType(catalog, slotType);
    const item = type?.kind === "list" && !isEntry ? type.item : slotType;
    const fields =
      type?.kind === "map" && !isEntry
        ? new Map([
            [1, { name: "key", type: type.key }],
            [2, { name: "value", type: type.value }],
          ])
        : fieldsOf(item, isEntry || item !== slotType);
    const name = declarationOf(catalog, item)?.fullName;
    if ((tag & 7) === wireTypes.startGroup) {
      add(name ?? "group");
      readFields(fields, row.depth + 1, tag >>> 3);
    } else if ((tag & 7) !== wireTypes.lengthDelimited) {
      add(readNumber(reader, tag & 7, catalog, item));
    } else {
      within(reader.uint32(), row.start, (content) => {
        const packedAs = item === slotType || fields ? undefined : wireTypeOf(catalog, item);
        if (fields) {
          add([name, showBytes(content)].filter(Boolean).join(", "));
          readFields(fields, row.depth + 1, undefined, type?.kind === "map" && !isEntry);
        } else if (packedAs !== undefined) {
          add(`packed, ${showBytes(content)}`);
          readPacked(packedAs, item, row.depth + 1);
        } else {
          readOpaque(row, content, plainType(catalog, item));
        }
      });
    }
  }

  function readPacked(wireType: number, item: Type | undefined, depth: number): void {
    for (let index = 0; reader.pos < reader.len; index++) {
      const start = reader.pos;
      const value = readNumber(reader, wireType, catalog, item);
      rows.push({ start, end: reader.pos, depth, label: `[${index}]`, value });
    }
  }

  /** Text or bytes, or without a type whichever of those and a message fits. */
  function readOpaque(row: Row, content: Uint8Array, type: Type | undefined): void {
    const isKnown = type !== undefined && type.kind !== "any";
    const isText =
      isUtf8(content) && (isKnown ? type.kind !== "scalar" || type.name !== "bytes" : looksLikeText(content));
    if (!isKnown && !isText && tryMessage(row, content)) return;
    rows.push({ ...row, end: reader.len, value: isText ? showText(content) : showBytes(content) });
  }

  function tryMessage(row: Row, content: Uint8Array): boolean {
    const count = rows.length;
    try {
      rows.push({ ...row, end: reader.pos, value: `message, ${showBytes(content)}` });
      readFields(undefined, row.depth + 1);
      return true;
    } catch {
      rows.length = count;
      return false;
    }
  }

  function within(length: number, start: number, read: (content: Uint8Array) => void): void {
    const [outerEnd, end] = [reader.len, reader.pos + length];
    if (end > outerEnd)
      throw new Damage(start, `This field claims ${length} bytes, and ${outerEnd - reader.pos} are left.`);
    reader.len = end;
    try {
      read(bytes.subarray(reader.pos, end));
    } finally {
      [reader.pos, reader.len] = [end, outerEnd];
    }
  }

  readFields(fieldsOf(root, true), 0);
}

const markerNames = new Map([
  [19000, "(presence marker)"],
  [19001, "(presence marker)"],
]);

/** A message usually starts with a control character, which text seldom holds. */
function looksLikeText(content: Uint8Array): boolean {
  return content.every((byte, index) => byte >= 0x20 || (index > 0 && [0x09, 0x0a, 0x0d].includes(byte)));
}
