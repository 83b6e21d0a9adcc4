import { utf8At } from "../../bytes/text.js";
import { encode as encodeBytes, type Write, type Writer } from "../../bytes/writer.js";
import type { Bytes, EncodeOptions } from "../../codec.js";
import type { Raw } from "../../values.js";
import { indentOutput } from "./indent.js";

function writePayload<Value>(writer: Writer, value: Value, write: Write<Value>): void {
  // The limit counts the levels inside the outermost value.
  writer.depth++;
  write(writer, value);
  if (writer.options.indent) indentOutput(writer, writer.options.indent);
}

export function encode<Value>(name: string, write: Write<Value>, value: Value, options?: EncodeOptions): Bytes {
  return encodeBytes(name, writePayload<Value>, value, options, write);
}

export function stringify<Value>(name: string, write: Write<Value>, value: Value, options?: EncodeOptions): string {
  let text = "";
  const writeText = (writer: Writer): void => {
    writePayload(writer, value, write);
    text = utf8At(writer.bytes, writer.start, writer.position);
    // There are no bytes to hand out.
    writer.position = writer.start;
  };
  encodeBytes(name, writeText, value, options);
  return text;
}

/** What a missing raw field reads as: the text of its zero value. */
export function rawOf<Value>(zero: Value, write: Write<Value>): Raw {
  return { format: "json", bytes: encodeBytes("", write, zero, { ownBuffer: true }) };
}
