import type { Type } from "../../codegen/model/index.js";
import type { WireFormat } from "../../codegen/wire/index.js";
import { recast } from "../matching/recast.js";
import { branchesOf } from "../values/branches.js";
import { examples, smallest } from "../values/examples.js";
import { withField } from "../values/fields.js";
import { isProperties, type Shape, type Shapes } from "../values/shapes.js";
import { branches } from "./branch-rules.js";
import { cardinality, maps, sequences } from "./collection-rules.js";
import { enums, messageAndUnion, unions } from "./member-rules.js";
import { scalarPair } from "./scalar-rules.js";
import type { Site, TypePair, TypeRule } from "./site.js";

/** The first that applies has the say. */
const rules: TypeRule[] = [
  nullables,
  branches,
  twins,
  messages,
  enums,
  unions,
  messageAndUnion,
  sequences,
  maps,
  cardinality,
  scalarPair,
  leaves,
];

export function compareTypes(site: Site, writerType: Type | Shape, readerType: Type | Shape): void {
  const writer = site.exchange.writer.shape(writerType);
  const reader = site.exchange.reader.shape(readerType);
  if (areSameScalar(writer, reader) || site.exchange.isUnchanged(writer, reader) || site.hasEntered(writer, reader))
    return;
  const pair = { site: site.entering(writer, reader), writer, reader, compare: compareTypes };
  if (!rules.some((rule) => rule(pair))) {
    site.suspect("type-changed", pair.site.contrast(writer, reader), () => examples(site.exchange.writer, writer));
  }
}

/** Most fields of a changed message are. Constraints are not a reader's concern, and are compared by validators. */
function areSameScalar(writer: Shape, reader: Shape): boolean {
  if (writer.kind !== "scalar" || reader.kind !== "scalar" || writer.constants) return false;
  return writer.name === reader.name && writer.representation === reader.representation && writer.bare === reader.bare;
}

function nullables({ site, writer, reader }: TypePair): boolean {
  if (writer.kind === "nullable") {
    const takesNull = branchesOf(site.exchange.reader, reader).some(
      (branch) => branch.kind === "any" || (branch.kind === "literal" && branch.value === null),
    );
    if (!takesNull)
      site.tryEach("null-changed", "The writer may write null, and the reader cannot hold it.", () => [null]);
    compareTypes(site, writer.type, reader);
  } else if (reader.kind === "nullable" && writer.kind !== "alternatives" && writer.kind !== "literal") {
    compareTypes(site, writer, reader.type);
  } else {
    return false;
  }
  return true;
}

function twins({ site, writer, reader }: TypePair): boolean {
  const written = recast(writer, reader, site.exchange.wire);
  // Free-form data can be anything else as well, so it is no list or map to a reader.
  if (written && writer.kind !== "any") {
    compareTypes(site.within(written.from), written.type, reader);
    return true;
  }
  const taken = recast(reader, writer, site.exchange.wire);
  if (!taken || (reader.kind === "map" && writer.kind === "list")) return false;
  // MessagePack's other layouts have no names to be the keys of a map.
  if (!hasNames(site.exchange.wire, writer)) return false;
  if (reader.kind === "union") {
    const least = (): unknown[] => emptiest(site.exchange.writer, writer);
    site.tryEach("union-changed", "The writer may set none of the cases, and the reader requires one.", least);
  }
  compareTypes(site, writer, taken.type);
  return true;
}

function hasNames(wire: WireFormat, shape: Shape): boolean {
  if (!wire.describesItself) return true;
  if (shape.kind === "union") return wire.unionLayout(shape) === "inline";
  return shape.kind !== "message" || wire.isText || shape.layout === "names";
}

/** The values that write the least: the smallest, and the same with null wherever it may stand. */
function emptiest(shapes: Shapes, shape: Shape): unknown[] {
  const least = smallest(shapes, shape);
  if (shape.kind !== "message" || !isProperties(least)) return [least];
  const nullable = shape.fields.filter(({ presence, type }) => presence !== "optional" && shapes.holdsNull(type));
  return [least, nullable.reduce((value, field) => withField(value, field, null), least)];
}

function messages({ site, writer, reader }: TypePair): boolean {
  if (writer.kind !== "message") return false;
  const { wire } = site.exchange;
  if (reader.kind === "scalar" && reader.name === "bytes" && !wire.describesItself) {
    if (site.exchange.direction === "backward")
      site.note("message-as-bytes", "It was a message, so the bytes of older data are that message as it was encoded.");
    return true;
  }
  if (reader.kind !== "message" || (wire.hasWellKnownForms && writer.wellKnown !== reader.wellKnown)) return false;
  site.descend(writer, reader);
  return true;
}

function leaves({ site, writer, reader }: TypePair): boolean {
  if (writer.kind === "any") return reader.kind === "any";
  if (writer.kind === "literal" && reader.kind === "literal" && writer.value === reader.value) return true;
  if (writer.kind !== "literal" && writer.kind !== "enum") return false;
  site.tryEach("type-changed", site.contrast(writer, reader), () => examples(site.exchange.writer, writer));
  return true;
}
