import { isUtf8 } from "node:buffer";
import protobuf, { type Reader } from "protobufjs/minimal.js";
import { scalar, type Type } from "../../codegen/model/index.js";
import { markerNumbers, timeFields, wireTypeOf, wireTypes } from "../../codegen/wire/index.js";
import { type Guide, labelOf, type Slot, unknownSlot } from "./guide.js";
import { readNumber, scalarOf } from "./protobuf-numbers.js";
import { checkDepth, Damage, type Row, type Rows, showBytes, showText } from "./rows.js";

const endGroup = 4;

/** A field that can hold just one value needs a box for a list, a map or null. */
interface Field extends Slot {
  isSingle?: boolean;
}

/** The fields, by number, of something that Protobuf holds as a message. */
type Fields = (number: number) => Field | undefined;

const numbered =
  (...fields: Field[]): Fields =>
  (number) =>
    fields[number - 1];

const box = (type: Type): Fields => numbered({ name: "value", type });

/** Undefined if one value of the type is no message. */
function fieldsOf(guide: Guide, type: Type | undefined, isSingle: boolean): Fields | undefined {
  const { catalog, format } = guide;
  if (type && isSingle && format.isBoxed(catalog, type)) return box(type);
  const core = guide.core(type);
  if (core?.kind === "map") {
    return numbered({ name: "key", type: core.key }, { name: "value", type: core.value, isSingle: true });
  }
  const parts = core?.kind === "scalar" && timeFields[core.name];
  if (parts) return numbered(...parts.map(([name, part]) => ({ name, type: scalar(part) })));
  const declaration = guide.declarationOf(core);
  if (declaration?.kind === "union") return (number) => guide.caseOf(declaration, number);
  if (declaration?.kind !== "message") return undefined;
  return (number) => {
    const field = format.fieldFor(declaration, number);
    return field && { name: field.name, type: field.type, isSingle: field.oneof !== undefined };
  };
}

function undeclared(number: number): Field {
  return number === markerNumbers.null || number === markerNumbers.empty ? { name: "(presence marker)" } : unknownSlot;
}

export function* explainProtobuf(bytes: Uint8Array, guide: Guide, root: Type | undefined): Rows {
  const reader: Reader = new protobuf.Reader(bytes);

  /** Reads up to `reader.len`, or up to the end tag of `group`. A `shallow` read does not look into any field. */
  function* readFields(fields: Fields | undefined, depth: number, shallow: boolean, group?: number): Rows {
    checkDepth(depth, reader.pos);
    while (reader.pos < reader.len) {
      const start = reader.pos;
      try {
        const tag = reader.uint32();
        const [number, wireType] = [tag >>> 3, tag & 7];
        if (number === 0 || wireType > wireTypes.fixed32) throw new Damage(start, "No field has this tag.");
        if (wireType === endGroup) {
          if (number !== group) throw new Damage(start, "A group ends that never began.");
          return yield { start, end: reader.pos, depth: depth - 1, label: `${number}`, value: "end of group" };
        }
        const field: Field = fields ? (fields(number) ?? undeclared(number)) : {};
        const row = { start, end: reader.pos, depth, label: labelOf(`${number}`, field), value: "" };
        yield* readField(row, tag, field, shallow);
      } catch (error) {
        throw error instanceof Damage ? error : new Damage(start, "This field is cut short or malformed.");
      }
    }
    if (group !== undefined) throw new Damage(reader.pos, `Group ${group} never ends.`);
  }

  function* readField(row: Row, tag: number, { type, isSingle = false }: Field, shallow: boolean): Rows {
    const said = (value: string): Row => ({ ...row, end: reader.pos, value });
    const core = guide.core(type);
    const isList = core?.kind === "list" && !isSingle;
    const item = isList ? core.item : type;
    const fields = fieldsOf(guide, item, isSingle || isList);
    const name = guide.declarationOf(item)?.fullName;
    const depth = row.depth + 1;
    if ((tag & 7) === wireTypes.group) {
      yield said(name ?? "group");
      return yield* readFields(fields, depth, shallow, tag >>> 3);
    }
    if ((tag & 7) !== wireTypes.delimited) return yield said(readNumber(reader, tag & 7, guide, item));

    const length = reader.uint32();
    const [outerEnd, end] = [reader.len, reader.pos + length];
    if (end > outerEnd) {
      throw new Damage(row.start, `This field claims ${length} bytes, and ${outerEnd - reader.pos} are left.`);
    }
    reader.len = end;
    const content = bytes.subarray(reader.pos, end);
    const wireType = item ? wireTypeOf(guide.catalog, item) : wireTypes.delimited;
    if (fields) {
      yield said(name ? `${name}, ${showBytes(content)}` : showBytes(content));
      yield* readFields(fields, depth, shallow);
    } else if (isList && wireType !== wireTypes.delimited) {
      yield said(`packed, ${showBytes(content)}`);
      yield* readPacked(wireType, item, depth);
    } else if (!shallow) yield* readOpaque(row, content, item);
    reader.pos = end;
    reader.len = outerEnd;
  }

  function* readPacked(wireType: number, item: Type | undefined, depth: number): Rows {
    for (let index = 0; reader.pos < reader.len; index++) {
      const start = reader.pos;
      const value = readNumber(reader, wireType, guide, item);
      yield { start, end: reader.pos, depth, label: `[${index}]`, value };
    }
  }

  /** Text or bytes, or without a type whichever of those and a message fits. */
  function* readOpaque(row: Row, content: Uint8Array, type: Type | undefined): Rows {
    const declared = scalarOf(guide, type);
    const isText = (declared ? guide.format.form(declared) !== "binary" : looksLikeText(content)) && isUtf8(content);
    if (declared || isText || !isMessage(row.depth + 1)) {
      return yield { ...row, end: reader.len, value: isText ? showText(content) : showBytes(content) };
    }
    yield { ...row, end: reader.pos, value: `message, ${showBytes(content)}` };
    yield* readFields(undefined, row.depth + 1, false);
  }

  function isMessage(depth: number): boolean {
    const { pos, len } = reader;
    try {
      for (const _ of readFields(undefined, depth, true));
      return true;
    } catch {
      return false;
    } finally {
      reader.pos = pos;
      reader.len = len;
    }
  }

  // A payload is always a message, so any other type is in a box.
  const isFreeForm = guide.core(root)?.kind === "any";
  yield* readFields(fieldsOf(guide, root, true) ?? (root && !isFreeForm ? box(root) : undefined), 0, false);
}

/** A message usually starts with a control character, which text seldom holds. */
function looksLikeText(content: Uint8Array): boolean {
  return content.every(
    (byte, index) => byte >= 0x20 || (index > 0 && (byte === 0x09 || byte === 0x0a || byte === 0x0d)),
  );
}
