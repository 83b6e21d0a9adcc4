import type { Field } from "../../codegen/model/index.js";
import { branchesOf, kindOf } from "../values/branches.js";
import type { Shape, Shapes } from "../values/shapes.js";
import type { Exchange } from "./exchange.js";

/** The reader's branches that are most like the writer's shape. */
export function nearestBranches(exchange: Exchange, writer: Shape, alternatives: Shape): Shape[] {
  const branches = branchesOf(exchange.reader, alternatives);
  const scores = branches.map((branch) => likeness(exchange, writer, branch));
  const best = Math.max(...scores);
  return branches.filter((_, index) => scores[index] === best);
}

function likeness(exchange: Exchange, writer: Shape, reader: Shape): number {
  if (reader.kind === "any") return 0;
  if (kindOf(writer) !== kindOf(reader)) return Number.NEGATIVE_INFINITY;
  if (writer.kind === "union") return reader.kind === "union" ? 1 : 0;
  if (writer.kind !== "message") return 0;
  if (reader.kind === "union") {
    return Math.max(
      ...reader.cases.map((each) => likeness(exchange, writer, exchange.reader.caseMessage(reader, each))),
    );
  }
  if (reader.kind !== "message") return 0;
  const constantOf = (shapes: Shapes, field: Field): unknown => {
    const shape = shapes.shape(field.type);
    return shape.kind === "literal" ? shape.value : undefined;
  };
  const pairs = [...exchange.fields(writer, reader).partners];
  const clashes = pairs.some(([writerField, readerField]) => {
    const constants = [constantOf(exchange.writer, writerField), constantOf(exchange.reader, readerField)];
    return !constants.includes(undefined) && constants[0] !== constants[1];
  });
  if (clashes) return -1;
  const declared = pairs.filter(([from, to]) => writer.fields.includes(from) && reader.fields.includes(to));
  // Of two branches that know as many of the fields, the one with the writer's name is nearer.
  return declared.length + (writer.fullName === reader.fullName ? 0.5 : 0);
}
