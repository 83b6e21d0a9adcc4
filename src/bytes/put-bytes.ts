import type { Writer } from "./writer.js";

/** Copies `source` to where there is room for it, and returns where it ends. For a few bytes, a loop beats the native call. */
export function putShort({ bytes, view }: Writer, position: number, source: Uint8Array): number {
  const { length } = source;
  let index = 0;
  if (length > 32) bytes.set(source, position);
  else {
    for (; index < length - 3; index += 4) {
      const low = (source[index] as number) | ((source[index + 1] as number) << 8);
      const high = (source[index + 2] as number) | ((source[index + 3] as number) << 8);
      view.setInt32(position + index, low | (high << 16), true);
    }
    for (; index < length; index++) bytes[position + index] = source[index] as number;
  }
  return position + length;
}
