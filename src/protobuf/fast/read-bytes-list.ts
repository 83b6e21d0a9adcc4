import { type Bounds, copyRun } from "../../bytes/copy-run.js";
import { countValues, type Read, type Reader } from "../../bytes/reader.js";
import { type Step, withinItem } from "../../support/failure.js";
import { takeTag } from "../read/framing.js";
import { readItem } from "../read/lists.js";
import { readEndFast } from "./read-messages.js";

/** If the first item is long, the others likely are too. */
export function readBytesList(
  reader: Reader,
  earlier: readonly Uint8Array[],
  read: Read<Uint8Array>,
  step?: Step,
): Uint8Array[] {
  const { bytes, position, tag } = reader;
  if (earlier.length > 0 || !((bytes[position] as number) > 64)) {
    do readItem(reader, earlier, read, step);
    while (takeTag(reader, tag));
    return earlier as Uint8Array[];
  }
  return copyRun(bytes, readBounds(reader, step));
}

/** Moves past the items that follow one another, and returns where they lie. */
function readBounds(reader: Reader, step: Step | undefined): Bounds[] {
  const { tag } = reader;
  const bounds: Bounds[] = [];
  try {
    do {
      countValues(reader);
      const end = readEndFast(reader);
      bounds.push([reader.position, end]);
      reader.position = end;
    } while (takeTag(reader, tag));
  } catch (error) {
    throw withinItem(error, step, bounds.length);
  }
  return bounds;
}
