import { descend, type Write, type Writer } from "../../bytes/writer.js";
import { refuse } from "../../support/failure.js";
import { type Extensible, getOwn } from "../../support/objects.js";
import { unknownCaseToWrite } from "../../support/unknown.js";
import type { Kind } from "../read/reader.js";
import { checkMembers, closeMessage, putKeptMember } from "./messages.js";

/** Writes a union's value whose tag is none of the declared ones. */
export function writeUnknownCase(writer: Writer, value: object, discriminator: string): void {
  const tag = getOwn(value as Record<string, unknown>, discriminator);
  if (tag !== "$unknown") refuse("a declared tag", tag, discriminator);
  const start = writer.position;
  descend(writer);
  const members = checkMembers(unknownCaseToWrite(writer, value as Extensible, "json"));
  for (const [name, text] of members) putKeptMember(writer, name, text);
  closeMessage(writer, start);
}

export type WritesByKind = { readonly [Name in Kind]?: Write<never> };

/** For an untagged union in which the kind of a value tells its branch. */
export function writeByKind(writer: Writer, value: unknown, branches: WritesByKind): void {
  const type = typeof value === "bigint" ? "number" : typeof value;
  const kind = value === null ? "null" : Array.isArray(value) ? "array" : (type as Kind);
  const write = branches[kind] ?? refuse(Object.keys(branches).join(" or "), value);
  write(writer, value as never);
}
