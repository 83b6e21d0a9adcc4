import { countValues, type Reader } from "../../bytes/reader.js";
import { descend } from "../../bytes/writer.js";
import { fail, type Step, within } from "../../support/failure.js";
import type { Extensible } from "../../support/objects.js";
import { truncated } from "../varint.js";
import { readEnd } from "./framing.js";

/** Reads fields up to the end of the message. If it takes an `earlier` value, it merges them into that. */
export type ReadBody<Value> = (reader: Reader, earlier?: never) => Value;

export function readMessage<Value>(reader: Reader, read: ReadBody<Value>, step?: Step, earlier?: unknown): Value {
  const outerEnd = reader.end;
  try {
    reader.end = readEnd(reader);
    descend(reader);
    countValues(reader);
    const value = read(reader, earlier as never);
    reader.depth++;
    reader.end = outerEnd;
    return value;
  } catch (error) {
    throw within(error, step);
  }
}

/** `readMessage` for a plain property. It takes the name once, which keeps large schemas small. */
export function readMessageInto<Message, Name extends keyof Message & string>(
  reader: Reader,
  message: Message,
  name: Name,
  read: ReadBody<Message[Name]>,
): void {
  message[name] = readMessage(reader, read, name, message[name]);
}

export function readGroup<Value>(reader: Reader, read: ReadBody<Value>, step?: Step, earlier?: unknown): Value {
  const { end, tag, groupDepth } = reader;
  try {
    descend(reader);
    countValues(reader);
    reader.groupDepth = reader.depth;
    // `readUnknown` meets the end tag, and stops the loop by setting `end` to 0.
    const value = read(reader, earlier as never);
    if (reader.end > 0) truncated();
    if (reader.tag !== tag + 1) fail("malformed", "a group ends with the tag of another");
    reader.depth++;
    reader.end = end;
    reader.groupDepth = groupDepth;
    return value;
  } catch (error) {
    throw within(error, step);
  }
}

/** What a oneof holds, if that is the member `name`. */
export function caseValue(oneof: { case: string; value: unknown } | undefined, name: string): unknown {
  return oneof?.case === name ? oneof.value : undefined;
}

/** The message around a value that is not one itself. */
export interface Box<Value> extends Extensible {
  value: Value;
}
