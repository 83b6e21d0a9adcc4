import { createHash } from "node:crypto";

/** A short stand-in for a text, for use as a key. */
export function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}
