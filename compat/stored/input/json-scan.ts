// Finds the ends of JSON values in one line, without building them. Each function throws a SyntaxError at `end`.

const quote = 0x22;
const backslash = 0x5c;
const comma = 0x2c;
const colon = 0x3a;
const openBrace = 0x7b;
const closeBrace = 0x7d;

export interface MemberReader {
  /** Takes the member whose name, with its quotes, is at `nameStart`, and returns where its value ends. */
  member(nameStart: number, nameEnd: number, start: number, end: number): number;
}

/** Goes through the object that fills the bytes from `start` to `end`. */
export function readMembers(bytes: Uint8Array, start: number, end: number, reader: MemberReader): void {
  if (bytes[start] !== openBrace) throw new SyntaxError();
  let position = afterSpace(bytes, start + 1, end);
  for (let hasMore = bytes[position] !== closeBrace; hasMore; ) {
    if (bytes[position] !== quote) throw new SyntaxError();
    const nameEnd = afterString(bytes, position, end);
    const separator = afterSpace(bytes, nameEnd, end);
    if (bytes[separator] !== colon) throw new SyntaxError();
    position = afterSpace(bytes, reader.member(position, nameEnd, afterSpace(bytes, separator + 1, end), end), end);
    hasMore = bytes[position] === comma;
    if (hasMore) position = afterSpace(bytes, position + 1, end);
  }
  if (bytes[position] !== closeBrace || afterSpace(bytes, position + 1, end) !== end) throw new SyntaxError();
}

export function afterSpace(bytes: Uint8Array, start: number, end: number): number {
  let position = start;
  for (let byte = bytes[position] as number; byte <= 0x20 && position < end; byte = bytes[++position] as number) {
    if (byte !== 0x20 && byte !== 0x0d && byte !== 0x09) break;
  }
  return position;
}

function afterString(bytes: Uint8Array, start: number, end: number): number {
  for (let position = start + 1; position < end; position++) {
    const byte = bytes[position];
    if (byte === quote) return position + 1;
    if (byte === backslash) position++;
  }
  throw new SyntaxError();
}

/** Goes by brackets and quotes alone, so whoever reads the value must check the rest. */
export function afterValue(bytes: Uint8Array, start: number, end: number): number {
  let depth = 0;
  for (let position = start; position < end; position++) {
    const byte = bytes[position] as number;
    if (byte === quote) {
      position = afterString(bytes, position, end) - 1;
    } else if ((byte | 0x20) === openBrace) {
      depth++;
    } else if ((byte | 0x20) === closeBrace) {
      if (depth-- === 0) return position;
    } else if (depth === 0 && (byte === comma || byte <= 0x20)) {
      return position;
    }
  }
  throw new SyntaxError();
}

/**
 * The end of a value that is sure to be well-formed, or else -1. It knows whole numbers, ASCII strings without escapes
 * and flat objects of those, which is what most ids and contexts are. It relies on the line feed to stop.
 */
export function afterPlainValue(bytes: Uint8Array, start: number, end: number): number {
  if (bytes[start] !== openBrace) return afterPlainScalar(bytes, start);
  let position = start;
  do {
    position = afterSpace(bytes, position + 1, end);
    position = bytes[position] === quote ? afterPlainScalar(bytes, position) : -1;
    if (position < 0 || bytes[position] !== colon) return -1;
    position = afterPlainScalar(bytes, afterSpace(bytes, position + 1, end));
    if (position < 0) return -1;
  } while (bytes[position] === comma);
  return bytes[position] === closeBrace ? position + 1 : -1;
}

function afterPlainScalar(bytes: Uint8Array, start: number): number {
  let position = start;
  let byte = bytes[position] as number;
  if (byte === quote) {
    do byte = bytes[++position] as number;
    while (byte >= 0x20 && byte < 0x80 && byte !== quote && byte !== backslash);
    return byte === quote ? position + 1 : -1;
  }
  if (!(byte > 0x30 && byte <= 0x39)) return -1;
  while (byte >= 0x30 && byte <= 0x39) byte = bytes[++position] as number;
  return byte === comma || byte === closeBrace ? position : -1;
}
