import { describe, expect, it } from "vitest";
import { formats } from "../../../codegen/model/index.js";
import { build, thrown } from "../../support/build.js";

const { load, loadUserCode } = build(
  {
    "a.proto":
      'syntax = "proto3"; message M { string text = 1; bytes data = 2; } message Chunks { repeated bytes all = 1; } message Outer { string a = 1; string b = 2; M m = 3; string c = 4; }',
    "user.ts": `
      export const during = { run() {} };
      export const text = { read: (wire) => wire, write(app) { during.run(); return app; } };
      export const hooks = { beforeEncode() { during.run(); }, afterEncode() { during.run(); } };`,
  },
  { fields: { "Outer.b": { convert: "./user.js#text" } }, types: { M: { hooks: "./user.js#hooks" } } },
);
const { during } = loadUserCode("user");
const sizes = [0, 5, 60, 300, 3000, 5000, 100_000, 5_000_000];
const sized = (size, letter = "a") => ({
  text: letter.repeat(size),
  data: new Uint8Array(size).fill(letter.charCodeAt(0)),
});
const same = (left, right) => Buffer.compare(left, right) === 0;

/** Node refuses to transfer its pool from version 21, and copies it before that. */
function transfer({ buffer }) {
  try {
    structuredClone(buffer, { transfer: [buffer] });
  } catch (error) {
    expect(error.name).toBe("DataCloneError");
  }
}

/** On Node.js 20 and 22 this detaches any buffer. Later versions refuse the pool's. */
function enqueue(bytes) {
  new ReadableStream({ type: "bytes", start: (controller) => controller.enqueue(bytes) });
}

describe.each(formats)("%s", (format) => {
  const { MCodec: M, OuterCodec: Outer } = load(`a.${format}`);

  it("never changes a result", () => {
    const results = sizes.map((size) => M.encode(sized(size)));
    const copies = results.map((bytes) => bytes.slice());
    for (const size of sizes) M.encode(sized(size, "b"));
    expect(results.every((bytes, index) => same(bytes, copies[index]))).toBe(true);
  });

  it("lets a hook or a converter encode in the middle of an encode", () => {
    const value = { a: "first", b: "second", m: sized(3000), c: "last" };
    const expected = Outer.encode(value);
    const inner = [];
    during.run = function encodeAnother() {
      during.run = () => {};
      inner.push(M.encode(sized(3000, "b")));
      during.run = encodeAnother;
    };
    const bytes = Outer.encode(value);
    during.run = () => {};
    expect(same(bytes, expected)).toBe(true);
    expect(inner.map((result) => M.decode(result))).toEqual(Array(3).fill(sized(3000, "b")));
  });

  it("survives the transfer of a result", () => {
    for (const size of sizes.slice(0, -1)) {
      const [before, sent, after] = [1, 2, 3].map(() => M.encode(sized(size)));
      const [kept, given] = [before, after].map((bytes) => M.decode(bytes));
      transfer(sent);
      transfer(given.data);
      expect(structuredClone(kept).text).toBe(sized(size).text);
      expect(same(kept.data, sized(size).data)).toBe(true);
      expect(same(before, after) && same(after, M.encode(sized(size)))).toBe(true);
    }
  });

  it("goes on after a byte stream has taken a result", () => {
    const kept = sizes.slice(0, -1).map((size) => M.decode(M.encode(sized(size))));
    const own = M.encode(sized(100), { ownBuffer: true });
    const expected = [...own];
    try {
      enqueue(M.encode(sized(100)));
    } catch (error) {
      expect(error.name).toBe("TypeError");
    }
    expect(kept.every(({ data }, index) => same(data, sized(sizes[index]).data))).toBe(true);
    expect([[...own], [...M.encode(sized(100))], Buffer.from("abc").length]).toEqual([expected, expected, 3]);
  });

  it("gives a result a buffer of its own on request, and always if it is large", () => {
    const neighbour = M.encode(sized(100));
    for (const bytes of [
      ...sizes.slice(1).map((size) => M.encode(sized(size), { ownBuffer: true })),
      M.encode(sized(3000)),
    ]) {
      expect(bytes.buffer.byteLength).toBe(bytes.length);
      enqueue(bytes);
    }
    expect(M.decode(neighbour)).toEqual(sized(100));
  });

  it("lets a decoded value carry nothing of another call", () => {
    for (const size of sizes.slice(0, -1)) {
      expect(structuredClone(M.decode(M.encode(sized(size)))).data.buffer.byteLength).toBe(size);
    }
  });

  it("lets one item of a list of bytes be transferred without harm to the others", () => {
    const { ChunksCodec: Chunks } = load(`a.${format}`);
    const all = [100, 0, 5, 300, 4096, 70].map((size) => sized(size).data);
    const input = Chunks.encode({ all });
    const decoded = Chunks.decode(input).all;
    input.fill(0);
    transfer(decoded[0]);
    expect(decoded.slice(1)).toEqual(all.slice(1));
  });

  it("fills one pool after another, with failures and large messages in between", () => {
    const values = Array.from({ length: 400 }, (_, index) => sized(index % 50 === 49 ? 20_000 : (index * 37) % 900));
    const results = values.map((value) => {
      thrown(() => M.encode({ ...value, data: 5 }));
      return M.encode(value);
    });
    expect(results.every((bytes, index) => same(bytes, M.encode(values[index], { ownBuffer: true })))).toBe(true);
  });

  it("does not share a decoded value with its input", () => {
    const { MCodec: Older } = build({ "a.proto": 'syntax = "proto3"; message M { string text = 1; }' }).load(
      `a.${format}`,
    );
    for (const size of sizes.slice(1, -1)) {
      const input = Buffer.from(M.encode(sized(size)));
      const [value, relayed] = [M.decode(input), Older.decode(input)];
      input.fill(0);
      expect(value.text === sized(size).text && same(value.data, sized(size).data)).toBe(true);
      expect(same(Older.encode(relayed), M.encode(value))).toBe(true);
    }
  });

  it("reads from the middle of a larger buffer", () => {
    const bytes = M.encode(sized(20));
    const padded = new Uint8Array([255, ...bytes, 255]);
    expect(M.decode(padded.subarray(1, -1))).toEqual(sized(20));
  });

  it("encodes into the caller's buffer, and leaves it alone if it is too small", () => {
    const expected = M.encode(sized(20));
    const batch = new Uint8Array(200);
    const result = M.encode(sized(20), { into: batch.subarray(10) });
    expect([result.buffer === batch.buffer, result.byteOffset, result]).toEqual([true, 10, expected]);
    const small = new Uint8Array(expected.length - 1);
    expect(thrown(() => M.encode(sized(20), { into: small }))).toMatchObject({
      name: "EncodeError",
      code: "too_large",
    });
    expect(small.every((byte) => byte === 0)).toBe(true);
  });

  it.each([undefined, null, 5, [8, 1], new ArrayBuffer(2)])("refuses %o as a payload", (input) => {
    expect(thrown(() => M.decode(input)).name).toBe("DecodeError");
  });
});
