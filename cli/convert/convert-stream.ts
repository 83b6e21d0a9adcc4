import { Buffer } from "node:buffer";
import { EncodeError } from "../../src/index.js";
import { encodeFrame } from "../../src/streams/index.js";
import { RecordReader } from "../../src/streams/record-reader.js";
import { CommandError } from "../exit.js";
import { inputSize, writeOut } from "../payloads/standard-streams.js";
import { Progress, plural } from "../terminal.js";
import type { Conversion } from "./conversion.js";

/** Output is written once for each chunk of input, or sooner if compressed records make it this long. */
const batchSize = 2 ** 20;

/** Every record before a bad one is written. */
export async function convertStream(input: AsyncIterable<Uint8Array>, conversion: Conversion): Promise<void> {
  const { from, to, options } = conversion;
  const encode = (value: unknown): Uint8Array => encodeFrame(to, value, options);
  const records = new RecordReader(
    { ...from, decode: (payload) => conversion.convert(payload, encode) },
    { maxFrameSize: options.maxFrameSize },
  );
  const progress = new Progress();
  const total = inputSize();
  try {
    for await (const chunk of input) {
      await writeFrames(records.read(chunk));
      if (!process.stdout.isTTY) progress.update(() => describeProgress(records.index, records.offset, total));
    }
    await writeFrames(records.end());
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    throw new CommandError("finding", `${error.message}, in record ${records.index} (at byte ${records.offset})`);
  } finally {
    progress.clear();
  }
}

async function writeFrames(frames: Iterable<Uint8Array>): Promise<void> {
  const batch: Uint8Array[] = [];
  let size = 0;
  try {
    for (const frame of frames) {
      batch.push(frame);
      size += frame.length;
      if (size < batchSize) continue;
      await writeOut(Buffer.concat(batch.splice(0)));
      size = 0;
    }
  } finally {
    if (batch.length > 0) await writeOut(Buffer.concat(batch));
  }
}

function describeProgress(count: number, offset: number, total: number | undefined): string {
  const share = total ? ` (${Math.floor((100 * offset) / total)}%)` : "";
  return `${plural(count, "record")}, ${(offset / 1e6).toFixed(1)} MB${share}`;
}
