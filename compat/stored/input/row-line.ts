import { Buffer, isUtf8 } from "node:buffer";
import { asBuffer } from "../../payloads/as-buffer.js";
import { afterPlainValue, afterSpace, afterValue, type MemberReader, readMembers } from "./json-scan.js";
import { copyEscaping, syntaxProblem } from "./syntax-problem.js";

/** One row, read as far as its payload's bytes. */
export interface StoredRecord {
  /** Counts from 1, and runs on from one file to the next. */
  line: number;
  /** The whole line, without its end. */
  readonly text: Uint8Array;
  /** An integer that a number cannot hold is given as its digits. */
  readonly id: unknown;
  manifest: string;
  bytes: Uint8Array;
  /** Whether the bytes came as `payload`. They are not known to be well-formed JSON until they are read. */
  isPayload: boolean;
  readonly context: unknown;
}

export interface BadRow {
  line: number;
  text: Uint8Array;
  /** It holds nothing of the line. */
  problem: string;
}

const noBytes = new Uint8Array();
const nullWord = Buffer.from("null");

/** Most records are read without a look at their text, id or context, so those are made on demand. */
class LineRecord implements StoredRecord {
  // Declared, as fields that are defined first and set later make each record cost twice as much.
  declare line: number;
  declare manifest: string;
  declare bytes: Uint8Array;
  declare isPayload: boolean;
  declare source: Buffer;
  declare start: number;
  declare end: number;
  /** Where these values start, or 0. */
  declare idStart: number;
  declare contextStart: number;

  constructor(source: Buffer, start: number, end: number, line: number) {
    this.line = line;
    this.manifest = "";
    this.bytes = noBytes;
    this.isPayload = true;
    this.source = source;
    this.start = start;
    this.end = end;
    this.idStart = 0;
    this.contextStart = 0;
  }

  get text(): Buffer {
    return this.source.subarray(this.start, this.source[this.end - 1] === 0x0d ? this.end - 1 : this.end);
  }

  get id(): unknown {
    const text = this.#textAt(this.idStart);
    const id = text && JSON.parse(text);
    return typeof id === "number" && !Number.isSafeInteger(id) ? text : id;
  }

  get context(): unknown {
    const text = this.#textAt(this.contextStart);
    return text && JSON.parse(text);
  }

  #textAt(start: number): string | undefined {
    return start === 0 ? undefined : this.source.toString("utf8", start, afterValue(this.source, start, this.end));
  }
}

/** A string that a batch had, and where. */
interface Known {
  text: string;
  start: number;
  length: number;
}

/** Reads the lines of one batch. JSON.parse would round long integers, and build a payload that is needed as bytes. */
export class RowParser implements MemberReader {
  readonly #bytes: Buffer;
  readonly #buffer: ArrayBufferLike;
  readonly #offset: number;
  /** Names and manifests by a quick hash, since making a string costs more than all the rest of a row. */
  readonly #known: (Known | undefined)[] = new Array(1024).fill(undefined);
  #record: LineRecord;
  #base64: unknown;

  constructor(batch: Uint8Array) {
    const bytes = asBuffer(batch);
    this.#bytes = bytes;
    this.#buffer = bytes.buffer;
    this.#offset = bytes.byteOffset;
    this.#record = new LineRecord(bytes, 0, 0, 0);
  }

  /** Undefined for a blank line. */
  parse(from: number, end: number, line: number): StoredRecord | BadRow | undefined {
    const bytes = this.#bytes;
    const hasMark = bytes[from] === 0xef && bytes[from + 1] === 0xbb && bytes[from + 2] === 0xbf;
    const start = afterSpace(bytes, hasMark ? from + 3 : from, end);
    if (start >= end) return undefined;
    const record = new LineRecord(bytes, start, end, line);
    this.#record = record;
    this.#base64 = undefined;
    let problem: string | undefined;
    try {
      readMembers(bytes, start, end, this);
      problem = this.#finish(record);
    } catch {
      problem = syntaxProblem(record.text) ?? "it is not a JSON object with each name once";
    }
    return problem ? { line, text: record.text, problem } : record;
  }

