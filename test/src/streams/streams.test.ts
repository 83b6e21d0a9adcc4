import { Readable } from "node:stream";
import { decodeMulti, ExtData, encode as packMsgpack } from "@msgpack/msgpack";
import {
  DecodeError,
  decodeStream,
  decodeTransform,
  EnvelopeCodec,
  encodeFrame,
  encodeStream,
  encodeTransform,
  StreamError,
} from "everwire";
import fc from "fast-check";
import protobuf from "protobufjs";
import { describe, expect, test, vi } from "vitest";
import { fromHex, thrown, toHex } from "../../support/build.js";
import { chunksOf, drain, note, noteCodecs } from "../../support/streams.js";

const codecs = noteCodecs();
const notes = [note("a\nb"), note(), note('é😀"\\'.repeat(40), { numbers: [-1n, 10n], reply: note("}") }), note("z")];
const envelopes = [0, 3, 200, 0].map((size) => ({ manifest: "é".repeat(size), bytes: new Uint8Array(size).fill(10) }));
const text = (content) => [Buffer.from(content)];
/** Hands over each frame's payload as it is. */
const payloads = (format) => ({ typeName: "Payload", format, decode: (bytes) => Buffer.from(bytes) });

describe.each([
  ["protobuf", codecs.protobuf, notes],
  ["msgpack", codecs.msgpack, notes],
  ["json", codecs.json, notes],
  ["envelope", EnvelopeCodec, envelopes],
])("a %s stream", (format, codec, values) => {
  const frames = values.map((value) => encodeFrame(codec, value));
  const bytes = Buffer.concat(frames);
  const startOf = (index) => Buffer.concat(frames.slice(0, index)).length;

  test("reads the same at every chunk size, from a source that reuses its buffer", async () => {
    for (let size = 1; size <= bytes.length; size++) {
      expect(
        await drain(
          decodeStream(
            codec,
            chunksOf(bytes, () => size),
          ),
        ),
      ).toEqual({ values });
    }
  });

  test("reads Node's streams, Web Streams and empty chunks", async () => {
    expect(await drain(decodeStream(codec, Readable.from(encodeStream(codec, values))))).toEqual({ values });
    expect(await drain(decodeStream(codec, new Blob([bytes]).stream()))).toEqual({ values });
    expect(await drain(decodeStream(codec, [new Uint8Array(), bytes, new Uint8Array()]))).toEqual({ values });
    expect(await drain(decodeStream(codec, []))).toEqual({ values: [] });
    const piped = ReadableStream.from(values).pipeThrough(encodeTransform(codec)).pipeThrough(decodeTransform(codec));
    expect(await drain(piped)).toEqual({ values });
  });

  test("cut anywhere, delivers the whole frames and then gives the offset of the cut one", async () => {
    for (const [index, frame] of frames.entries()) {
      // A line that lacks only its line feed is whole.
      for (let kept = 1; kept < frame.length - (format === "json" ? 1 : 0); kept++) {
        const offset = startOf(index);
        const result = await drain(decodeStream(codec, [bytes.subarray(0, offset + kept)]));
        expect(result.values).toEqual(values.slice(0, index));
        expect(result.error).toMatchObject({
          name: "StreamError",
          code: "truncated",
          index,
          offset,
          frameOffset: offset,
        });
      }
    }
  });

  test("gives a slow reader of a Web Stream every whole frame before the error", async () => {
    const seen = [];
    const read = async () => {
      for await (const value of ReadableStream.from([bytes.subarray(0, -2)]).pipeThrough(decodeTransform(codec))) {
        await new Promise(setImmediate);
        seen.push(value);
      }
    };
    await expect(read()).rejects.toBeInstanceOf(StreamError);
    expect(seen).toEqual(values.slice(0, -1));
  });

  test("takes a frame of exactly the limit, and refuses one byte more, on both sides", async () => {
    const maxFrameSize = frames[2].length;
    const tight = { maxFrameSize: maxFrameSize - 1 };
    for (const size of [1, 7, bytes.length]) {
      expect(
        await drain(
          decodeStream(
            codec,
            chunksOf(bytes, () => size),
            { maxFrameSize },
          ),
        ),
      ).toEqual({ values });
      const { values: before, error } = await drain(
        decodeStream(
          codec,
          chunksOf(bytes, () => size),
          tight,
        ),
      );
      expect(before).toEqual(values.slice(0, 2));
      expect(error).toMatchObject({ code: "too_large", index: 2, offset: startOf(2) });
      expect(error.message).toContain("maxFrameSize");
    }
    expect(encodeFrame(codec, values[2], { maxFrameSize })).toEqual(frames[2]);
    expect(thrown(() => encodeFrame(codec, values[2], tight))).toMatchObject({
      name: "EncodeError",
      code: "too_large",
    });
  });

  test("takes from its source only what is asked for, and closes it when left", async () => {
    let [taken, closed] = [0, false];
    async function* endless() {
      try {
        for (;;) {
          taken++;
          yield values[0];
        }
      } finally {
        closed = true;
      }
    }
    const stream = decodeStream(codec, encodeStream(codec, endless()));
    for (let count = 0; count < 3; count++) await stream.next();
    await stream.return();
    expect({ taken, closed }).toEqual({ taken: 3, closed: true });
  });
});

