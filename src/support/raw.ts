import { isBytes } from "../bytes/reader.js";
import type { Format } from "../codec.js";
import type { Raw } from "../values.js";
import { fail, refuse, type Step } from "./failure.js";

/** The bytes of a raw value, which only the format that they are in can pass through. */
export function rawBytes(raw: Raw, format: Format, step?: Step): Uint8Array {
  if (!isBytes(raw?.bytes)) refuse("a raw value, { format, bytes }", raw, step);
  if (raw.format !== format) fail("wrong_type", `the raw value is not ${format}; decode it and encode it again`, step);
  return raw.bytes;
}
