import { GrowingBytes } from "../bytes/growing-bytes.js";
import { itemsOf, type Source } from "../streams/source.js";

// What keeps an exchange small, whatever the other side sends.

export const defaultBodySize = 4194304;

/** All the bytes of a body, or undefined as soon as there are more than `limit`. */
export async function gather(body: Source<Uint8Array> | null, limit: number): Promise<Uint8Array | undefined> {
  const received = new GrowingBytes(limit);
  for await (const chunk of itemsOf(body ?? [])) {
    if (received.length + chunk.length > limit) return undefined;
    received.append(chunk);
  }
  return received.take();
}

/** The JSON of an error's body. One that is large, cut off or no JSON gives undefined. */
export async function gatherJson(body: Source<Uint8Array> | null, limit: number): Promise<unknown> {
  try {
    return JSON.parse(new TextDecoder().decode(await gather(body, limit)));
  } catch {
    return undefined;
  }
}
