import { type Code, identifier } from "../code/index.js";
import { FormatCode } from "../codec/index.js";

export const protobuf = new FormatCode("protobuf");

export const runtime = (name: string): Code => protobuf.runtime(name);

export const wireTypes = { varint: 0, fixed64: 1, delimited: 2, group: 3, fixed32: 5 } as const;

export function tagOf(number: number, wireType: number): number {
  return number * 8 + wireType;
}

/** The fields that name, by number, the fields that are null and those that are empty. */
export const markerTags = { null: tagOf(19000, wireTypes.varint), empty: tagOf(19001, wireTypes.varint) };

/** The name of a field in an error's path. The field of a box has none. */
export type Step = string | undefined;

export const reader = identifier("reader");
export const writer = identifier("writer");
export const value = identifier("value");
