import type { Bytes } from "../codec.js";
import { putUtf8 } from "./platform.js";

/** What a TextEncoder gives, on hosts that lack one too, such as Jest with jsdom. */
export function utf8Of(text: string): Bytes {
  const bytes = new Uint8Array(text.length * 3);
  return bytes.slice(0, putUtf8(bytes, 0, text));
}
