import { decodeStream, encodeFrame } from "everwire";
import { describe, expect, test } from "vitest";
import { fromHex } from "../../support/build.js";
import { chunksOf, drain, note, noteCodecs } from "../../support/streams.js";

const codecs = noteCodecs();

describe.each([
  ["protobuf", fromHex("02 0a 05")],
  ["msgpack", fromHex("81 01 07")],
  ["json", Buffer.from('{"text":7\n')],
])("a %s stream with onBadRecord", (format, bad) => {
  const codec = codecs[format];
  const [first, second] = [note("a"), note("bcd")].map((value) => encodeFrame(codec, value));
  const cut = second.subarray(0, 3);
  const bytes = Buffer.concat([first, bad, bad, second, cut]);

  test.each([1, 4, 1000])("hands over each bad frame in its turn, in chunks of %i", async (size) => {
    const events = [];
    async function onBadRecord({ index, bytes }) {
      await null;
      events.push([index, [...bytes]]);
    }
    const chunks = chunksOf(bytes, () => size);
    for await (const { text } of decodeStream(codec, chunks, { onBadRecord })) events.push(text);
    expect(events).toEqual(["a", [1, [...bad]], [2, [...bad]], "bcd", [4, [...cut]]]);
  });

  test("ends if the handler throws", async () => {
    const onBadRecord = () => Promise.reject(new Error("the disk is full"));
    const { values, error } = await drain(decodeStream(codec, [bytes], { onBadRecord }));
    expect([values.length, error.message]).toEqual([1, "the disk is full"]);
  });

  test("still ends at a frame that is too large to hold", async () => {
    const options = { onBadRecord() {}, maxFrameSize: first.length };
    expect((await drain(decodeStream(codec, [first, second], options))).error.code).toBe("too_large");
  });
});

test("a record is never taken for an error, whatever its fields are called", async () => {
  const anything = { typeName: "Any", format: "json", decode: (bytes) => JSON.parse(Buffer.from(bytes)) };
  const record = { constructor: { brand: "everwire.StreamError" } };
  const text = JSON.stringify(record);
  for (const options of [{}, { onBadRecord() {} }]) {
    const { values } = await drain(decodeStream(anything, [Buffer.from(`${text}\n${text}`)], options));
    expect(values).toEqual([record, record]);
  }
});

test("maxValues is on unless it is given", async () => {
  const limits = { typeName: "Limit", format: "json", decode: (_, { maxValues }) => maxValues };
  const limitWith = async (options) => (await drain(decodeStream(limits, [Buffer.from("{}\n")], options))).values[0];
  expect([await limitWith(), await limitWith({ maxValues: Infinity })]).toEqual([1_000_000, Infinity]);
});

test.each([
  ["maxFrameSize", Number.NaN],
  ["maxFrameSize", "4mb"],
  ["maxValues", -1],
  ["maxDepth", "9"],
  ["unknown", "strict"],
  ["onBadRecord", "skip"],
])("%s: %s is refused by name", async (name, value) => {
  const { error } = await drain(decodeStream(codecs.json, [], { [name]: value }));
  expect(error.message).toContain(`The option ${name} must be`);
});
