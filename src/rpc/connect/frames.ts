import { joinBytes } from "../../bytes/framing.js";
import { GrowingBytes } from "../../bytes/growing-bytes.js";
import type { Bytes } from "../../codec.js";
import { itemsOf } from "../../streams/source.js";
import { type RpcCode, RpcError } from "../rpc-error.js";
import { tooLarge } from "./protocol.js";

// In a streaming call, each message follows a byte of flags and its length in four bytes.

export const compressedFlag = 1;
export const endFlag = 2;
const headSize = 5;

export interface Frame {
  flags: number;
  /** Good until the next frame is asked for. */
  bytes: Uint8Array;
}

export function frameOf(flags: number, bytes: Uint8Array): Bytes {
  const { length } = bytes;
  return joinBytes([flags, length >>> 24, length >>> 16, length >>> 8, length], bytes);
}

/** A length beyond `limit` is refused before its bytes arrive. `blame` is the code for a body that ends in a frame. */
export async function* framesOf(
  body: ReadableStream<Uint8Array> | null,
  limit: number,
  blame: RpcCode,
): AsyncGenerator<Frame, void> {
  const pending = new GrowingBytes(Math.max(limit, headSize));
  let flags: number | undefined;
  let wanted = headSize;
  for await (const chunk of itemsOf<Uint8Array>(body ?? [])) {
    for (let start = 0; start < chunk.length || wanted === 0; ) {
      const end = Math.min(start + wanted - pending.length, chunk.length);
      pending.append(chunk.subarray(start, end));
      start = end;
      if (pending.length < wanted) break;
      const bytes = pending.take();
      if (flags === undefined) {
        flags = bytes[0];
        wanted = bytes.subarray(1).reduce((length, byte) => length * 256 + byte, 0);
        if (wanted > limit) throw tooLarge(limit);
      } else {
        yield { flags, bytes };
        flags = undefined;
        wanted = headSize;
      }
    }
  }
  if (flags !== undefined || pending.length > 0) throw new RpcError(blame, "The stream ends inside a message.");
}
