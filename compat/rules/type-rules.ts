import type { Type } from "../../codegen/model/index.js";
import { nearestBranches } from "../matching/nearest-branches.js";
import { recast } from "../matching/recast.js";
import { branchesOf } from "../values/branches.js";
import { examples, smallest } from "../values/examples.js";
import { withField } from "../values/fields.js";
import { isProperties, type Shape, type Shapes } from "../values/shapes.js";
import { cardinality, maps, sequences } from "./collection-rules.js";
import { compareConstraints } from "./constraints.js";
import { enums, messageAndUnion, unions } from "./member-rules.js";
import { isNarrower, isOutside, scalarFits } from "./scalar-rules.js";
import type { Site, TypePair, TypeRule } from "./site.js";

/** The first that applies has the say. */
const rules: TypeRule[] = [
  nullables,
  writerAlternatives,
  readerAlternatives,
  twins,
  messages,
  enums,
  unions,
  messageAndUnion,
  sequences,
  maps,
  cardinality,
  leaves,
];

export function compareTypes(site: Site, writerType: Type | Shape, readerType: Type | Shape): void {
  const writer = site.exchange.writer.shape(writerType);
  const reader = site.exchange.reader.shape(readerType);
  if (site.exchange.isUnchanged(writer, reader) || site.hasEntered(writer, reader)) return;
  const pair = { site: site.entering(writer, reader), writer, reader, compare: compareTypes };
  if (!rules.some((rule) => rule(pair))) {
    site.suspect("type-changed", pair.site.contrast(writer, reader), () => examples(site.exchange.writer, writer));
  }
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

function writerAlternatives({ site, writer, reader }: TypePair): boolean {
  if (writer.kind !== "alternatives") return false;
  for (const branch of writer.branches) compareTypes(site, branch, reader);
  return true;
}

/** A read takes the branch that fits best, so one that fits is enough. */
function readerAlternatives({ site, writer, reader }: TypePair): boolean {
  if (reader.kind !== "alternatives" || hasFewValues(writer)) return false;
  const branches = nearestBranches(site.exchange, writer, reader);
  const doubts = branches.map((branch) => (branches.length > 1 ? site.inquiry.doubts(writer, branch) : 0));
  const best = branches[doubts.indexOf(Math.min(...doubts))];
  if (best) compareTypes(site, writer, best);
  return best !== undefined;
}

function twins({ site, writer, reader }: TypePair): boolean {
  const written = recast(writer, reader, site.exchange.format);
  // Free-form data can be anything else as well, so it is no list or map to a reader.
  if (written && writer.kind !== "any") {
    compareTypes(site.within(written.from), written.type, reader);
    return true;
  }
  const taken = recast(reader, writer, site.exchange.format);
  if (!taken || (reader.kind === "map" && writer.kind === "list")) return false;
  // MessagePack's other layouts have no names to be the keys of a map.
  if (site.exchange.format === "msgpack" && "layout" in writer && writer.layout !== "names") return false;
  if (reader.kind === "union") {
    const least = (): unknown[] => emptiest(site.exchange.writer, writer);
    site.tryEach("union-changed", "The writer may set none of the cases, and the reader requires one.", least);
  }
  compareTypes(site, writer, taken.type);
  return true;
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
  const { format } = site.exchange;
  if (reader.kind === "scalar" && reader.name === "bytes" && format === "protobuf") {
    site.remark("note", "It was a message, so the bytes of older data are that message as it was encoded.");
    return true;
  }
  if (reader.kind !== "message" || (format === "json" && writer.wellKnown !== reader.wellKnown)) return false;
  site.descend(writer, reader);
  return true;
}

function leaves({ site, writer, reader }: TypePair): boolean {
  const values = (): unknown[] => examples(site.exchange.writer, writer);
  if (writer.kind === "any") return reader.kind === "any";
  if (writer.kind === "literal" && reader.kind === "literal" && writer.value === reader.value) return true;
  if (writer.kind === "scalar" && reader.kind === "scalar")
    compareConstraints(site, writer.constraints, reader.constraints);
  if (writer.kind === "scalar" && scalarFits(site, writer, reader)) return true;
  // Free-form data has no range of its own, so a scalar can only fail it at an edge.
  const isSettledByEdges = hasFewValues(writer) || (writer.kind === "scalar" && reader.kind === "any");
  if (isSettledByEdges) site.tryEach("type-changed", site.contrast(writer, reader), values);
  else if (isNarrower(reader, writer)) {
    const outsideFirst = (): unknown[] => {
      const [zero, ...rest] = values();
      return [
        zero,
        ...rest.toSorted((left, right) => Number(isOutside(reader, right)) - Number(isOutside(reader, left))),
      ];
    };
    site.suspect("range-changed", site.contrast(writer, reader), outsideFirst);
  } else return false;
  return true;
}

function hasFewValues(shape: Shape): boolean {
  return shape.kind === "literal" || shape.kind === "enum" || (shape.kind === "scalar" && shape.name === "bool");
}
