import { copyOut } from "../../bytes/allocate.js";
import { lockedBytes } from "../../bytes/platform.js";
import { countValues, type Read, type Reader } from "../../bytes/reader.js";
import { type Step, withinItem } from "../../support/failure.js";
import { readEnd, takeTag } from "../read/framing.js";
import { readItem } from "../read/lists.js";

/** Items that are too long for the JavaScript heap share one copy of their run, where that cannot be transferred. */
export function readBytesList(
  reader: Reader,
  earlier: readonly Uint8Array[],
  read: Read<Uint8Array>,
  step?: Step,
): Uint8Array[] {
  const { bytes, position: first, tag } = reader;
  if (earlier.length > 0 || !((bytes[first] as number) > 64)) {
    do readItem(reader, earlier, read, step);
    while (takeTag(reader, tag));
    return earlier as Uint8Array[];
  }
  const bounds = readBounds(reader, step);
  const size = reader.position - first;
  const isShared = bounds.length > 3 && size <= 32768 && bounds.every(([start, end]) => end - start <= 4096);
  const run = isShared ? lockedBytes(size) : undefined;
  if (!run) return bounds.map(([start, end]) => copyOut(bytes, start, end));
  run.set(bytes.subarray(first, first + size));
  const { buffer } = run;
  return bounds.map(([start, end]) => new Uint8Array(buffer, start - first, end - start));
}

/** Moves past the items that follow one another, and returns where they lie. */
function readBounds(reader: Reader, step: Step | undefined): [start: number, end: number][] {
  const { tag } = reader;
  const bounds: [number, number][] = [];
  try {
    do {
      countValues(reader);
      const end = readEnd(reader);
      bounds.push([reader.position, end]);
      reader.position = end;
    } while (takeTag(reader, tag));
  } catch (error) {
    throw withinItem(error, step, bounds.length);
  }
  return bounds;
}
