import { isBytes } from "../../bytes/reader.js";
import { append, descend, encode as encodeWith, type Write, type Writer } from "../../bytes/writer.js";
import type { Bytes, EncodeOptions } from "../../codec.js";
import { fail, refuse, type Step, within } from "../../support/failure.js";
import type { Extensible } from "../../support/objects.js";
import { unknownCaseToWrite, unknownPart } from "../../support/unknown.js";
import { writeHooked as runHooks } from "../../support/user-code.js";
import type { Hooks, UnknownData } from "../../values.js";
import { closeLength, openLength, putTag, writeSettled } from "./lengths.js";

export function encode<Value>(name: string, write: Write<Value>, value: Value, options?: EncodeOptions): Bytes {
  return encodeWith(name, writeSettled, value, options, write);
}

export function writeMessage<Value>(writer: Writer, tag: number, value: Value, write: Write<Value>, step?: Step): void {
  const start = openLength(writer, tag);
  try {
    descend(writer);
    write(writer, value);
    writer.depth++;
  } catch (error) {
    throw within(error, step);
  }
  closeLength(writer, start);
}

export function writeGroup<Value>(writer: Writer, tag: number, value: Value, write: Write<Value>, step?: Step): void {
  writer.position = putTag(writer, tag);
  try {
    descend(writer);
    write(writer, value);
    writer.depth++;
  } catch (error) {
    throw within(error, step);
  }
  writer.position = putTag(writer, tag + 1);
}

export function writeUnknown(writer: Writer, unknown: UnknownData): void {
  const fields = unknownPart(writer, unknown, "protobuf");
  if (fields) append(writer, isBytes(fields) ? fields : refuse("a Uint8Array", fields, "$unknown"));
}

export function writeUnknownCase(writer: Writer, value: Extensible): void {
  writeUnknown(writer, { protobuf: unknownCaseToWrite(writer, value, "protobuf") });
}

/** Refuses a oneof or a union that holds none of its cases. */
export function refuseCase(step?: Step): never {
  fail("wrong_type", "expected one of the declared cases", step);
}

/** A closed enum holds its declared values only. */
export function checkMember<Value>(value: Value, isMember: (value: Value) => boolean, step?: Step): Value {
  const code = typeof value === "number" || typeof value === "string" ? "out_of_range" : undefined;
  return code && isMember(value) ? value : refuse("a value of the enum", value, step, code);
}

export function writeHooked<Value>(
  writer: Writer,
  value: Value,
  hooks: Hooks<NoInfer<Value>>,
  write: Write<Value>,
): void {
  runHooks(writer, value, hooks, hooks.afterEncode ? (_, final) => writeSettled(writer, final, write) : write);
}
