import { Buffer, isUtf8 } from "node:buffer";
import { createScanner } from "jsonc-parser";
import { encodingOf } from "../../codegen/project/decode-text.js";
import type { ErrorCode } from "../../src/index.js";
import { PayloadError } from "./errors.js";

// JSON as editors and shells save it, which the codecs rightly refuse on the wire.

/** Enough to tell the forms of Unicode apart. */
const headLength = 4;

/** UTF-16 becomes UTF-8. A byte-order mark in UTF-8 becomes spaces, so that offsets remain those of the input. */
export async function* asUtf8(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let head: Uint8Array = new Uint8Array();
  let transcode: Transcode | undefined;
  for await (const chunk of chunks) {
    if (transcode) {
      yield transcode(chunk, true);
      continue;
    }
    head = Buffer.concat([head, chunk]);
    if (head.length < headLength) continue;
    transcode = transcoderFor(head);
    yield transcode(withoutMark(head), true);
  }
  yield transcode ? transcode(new Uint8Array(), false) : transcoderFor(head)(withoutMark(head), false);
}

type Transcode = (chunk: Uint8Array, hasMore: boolean) => Uint8Array;

function transcoderFor(head: Uint8Array): Transcode {
  const encoding = encodingOf(head);
  if (encoding === "utf-8") return (chunk) => chunk;
  const remedy = "Save it as UTF-8. If it is not JSON at all, change --from.";
  if (encoding === "utf-32") throw new PayloadError("The input seems to be in UTF-32.", remedy);
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (chunk, stream) => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream }));
    } catch {
      throw new PayloadError(`The input is not valid ${encoding.toUpperCase()} text.`, remedy);
    }
  };
}

function withoutMark(head: Uint8Array): Uint8Array {
  return head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? head.fill(0x20, 0, 3) : head;
}

/** A copy with spaces in place of its comments and trailing commas. */
export function withoutComments(json: Uint8Array): Uint8Array {
  const copy = Buffer.from(json);
  const scanner = createScanner(copy.toString("latin1"));
  let previous = "";
  let trailingComma: number | undefined;
  for (scanner.scan(); scanner.getTokenOffset() < copy.length; scanner.scan()) {
    const start = scanner.getTokenOffset();
    const token = copy.toString("latin1", start, Math.min(start + 2, scanner.getPosition()));
    if (token === "//" || (token === "/*" && !scanner.getTokenError())) {
      copy.fill(0x20, start, scanner.getPosition());
    } else if (token.trim()) {
      if (trailingComma !== undefined && (token === "]" || token === "}")) copy[trailingComma] = 0x20;
      trailingComma = token === "," && !"[{,:".includes(previous) ? start : undefined;
      previous = token;
    }
  }
  return copy;
}

/** What is most likely wrong with a whole input, or a line of a stream, that is not the JSON it should be. */
export function adviceOn(json: Uint8Array, isLine: boolean, code: ErrorCode): string | undefined {
  if (!isUtf8(json))
    return "The input seems to be in a legacy code page: save it as UTF-8. If it is binary, change --from.";
  const text = Buffer.from(json).toString().trim();
  if (!isLine) {
    if (text === "") return "The input is empty.";
    return /^[[{].*[\]}]\s*\n\s*[[{]/.test(text) ? "If the input is JSON Lines, add --stream." : undefined;
  }
  if (/[\]}]\r[[{]/.test(text)) return "The lines end in a carriage return alone. Save the input with line feeds.";
  const isOpen = code === "truncated" || (code === "wrong_type" && text.startsWith("["));
  return isOpen ? "With --stream, each value is on a line of its own, with no array around them." : undefined;
}