describe("Web Streams", () => {
  const frame = encodeFrame(codecs.json, note("a"));

  test("hold the source back while nobody reads, and pass a cancel on", async () => {
    const source = { pull: vi.fn((controller) => controller.enqueue(frame)), cancel: vi.fn() };
    const reader = new ReadableStream(source).pipeThrough(decodeTransform(codecs.json)).getReader();
    await reader.read();
    await new Promise(setImmediate);
    expect(source.pull.mock.calls.length).toBeLessThan(5);
    await reader.cancel("enough");
    await vi.waitFor(() => expect(source.cancel).toHaveBeenCalledWith("enough"));
  });

  test("cancel a silent source while a read is waiting", async () => {
    const source = { cancel: vi.fn() };
    const reader = new ReadableStream(source).pipeThrough(decodeTransform(codecs.json)).getReader();
    const waiting = reader.read();
    await reader.cancel();
    expect(await waiting).toEqual({ done: true, value: undefined });
    await vi.waitFor(() => expect(source.cancel).toHaveBeenCalled());
  });

  test("pass on the error of the source, and cancel it after a bad record", async () => {
    const failure = new Error("disk");
    const failing = new ReadableStream({ pull: (controller) => controller.error(failure) });
    expect((await drain(failing.pipeThrough(decodeTransform(codecs.json)))).error).toBe(failure);
    const source = { pull: (controller) => controller.enqueue(Buffer.from("?\n")), cancel: vi.fn() };
    expect((await drain(decodeStream(codecs.json, new ReadableStream(source)))).error).toBeInstanceOf(StreamError);
    expect(source.cancel).toHaveBeenCalled();
  });
});

describe("other libraries", () => {
  test("protobufjs reads our delimited messages, and we read its", async () => {
    const Note = protobuf.parse('syntax = "proto3"; message Note { string text = 1; }').root.lookupType("Note");
    const values = ["", "a", "b".repeat(20_000)].map((content) => note(content));
    const theirs = Buffer.concat(values.map((value) => Note.encodeDelimited(value).finish()));
    expect(await drain(decodeStream(codecs.protobuf, [theirs]))).toEqual({ values });
    const reader = protobuf.Reader.create(Buffer.concat(values.map((value) => encodeFrame(codecs.protobuf, value))));
    for (const value of values) expect(Note.decodeDelimited(reader).text).toBe(value.text);
  });

  test("@msgpack/msgpack reads our concatenated values", () => {
    const bytes = Buffer.concat(["a", "b"].map((content) => encodeFrame(codecs.msgpack, note(content))));
    expect([...decodeMulti(bytes)].map((value) => value[1])).toEqual(["a", "b"]);
  });

  test("we find the end of whatever @msgpack/msgpack writes", async () => {
    const sizes = [0, 1, 2, 3, 4, 8, 16, 40, 300, 70_000];
    const everyHeader = [
      ...sizes.flatMap((size) => [new Uint8Array(size), new ExtData(5, new Uint8Array(size)), "x".repeat(size)]),
      ...sizes.flatMap((size) => [Array(size).fill(null), { ...Array(size).fill(true) }]),
      ...[7, 8, 16, 32, 40].flatMap((bits) => [2 ** bits - 1, -(2 ** (bits - 1))]),
      0.5,
    ].map((value) => packMsgpack(value));
    const random = fc.sample(fc.jsonValue(), { seed: 1, numRuns: 300 }).map((value) => packMsgpack(value));
    const expected = [...everyHeader, packMsgpack(0.5, { forceFloat32: true }), ...random];
    for (const size of [3, 4096]) {
      const { values } = await drain(
        decodeStream(
          payloads("msgpack"),
          chunksOf(Buffer.concat(expected), () => size),
        ),
      );
      expect(values.map((frame) => frame.toString("hex"))).toEqual(
        expected.map((frame) => Buffer.from(frame).toString("hex")),
      );
    }
  });
});

