import { Buffer } from "node:buffer";
import { type Row, toRow } from "../../../src/index.js";
import { PayloadError, usageError } from "../../payloads/errors.js";
import type { Batch } from "../input/batches.js";
import { fitsDouble } from "../input/exact-json.js";
import { batchesOfRows, type Rows } from "../input/from-rows.js";
import { RowParser, type StoredRecord } from "../input/row-line.js";
import { copyEscaping } from "../input/syntax-problem.js";
import { openStore, type Store, type StoreOptions } from "../store.js";
import { runJob } from "../threads.js";
import type { MigratedBatch, MigrateJob } from "./migrate-batch.js";

export interface Rejected {
  /** Its place among the rows that were given, from 1. */
  line: number;
  /** The whole row, as JSON. */
  text: string;
  reason: string;
}

export interface MigrateOptions extends StoreOptions {
  /** Takes each row that is refused, and lets the run go on. Without it, the first one ends the run with an error. */
  onReject?: ((rejected: Rejected) => unknown) | undefined;
}

/** What `everwire migrate` writes: rows of the written version, in order. A payload is as `toRow` gives it. */
export async function* migrate(rows: Rows, { onReject, ...options }: MigrateOptions): AsyncGenerator<Row, void> {
  let records = 0;
  for await (const batch of migrateBatches(openStore(options), batchesOfRows(rows))) {
    let done = 0;
    for (const { line, bytes, reason, after } of batch.refusals) {
      yield* batch.rows.slice(done, after).map(rowOf);
      done = after;
      if (!onReject) throw new PayloadError(`Row ${line} was refused: ${reason}.`, "Pass onReject to go on past it.");
      await onReject({ line, text: String(Buffer.from(bytes)), reason });
    }
    yield* batch.rows.slice(done).map(rowOf);
    records += batch.counts.records;
    options.onProgress?.(records);
  }
}

export async function* migrateBatches(
  { project, setup }: Store,
  batches: AsyncIterable<Batch>,
): AsyncGenerator<MigratedBatch> {
  if (!setup.steps) {
    throw usageError(
      "No steps were given.",
      "Add --steps and a module whose default export is the result of createContracts.",
    );
  }
  const { allowLoss = false, showValues = false, threads } = project.config;
  const job: MigrateJob = { kind: "migrate", setup, allowLoss, showValues };
  for await (const batch of runJob<MigratedBatch>(job, batches, threads)) {
    if (batch.escapedLine !== undefined) {
      const remedy = "Other lines may look sound while their text has changed, so discard the output.";
      throw new PayloadError(`Line ${batch.escapedLine} is not a row: ${copyEscaping}.`, remedy);
    }
    yield batch;
  }
}

/** A payload with a number that JSON.parse would change goes by its bytes. Elsewhere, such a number becomes text. */
function rowOf(text: string): Row {
  const quoted = withInexactNumbersQuoted(text);
  const row: Row = JSON.parse(quoted);
  if (quoted === text) return row;
  const line = Buffer.from(text);
  const { manifest, bytes, isPayload } = new RowParser(line).parse(0, line.length, 1) as StoredRecord;
  const payload = isPayload ? String(Buffer.from(bytes)) : "";
  if (withInexactNumbersQuoted(payload) === payload) return row;
  const { payload: _, ...rest } = row;
  return { ...rest, ...toRow({ manifest, bytes }) };
}

function withInexactNumbersQuoted(json: string): string {
  // Only many digits, a long exponent or -0 can be inexact, and most rows have none.
  if (!/[\d.]{16}|\de[+-]?\d{3}|-0[.0]*(?![.\d])/i.test(json)) return json;
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.e+-]*)/gi, (token, number?: string) =>
    number === undefined || isExact(number) ? token : `"${number}"`,
  );
}

function isExact(number: string): boolean {
  const value = Number(number);
  if (Object.is(value, -0)) return false;
  return /^-?\d+$/.test(number) ? Number.isSafeInteger(value) : fitsDouble(number);
}
