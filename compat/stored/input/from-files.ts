import { Buffer } from "node:buffer";
import type { Format } from "../../../codegen/model/index.js";
import { encodingOf } from "../../../codegen/project/decode-text.js";
import { wireFormats } from "../../../codegen/wire/index.js";
import { reasonOf } from "../../../src/bytes/framing.js";
import { envelopeMarker } from "../../../src/contracts/envelope.js";
import { EnvelopeCodec, type Serialized, StreamError } from "../../../src/index.js";
import { RecordReader } from "../../../src/streams/record-reader.js";
import type { StreamDecoder } from "../../../src/streams/stream-codec.js";
import { PayloadError } from "../../payloads/errors.js";
import { type Batch, Batcher, longestLine } from "./batches.js";

export interface InputFile {
  name: string;
  open(): AsyncIterable<Uint8Array>;
}

/** A stream of one type, whose records say nothing of what they are. */
export interface BareStream {
  manifest: string;
  format: Format;
}

/** Enough to see how the lines end. */
const headLength = 2 ** 16;

/** Files of rows, of envelopes or of bare records, as one run of lines. An envelope or a bare record counts as one. */
export class FileBatches implements AsyncIterable<Batch> {
  /** How many bytes have been read. */
  size = 0;
  readonly #files: InputFile[];
  readonly #bare: BareStream | undefined;
  readonly #batcher = new Batcher();
  readonly #starts: [name: string, linesBefore: number][] = [];

  constructor(files: InputFile[], bare?: BareStream) {
    this.#files = files;
    this.#bare = bare;
  }

  /** Where a line of the run is, such as `line 3 of b.jsonl`. */
  readonly placeOf = (line: number): string => {
    const [name, before = 0] = this.#starts.findLast(([, start]) => start < line) ?? [];
    return this.#files.length > 1 ? `line ${line - before} of ${name}` : `line ${line}`;
  };

  async *[Symbol.asyncIterator](): AsyncGenerator<Batch> {
    for (const file of this.#files) {
      this.#starts.push([file.name, this.#batcher.lines]);
      try {
        yield* this.#batchesOf(file);
      } catch (error) {
        if (!(error instanceof StreamError || error instanceof PayloadError)) throw error;
        yield* this.#batcher.end();
        throw new PayloadError(`${file.name} cannot be read to its end. ${error.message}`);
      }
      yield* this.#batcher.end();
    }
  }

  async *#batchesOf(file: InputFile): AsyncGenerator<Batch> {
    const [head, chunks] = await withHead(this.#counted(file.open()));
    if (this.#bare) {
      const { manifest, format } = this.#bare;
      const codec = { typeName: manifest, format, decode: (bytes: Uint8Array) => ({ manifest, bytes }) };
      yield* this.#framed(codec, wireFormats[format].isText ? asUtf8(head, chunks) : chunks);
    } else if (head[0] === envelopeMarker[0] && head[1] === envelopeMarker[1]) {
      yield* this.#framed(EnvelopeCodec, chunks);
    } else {
      for await (const chunk of asUtf8(head, chunks)) yield* this.#batcher.add(chunk);
    }
  }

  async *#counted(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      this.size += chunk.length;
      yield chunk;
    }
  }

  async *#framed(
    codec: StreamDecoder<Serialized<Uint8Array>>,
    chunks: AsyncIterable<Uint8Array>,
  ): AsyncGenerator<Batch> {
    type Framed = Serialized<Uint8Array> | StreamError;
    const records = new RecordReader<Framed>(codec, { maxFrameSize: longestLine }, (error) => error);
    const batcher = this.#batcher;

    function* add(frames: Iterable<Framed>): Generator<Batch> {
      for (const frame of frames) {
        const base64 = Buffer.from(frame.bytes ?? []).toString("base64");
        if (frame instanceof StreamError)
          yield* batcher.addLine(JSON.stringify({ base64 }), reasonOf(frame).replace(/, in record .*/, ""));
        else yield* batcher.addLine(JSON.stringify({ manifest: frame.manifest, base64 }));
      }
    }

    for await (const chunk of chunks) yield* add(records.read(chunk));
    yield* add(records.end());
  }
}

/** The start of a stream, and all of it. */
async function withHead(source: AsyncGenerator<Uint8Array>): Promise<[Buffer, AsyncIterable<Uint8Array>]> {
  let head = Buffer.alloc(0);
  while (head.length < headLength) {
    const next = await source.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }

  async function* all(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }

  return [head, all()];
}

/** Text as editors and shells save it: in UTF-16, or with a carriage return alone at the end of each line. */
async function* asUtf8(head: Buffer, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  if (head[0] === 0x1f && head[1] === 0x8b) throw new PayloadError("It is compressed: pipe it through gunzip.");
  const encoding = encodingOf(head);
  if (encoding === "utf-32") throw new PayloadError("It is in UTF-32, or binary. Save rows as UTF-8.");
  const decoder = encoding === "utf-8" ? undefined : new TextDecoder(encoding, { fatal: true });
  const endsInReturn = !head.includes(0x0a) && head.subarray(0, -3).includes(0x0d);

  function decode(chunk: Uint8Array | undefined): Uint8Array {
    try {
      return Buffer.from(decoder?.decode(chunk, { stream: chunk !== undefined }) ?? "");
    } catch {
      throw new PayloadError(
        `It is not valid ${encoding.toUpperCase()} text. If it is binary, give --type and --from.`,
      );
    }
  }

  for await (const chunk of chunks) {
    const text = decoder ? decode(chunk) : chunk;
    yield endsInReturn ? text.map((byte) => (byte === 0x0d ? 0x0a : byte)) : text;
  }
  yield decode(undefined);
}