  member(nameStart: number, nameEnd: number, start: number, lineEnd: number): number {
    const bytes = this.#bytes;
    const record = this.#record;
    const name = this.#string(nameStart, nameEnd);
    if (name !== "payload" && name !== "manifest" && name !== "base64") {
      if (name === "id") record.idStart = start;
      else if (name === "context") record.contextStart = start;
      const plainEnd = afterPlainValue(bytes, start, lineEnd);
      if (plainEnd >= 0) return plainEnd;
    }
    const end = afterValue(bytes, start, lineEnd);
    if (name === "payload") {
      if (record.bytes !== noBytes) throw new SyntaxError();
      record.bytes = new Uint8Array(this.#buffer, this.#offset + start, end - start);
    } else if (name === "manifest") {
      if (record.manifest) throw new SyntaxError();
      if (bytes[start] === 0x22) record.manifest = this.#string(start, end);
      else this.#value(start, end);
    } else if (name === "base64") {
      if (this.#base64 !== undefined) throw new SyntaxError();
      this.#base64 = this.#value(start, end);
    } else {
      this.#value(start, end);
    }
    return end;
  }

  #finish(record: LineRecord): string | undefined {
    const base64 = this.#base64;
    const hasPayload = record.bytes !== noBytes;
    if (!record.manifest) return 'it has no "manifest", or one that is no string';
    if (base64 === undefined || base64 === null) return hasPayload ? undefined : 'it has no "payload" or "base64"';
    // A query of two columns gives null for the one that is not used.
    if (hasPayload && Buffer.compare(record.bytes, nullWord) !== 0) return 'it has both "payload" and "base64"';
    const bytes = typeof base64 === "string" ? fromBase64(base64) : undefined;
    if (!bytes)
      return typeof base64 === "string" && base64.includes("\\n") ? copyEscaping : 'its "base64" is not base64';
    record.bytes = bytes;
    record.isPayload = false;
    return undefined;
  }

  #value(start: number, end: number): unknown {
    const text = this.#bytes.toString("utf8", start, end);
    if (text.includes("\uFFFD") && !isUtf8(this.#bytes.subarray(start, end))) throw new SyntaxError();
    return JSON.parse(text);
  }

  #string(start: number, end: number): string {
    const bytes = this.#bytes;
    const length = end - start;
    const middle = bytes[start + (length >> 1)] as number;
    const last = bytes[end - 2] as number;
    const hash = (length * 97 + middle * 31 + last * 7 + (bytes[start + 1] as number)) & 1023;
    const known = this.#known[hash];
    if (known?.length === length) {
      let index = 1;
      while (index < length && bytes[start + index] === bytes[known.start + index]) index++;
      if (index === length) return known.text;
    }
    // The engine compares two strings at once only if both have been the name of a property.
    const [text = ""] = Object.keys({ [this.#value(start, end) as string]: 0 });
    this.#known[hash] = { text, start, length };
    return text;
  }
}

/** The members of a row, each as its name and as the text of both name and value. */
export function membersOf(record: StoredRecord): [name: string, text: string][] {
  const text = asBuffer(record.text);
  const members: [string, string][] = [];
  readMembers(text, 0, text.length, {
    member(nameStart, nameEnd, start, lineEnd) {
      const name = text.toString("utf8", nameStart, nameEnd);
      const end = afterValue(text, start, lineEnd);
      members.push([JSON.parse(name), `${name}:${text.toString("utf8", start, end)}`]);
      return end;
    },
  });
  return members;
}

/** Node's own decoder passes over whatever is not base64. */
function fromBase64(text: string): Buffer | undefined {
  const bytes = Buffer.from(text, "base64");
  if (bytes.toString("base64") === text) return bytes;
  const digits = /^([\w+/-]*)={0,2}$/.exec(text.replace(/[\t\n\r ]/g, ""))?.[1];
  return digits !== undefined && digits.length % 4 !== 1 ? bytes : undefined;
}
