import { isDeepStrictEqual } from "node:util";
import {
  DecodeError,
  decodeConfluent,
  decodeEnvelope,
  EnvelopeCodec,
  encodeConfluent,
  encodeEnvelope,
  encodeFrame,
  StreamError,
} from "everwire";
import { expect, test } from "vitest";
import { RecordReader } from "../../src/streams/record-reader.js";
import { toHex } from "../support/build.js";
import { fuzzRuns, mutate, seededRandom } from "../support/fuzz.js";
import { chunksOf, note, noteCodecs } from "../support/streams.js";

const codecs = { ...noteCodecs(), envelope: EnvelopeCodec };
const randomBytes = (random) => Uint8Array.from({ length: random(6) ? random(6) : random(150) }, () => random(256));
const randomText = (random) => ["", "a", '"\n}\\', "é😀"][random(4)].repeat(random(10));
const randomEnvelope = (random) => ({ manifest: randomText(random), bytes: randomBytes(random) });

function randomNote(random) {
  const numbers = Array.from({ length: random(3) }, () => BigInt(random(256) - 128) << BigInt(random(56)));
  return note(randomText(random), {
    numbers,
    data: randomBytes(random),
    ...(!random(4) && { reply: randomNote(random) }),
  });
}

function read(codec, chunks) {
  const records = new RecordReader(codec, { maxFrameSize: 4096 });
  const values = [];
  try {
    for (const chunk of chunks) for (const value of records.read(chunk)) values.push(value);
    values.push(...records.end());
    return { values };
  } catch (error) {
    if (!(error instanceof StreamError)) throw error;
    return { values, index: error.index, frameOffset: error.frameOffset };
  }
}

/** Cheap while it holds, which matters over a million runs. */
function expectSame(actual, expected, input) {
  if (!isDeepStrictEqual(actual, expected)) expect(actual, toHex(input)).toStrictEqual(expected);
}

test.each(Object.keys(codecs))(
  "a damaged %s stream reads the same in any chunks, and is whole up to its error",
  (format) => {
    const codec = codecs[format];
    const random = seededRandom();
    const outcomes = new Set();
    for (let run = fuzzRuns(2000); run > 0; run--) {
      const values = Array.from({ length: 1 + random(3) }, () =>
        (format === "envelope" ? randomEnvelope : randomNote)(random),
      );
      const clean = Buffer.concat(values.map((value) => encodeFrame(codec, value)));
      const bytes = random(10) ? mutate(clean, random) : clean;
      const whole = read(codec, [bytes]);
      expectSame(
        read(
          codec,
          chunksOf(bytes, () => 1 + random(24)),
        ),
        whole,
        bytes,
      );
      if (bytes === clean) expectSame(whole, { values }, bytes);
      outcomes.add(whole.index === undefined);
      if (whole.index === undefined) continue;
      expectSame(whole.index, whole.values.length, bytes);
      expectSame(read(codec, [bytes.subarray(0, whole.frameOffset)]), { values: whole.values }, bytes);
    }
    expect(outcomes.size).toBe(2);
  },
);

test.each([
  ["envelope", randomEnvelope, encodeEnvelope, decodeEnvelope],
  [
    "Confluent record",
    (random) => ({ schemaId: random(2 ** 31), messageIndexes: [random(200), random(2)], value: randomNote(random) }),
    ({ value, ...header }) => encodeConfluent(codecs.protobuf, value, header),
    (bytes) => decodeConfluent(codecs.protobuf, bytes),
  ],
])("a damaged %s gives a DecodeError, or a value that can be written again", (_, randomValue, encode, decode) => {
  const random = seededRandom();
  const runs = fuzzRuns();
  let refused = 0;
  for (let run = 0; run < runs; run++) {
    const bytes = mutate(encode(randomValue(random)), random);
    let value = null;
    try {
      value = decode(bytes);
    } catch (error) {
      if (!(error instanceof DecodeError) || error.offset > bytes.length) throw error;
      refused++;
    }
    if (value) expectSame(decode(encode(value)), value, bytes);
  }
  expect(refused).toBeGreaterThan(0);
  expect(refused).toBeLessThan(runs);
});