describe("JSON Lines", () => {
  test("takes byte-order marks, CRLF, blank lines and a last line without its end", async () => {
    const saved = Buffer.from('\ufeff{"text":"a"}\r\n\r\n \t\n\ufeff{"text":"b\\"{"}');
    expect(
      await drain(
        decodeStream(
          codecs.json,
          chunksOf(saved, () => 1),
        ),
      ),
    ).toEqual({ values: [note("a"), note('b"{')] });
  });

  test("refuses a last number without its line feed, as it may have lost digits", async () => {
    const { values, error } = await drain(decodeStream(payloads("json"), text("123\n12")));
    expect(values.map(String)).toEqual(["123\n"]);
    expect(error).toMatchObject({ code: "truncated", offset: 4 });
  });

  test("calls a bad last line malformed, not cut off", async () => {
    expect((await drain(decodeStream(codecs.json, text("{bad}")))).error.code).toBe("malformed");
  });

  test("keeps a value on one line when its unknown data came laid out", () => {
    const value = codecs.json.decode(Buffer.from('{"later": {\r\n  "a": [1,\n 2]}}'));
    const [line, ...rest] = String(Buffer.from(encodeFrame(codecs.json, value))).split(/[\r\n]/);
    expect([JSON.parse(line), rest]).toEqual([{ later: { a: [1, 2] } }, [""]]);
  });
});

describe("bad input", () => {
  test("a bad record is named by index, by where it starts and by where the fault is", async () => {
    const alone = thrown(() => codecs.protobuf.decode(fromHex("0a 01 ff")));
    const { values, error } = await drain(decodeStream(codecs.protobuf, [fromHex("00 03 0a 01 61  03 0a 01 ff  00")]));
    expect(values).toEqual([note(), note("a")]);
    expect(error).toBeInstanceOf(DecodeError);
    expect(error).toMatchObject({ code: "malformed", path: "Note.text", index: 2, frameOffset: 5 });
    expect(error.message).toBe(
      `Note.text: invalid UTF-8, in record 2, which starts at byte 5 (at byte ${6 + alone.offset})`,
    );
  });

  test.each([
    ["protobuf", "ff ff ff ff 0f", "too_large"],
    ["protobuf", "80 80 80 80 80", "malformed"],
    ["msgpack", "db ff ff ff ff", "too_large"],
    ["msgpack", "df 7f ff ff ff", "too_large"],
    ["msgpack", "92 c1", "malformed"],
    ["envelope", "c1 00 01 00 ff ff ff 7f", "too_large"],
    ["envelope", "c1 00 02", "malformed"],
    ["envelope", "7b", "malformed"],
  ])("%s that starts %s is refused as %s without waiting for more", async (format, start, code) => {
    function* source() {
      yield fromHex(start);
      throw new Error("The stream asked for more.");
    }
    expect((await drain(decodeStream(payloads(format), source()))).error).toMatchObject({ code, index: 0, offset: 0 });
  });

  test("an endless line and endless nesting stop at the limit", async () => {
    for (const [format, byte] of [
      ["json", 0x20],
      ["msgpack", 0x91],
    ]) {
      const chunks = Array(100).fill(new Uint8Array(4096).fill(byte));
      expect((await drain(decodeStream(codecs[format], chunks, { maxFrameSize: 100_000 }))).error.code).toBe(
        "too_large",
      );
    }
  });

  test("a stream of text is refused with the reason", async () => {
    const { error } = await drain(decodeStream(codecs.json, ["{}\n"]));
    expect(error.message).toContain("expected a Uint8Array as a chunk, got string");
  });

  test("the codec's options apply to each record", async () => {
    const { error } = await drain(decodeStream(codecs.json, text('{}\n{"later":1}\n'), { unknown: "reject" }));
    expect(error).toMatchObject({ code: "unknown_data", index: 1 });
    expect(toHex(encodeFrame(codecs.protobuf, codecs.protobuf.decode(fromHex("78 01")), { unknown: "drop" }))).toBe(
      "00",
    );
  });
});
