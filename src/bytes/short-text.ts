import type { Step } from "../support/failure.js";
import { utf8At } from "./compact-text.js";

/** Decodes UTF-8 without a native call, which costs more than a few words do. What is invalid goes there to be refused. */
export function shortTextAt(bytes: Uint8Array, start: number, end: number, step: Step | undefined): string {
  const units: number[] = [];
  for (let at = start; at < end; ) {
    const lead = bytes[at++] as number;
    let point = lead;
    if (lead > 127) {
      const following = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
      if (lead < 0xc2 || lead > 0xf4 || at + following > end) return utf8At(bytes, start, end, step);
      point &= 63 >> following;
      // A continuation byte is below 64 once its top bit is flipped.
      let bits = 0;
      for (const last = at + following; at < last; at++) {
        bits |= (bytes[at] as number) ^ 128;
        point = (point << 6) | ((bytes[at] as number) & 63);
      }
      const isOverlong = following > 1 && point >> (following * 5 + 1) === 0;
      if (bits > 63 || isOverlong || point > 0x10_ffff || point >> 11 === 0x1b) return utf8At(bytes, start, end, step);
      if (following === 3) {
        units.push(0xd7c0 + (point >> 10));
        point = 0xdc00 | (point & 1023);
      }
    }
    units.push(point);
  }
  return String.fromCharCode(...units);
}
