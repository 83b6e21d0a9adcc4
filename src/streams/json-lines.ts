import { joinBytes } from "../bytes/framing.js";
import type { Bytes } from "../codec.js";
import type { Framing } from "./framing.js";

const lineFeed = 0x0a;
const carriageReturn = 0x0d;
const space = 0x20;
const quote = 0x22;
const backslash = 0x5c;

export const jsonLines: Framing = {
  createScanner: () => ({ owed: 0, scan: endOfLine }),
  wrap: (payload) => joinBytes(onOneLine(payload), [lineFeed]),
  payloadStart,
  mayEndStream: isWhole,
};

function endOfLine(chunk: Uint8Array, start: number): number {
  const position = chunk.indexOf(lineFeed, start);
  return position < 0 ? -1 : position + 1;
}

/** Raw and unknown data keep the layout that they came in. In JSON, a line break is never more than white space. */
function onOneLine(payload: Bytes): Bytes {
  if (!payload.includes(lineFeed)) return payload;
  return payload.map((byte) => (byte === lineFeed || byte === carriageReturn ? space : byte));
}

/** Passes over a byte-order mark, which joined files have on any line, and over a blank line. */
function payloadStart(line: Uint8Array): number {
  const start = line[0] === 0xef && line[1] === 0xbb && line[2] === 0xbf ? 3 : 0;
  for (let position = start; position < line.length; position++) {
    const byte = line[position];
    if (byte !== space && byte !== 0x09 && byte !== carriageReturn && byte !== lineFeed) return start;
  }
  return -1;
}

/** The last line needs no line feed, unless it leaves something open or is a number, which may have lost digits. */
function isWhole(line: Uint8Array): boolean {
  let depth = 0;
  let inString = false;
  for (let position = 0; position < line.length; position++) {
    const byte = line[position];
    if (byte === quote) inString = !inString;
    else if (inString) position += byte === backslash ? 1 : 0;
    else if (byte === 0x5b || byte === 0x7b) depth++;
    else if (byte === 0x5d || byte === 0x7d) depth--;
  }
  const last = line[line.length - 1] as number;
  return depth <= 0 && !inString && (last < 0x30 || last > 0x39);
}
