import type { Field } from "../../model/index.js";
import { runtime as entries } from "../code/index.js";
import { FormatCode } from "../codec/index.js";

export const format = new FormatCode("msgpack");

export const runtime: typeof entries.msgpack = entries.msgpack;

/** What generated code knows a field by: its integer key, or its name if it has none. */
export function keyOf(field: Field): number | string {
  return field.key ?? field.name;
}
