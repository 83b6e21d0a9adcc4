import { Buffer } from "node:buffer";
import { reasonOf } from "../../../src/bytes/framing.js";
import { DecodeError, fromRow, type Row } from "../../../src/index.js";
import { type Batch, Batcher } from "./batches.js";

/** Each is a row, or the text of its line, which keeps the digits that JSON.parse would round. */
export type Rows = AsyncIterable<Row | string> | Iterable<Row | string>;

/** One line for each row, so that a line's number is the row's place. */
export async function* batchesOfRows(rows: Rows): AsyncGenerator<Batch> {
  const batcher = new Batcher();
  for await (const row of rows) {
    if (typeof row === "string") yield* batcher.addLine(row.replaceAll("\n", "\r"));
    else yield* batcher.addLine(...lineOf(row));
  }
  yield* batcher.end();
}

function lineOf(row: Row): [text: string, problem?: string] {
  try {
    const { bytes } = fromRow(row);
    if (!(row.payload instanceof Uint8Array)) return [textOf(row)];
    return [textOf({ ...row, payload: undefined, base64: Buffer.from(bytes).toString("base64") })];
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return [textOf(row), `${error.path}: ${reasonOf(error)}`];
  }
}

/** Some drivers give an id as a bigint. */
function textOf(row: unknown): string {
  return JSON.stringify(row, (_, value) => (typeof value === "bigint" ? String(value) : value)) ?? "null";
}
