import { countValues, type Read, type Reader } from "../../bytes/reader.js";
import { descend } from "../../bytes/writer.js";
import { type Step, within } from "../../support/failure.js";
import { readEnd, skip } from "./framing.js";

// A message may come in several pieces, which are merged. Required fields, hooks and converters must see the whole,
// so a field that has any of them is only located at first, and read once its parent has ended.

export interface Pieces {
  tag: number;
  /** The start and the end of each piece. */
  bounds: number[];
}

/** Notes where the field whose tag was just read lies. Another member of its oneof starts anew. */
export function locate(reader: Reader, earlier: Pieces | undefined, step?: Step): Pieces {
  const { tag } = reader;
  try {
    const end = (tag & 7) === 2 ? readEnd(reader) : undefined;
    const start = reader.position;
    if (end !== undefined) reader.position = end;
    return addPiece(earlier, tag, start, end ?? skip(reader));
  } catch (error) {
    throw within(error, step);
  }
}

export function addPiece(earlier: Pieces | undefined, tag: number, start: number, end: number): Pieces {
  if (earlier?.tag !== tag) return { tag, bounds: [start, end] };
  earlier.bounds.push(start, end);
  return earlier;
}

/** Reads the pieces as one message. */
export function readPieces<Value>(reader: Reader, { bounds }: Pieces, read: Read<Value>, step?: Step): Value {
  const { position, end, tag, nextPiece } = reader;
  try {
    descend(reader);
    countValues(reader);
    reader.position = bounds[0] as number;
    reader.end = bounds[1] as number;
    if (bounds.length > 2) reader.nextPiece = pieceStepper(reader, bounds);
    const value = read(reader);
    reader.depth++;
    reader.position = position;
    reader.end = end;
    reader.tag = tag;
    reader.nextPiece = nextPiece;
    return value;
  } catch (error) {
    throw within(error, step);
  }
}

function pieceStepper(reader: Reader, bounds: number[]): () => boolean {
  const { depth } = reader;
  let index = 2;
  return () => {
    // The messages inside a piece end where they end.
    if (reader.depth !== depth) return false;
    while (reader.position >= reader.end && index < bounds.length) {
      reader.position = bounds[index++] as number;
      reader.end = bounds[index++] as number;
    }
    return reader.position < reader.end;
  };
}
