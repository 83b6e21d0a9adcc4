import type { Writer } from "../../bytes/writer.js";
import { refuse } from "../../support/failure.js";
import { type EnumNames, enumTableOf } from "../enums.js";
import { putSpelling } from "../spellings.js";
import { writeInt32, writeNull } from "./numbers.js";
import { writeString } from "./strings.js";

export function writeEnum<Value extends number | string>(writer: Writer, value: Value, names: EnumNames<Value>): void {
  const { form, indexes, spellings, values, closed } = enumTableOf(names);
  const index = indexes.get(value);
  if (index === undefined) {
    if (closed)
      refuse("a declared enum value", value, undefined, typeof value === typeof values[0] ? "out_of_range" : undefined);
    if (form === "string") writeString(writer, value as string);
    else writeInt32(writer, value as number);
  } else if (form === "null") writeNull(writer);
  else if (form === "number" || (form === "name" && writer.options.enumNumbers)) writeInt32(writer, value as number);
  else putSpelling(writer, spellings, index);
}
