import { countValues } from "../../bytes/reader.js";
import { descend } from "../../bytes/writer.js";
import { countUnknown, readAlternatives as readBestBranch } from "../../support/alternatives.js";
import { fail, missing } from "../../support/failure.js";
import { setOwn } from "../../support/objects.js";
import { meetUnknown } from "../../support/unknown.js";
import { readFreeForm } from "./free-form.js";
import type { UnknownMembers } from "./messages.js";
import { type Kind, mismatch, peekKind, type Read, type Reader } from "./reader.js";
import { readString } from "./strings.js";
import { firstKey, nextKey, readKey, seekMember, skipValue, textFrom } from "./structure.js";

/** The tag of the union that comes next, wherever in the object it is. The reader stays where it was. */
export function peekTag(reader: Reader, discriminator: string): unknown {
  const start = reader.position;
  if (!seekMember(reader, discriminator)) {
    reader.position = start;
    missing(discriminator);
  }
  const kind = peekKind(reader);
  if (kind === "object" || kind === "array" || kind === "null") {
    fail("wrong_type", `expected a tag, got ${kind}`, discriminator);
  }
  const tag = readFreeForm(reader);
  reader.position = start;
  return tag;
}

export function readUnknownCase<Union>(reader: Reader, discriminator: string): Union {
  const isKept = meetUnknown(reader, "union case", discriminator);
  const json: UnknownMembers = [];
  descend(reader);
  for (let more = firstKey(reader); more; more = nextKey(reader)) {
    const name = readKey(reader, readString);
    const start = reader.position;
    countValues(reader);
    skipValue(reader);
    json.push([name, textFrom(reader, start)]);
  }
  reader.depth++;
  // Among the branches of an untagged union, one that knows some of the members is the better fit.
  countUnknown(reader, json.length - 1);
  const value = {};
  setOwn(value, discriminator, "$unknown");
  if (isKept) setOwn(value, "$unknown", { json });
  return value as Union;
}

export const readAlternatives = readBestBranch as unknown as <Value>(
  reader: Reader,
  branches: readonly Read<Value>[],
) => Value;

export type ReadsByKind<Value> = { readonly [Name in Kind]?: Read<Value> };

/** For an untagged union in which the first character of a value tells its branch. */
export function readByKind<Value>(reader: Reader, branches: ReadsByKind<Value>): Value {
  const read = branches[peekKind(reader)] ?? mismatch(reader, Object.keys(branches).join(" or "));
  return read(reader);
}
