// Node.js 20 decodes ASCII at memory speed, but other UTF-8 at half the speed of the loop below.

/** Scratch space, of which the first `size` bytes are UTF-16. */
interface Units {
  bytes: Uint8Array;
  units: Uint16Array;
  size: number;
}

const capacity = 16384;
let scratch: Units | undefined;

/** Whether the text starts like one that the native decoder is slow on. */
function startsForeign(bytes: Uint8Array, start: number, end: number): boolean {
  const last = Math.min(end, start + 12);
  for (let index = start; index < last; index++) if ((bytes[index] as number) > 127) return true;
  return false;
}

/** The text as UTF-16. Undefined where the native decoder should have it: if it looks like ASCII, is long, or is invalid. */
export function transcode(bytes: Uint8Array, start: number, end: number): Units | undefined {
  if (end - start > capacity || !startsForeign(bytes, start, end)) return undefined;
  if (!scratch) {
    const units = new Uint16Array(capacity);
    scratch = { bytes: new Uint8Array(units.buffer), units, size: 0 };
  }
  const { units } = scratch;
  let count = 0;
  for (let index = start; index < end; ) {
    let point = bytes[index++] as number;
    if (point > 127) {
      const following = point < 0xe0 ? 1 : point < 0xf0 ? 2 : 3;
      if (point < 0xc2 || point > 0xf4 || index + following > end) return undefined;
      // A continuation byte is below 64 once its top bit is flipped.
      const second = (bytes[index++] as number) ^ 0x80;
      if (following === 1) {
        if (second > 63) return undefined;
        point = ((point & 31) << 6) | second;
      } else {
        const third = (bytes[index++] as number) ^ 0x80;
        if (following === 2) {
          point = ((point & 15) << 12) | (second << 6) | third;
          if ((second | third) > 63 || point < 0x800 || point >> 11 === 0x1b) return undefined;
        } else {
          const fourth = (bytes[index++] as number) ^ 0x80;
          point = (((point & 7) << 18) | (second << 12) | (third << 6) | fourth) - 0x10000;
          if ((second | third | fourth) > 63 || point >>> 20 !== 0) return undefined;
          units[count++] = 0xd800 | (point >> 10);
          point = 0xdc00 | (point & 1023);
        }
      }
    }
    units[count++] = point;
  }
  scratch.size = count * 2;
  return scratch;
}
