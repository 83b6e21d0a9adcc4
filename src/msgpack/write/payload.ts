import { encode as encodeBytes, type Write, type Writer } from "../../bytes/writer.js";
import type { Bytes, EncodeOptions } from "../../codec.js";

export function encode<Value>(
  name: string,
  write: Write<Value>,
  value: Value,
  options?: EncodeOptions,
  finish?: (writer: Writer) => void,
): Bytes {
  const writePayload = (writer: Writer): void => {
    // The limit counts the levels inside the outermost value.
    writer.depth++;
    write(writer, value);
    finish?.(writer);
  };
  return encodeBytes(name, writePayload, value, options);
}
