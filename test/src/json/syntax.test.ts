import fc from "fast-check";
import { afterAll, describe, expect, test, vi } from "vitest";
import { thrown } from "../../support/build.js";

async function loadRuntime(buffer) {
  vi.resetModules();
  vi.stubGlobal("Buffer", buffer);
  return import("../../../src/json/index.js").finally(() => vi.unstubAllGlobals());
}

afterAll(() => vi.resetModules());

const runtimes = [
  ["with Buffer", await loadRuntime(Buffer)],
  ["without Buffer", await loadRuntime(undefined)],
];

describe.each(runtimes)("%s", (_, json) => {
  const write = (value, writeValue = json.writeFreeForm) => json.stringify("T", writeValue, value);
  const read = (input, readValue = json.readFreeForm) => json.decode("T", readValue, input);
  const check = (arbitrary, predicate, numRuns = 1000) =>
    fc.assert(fc.property(arbitrary, predicate), { seed: 1, numRuns });

  const scanStrings = (reader) => json.readList(reader, json.scanString);

  function expectSameAsNative(value) {
    const text = JSON.stringify(value);
    expect(write(value)).toBe(text);
    expect(read(text)).toEqual(value);
    expect(read(Buffer.from(JSON.stringify(value, null, "\t \r")))).toEqual(value);
    expect(read(text, scanStrings)).toEqual(value);
  }

  test("strings of every length and kind are those of native JSON", () => {
    for (const unit of [
      "a",
      "é",
      "語",
      "🙂",
      "\ud800",
      '"',
      "\\",
      "\0",
      "\x1f",
      " ",
      "!",
      "\x7f",
      "\ufffd",
      "\ufeff",
    ]) {
      expectSameAsNative(Array.from({ length: 135 }, (_, length) => `${"a".repeat(length)}${unit}z`));
      expectSameAsNative([511, 513, 1025, 20_000].map((length) => unit.repeat(length)));
    }
    check(fc.array(fc.string({ unit: "binary" })), expectSameAsNative, 200);
  });

  test("strings are the same in a text of megabytes", () => {
    const strings = Array.from({ length: 130 }, (_, length) => "abcdefghijklm".repeat(10).slice(0, length));
    expect(read(JSON.stringify(strings) + " ".repeat(3e6), scanStrings)).toEqual(strings);
  });

  test("numbers are those of native JSON", () => {
    const decimals = fc
      .tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(22))
      .map(([digits, cut, places]) => Math.trunc(digits / 10 ** cut) / 10 ** places);
    const numbers = fc.oneof(decimals, fc.double({ noNaN: true, noDefaultInfinity: true }), fc.maxSafeInteger());
    check(
      numbers,
      (number) =>
        write(number + 0, json.writeDouble) === JSON.stringify(number) &&
        read(JSON.stringify(number), json.readDouble) === number,
      20_000,
    );
  });

  test("floats and 64-bit integers come back", () => {
    check(fc.float(), (float) => Object.is(read(write(float, json.writeFloat), json.readFloat), float), 5000);
    const integers = fc
      .tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(0n, 63n))
      .map(([bits, shift]) => bits >> shift);
    check(
      integers,
      (value) => write(value, json.writeInt64) === `"${value}"` && read(`${value}`, json.readInt64) === value,
      5000,
    );
  });

  test("times are those of Date", () => {
    function expectSameAsDate(milliseconds) {
      const text = JSON.stringify(new Date(milliseconds)).replace(".000", "");
      const seconds = Math.floor(milliseconds / 1000);
      const value = { seconds: BigInt(seconds), nanos: (milliseconds - seconds * 1000) * 1e6 };
      const { seconds: readSeconds, nanos } = read(text, json.readTimestamp);
      if (write(value, json.writeTimestamp) !== text || readSeconds !== value.seconds || nanos !== value.nanos)
        expect.fail(text);
    }
    // The calendar's arithmetic turns over at the end of February.
    for (let year = 1; year <= 9999; year++) {
      for (const day of [0, 1]) expectSameAsDate(new Date(0).setUTCFullYear(year, 2, day));
    }
    check(fc.integer({ min: -62_135_596_800_000, max: 253_402_300_799_999 }), expectSameAsDate);
  });

  test("lists of integers are read like any other list", () => {
    const readList = (reader) => json.readIntegers(reader, json.readInt32);
    expect(read('[0,1, 999999999,1000000000 ,-1,"2",1e1,3]', readList)).toEqual([0, 1, 999999999, 1e9, -1, 2, 10, 3]);
    for (const text of ["[01,1]", "[1,,1]", "[1,]", "[4294967297,1]", "[1,1"]) {
      expect(thrown(() => read(text, readList)).name).toBe("DecodeError");
    }
    const integers = fc
      .tuple(fc.integer(), fc.nat(31), fc.nat(40))
      .map(([bits, shift, odds]) => (odds ? Math.abs(bits >> shift) % 1e9 : bits));
    check(
      fc.array(integers, { maxLength: 60, size: "max" }),
      (list) => {
        expect(write(list, (writer) => json.writeIntegers(writer, list, json.writeInt32))).toBe(JSON.stringify(list));
        expect(read(JSON.stringify(list), readList)).toEqual(list);
      },
      200,
    );
    const lists = [1023, 1024, 1025, 3, 5000].map((length) => Array.from({ length }, (_, index) => index + length));
    expect(read(JSON.stringify(lists), (reader) => json.readList(reader, readList))).toEqual(lists);
  });

  test("the items of a list of bytes are apart, even where they share a buffer", () => {
    for (const lengths of [[100, 0, 65, 3, 700, 64, 300], [5, 20_000, 20_000, 100], Array(80).fill(600)]) {
      const items = lengths.map((length, item) => Uint8Array.from({ length }, (_, index) => index * 251 + item));
      for (const form of ["base64", "base64url"]) {
        const text = JSON.stringify(items.map((item) => Buffer.from(item).toString(form)));
        for (const spelled of [text, text.replaceAll("/", "\\/")]) {
          const list = read(spelled, json.readBytesList);
          read(spelled.toLowerCase(), json.readBytesList);
          expect(list.map((item, index) => Buffer.compare(item, items[index]))).toEqual(lengths.map(() => 0));
        }
      }
    }
  });

  test("base64 that is cut short is refused, whatever an earlier call left behind it", () => {
    for (const length of [0, 4, 62, 64, 66, 200, 4000]) {
      read(`"${"A".repeat((length & ~3) + 8)}"`, json.readBytes);
      const cut = `"${"A".repeat(length)}`;
      expect(thrown(() => read(cut, json.readBytes))).toMatchObject({ code: "truncated", offset: length + 1 });
    }
  });

  test("base64 of every length is Node's, and one bad character in it is found", () => {
    for (const length of [...Array(200).keys(), 4090, 4096, 50_000]) {
      const bytes = Uint8Array.from({ length }, (_, index) => index * 251 + length);
      const text = Buffer.from(bytes).toString("base64");
      expect(write(bytes, json.writeBytes)).toBe(`"${text}"`);
      for (const form of [text, Buffer.from(bytes).toString("base64url")]) {
        expect(Buffer.compare(read(`"${form}"`, json.readBytes), bytes)).toBe(0);
      }
      for (const bad of length > 3 && length % 7 === 0 ? " =*é" : "") {
        for (const at of [0, length >> 1, text.length - 4]) {
          expect(thrown(() => read(`"${text.slice(0, at)}${bad}${text.slice(at + 1)}"`, json.readBytes)).code).toBe(
            "wrong_type",
          );
        }
      }
    }
  });

  test("bytes that are not UTF-8 are refused", () => {
    for (const bad of [[0xff], [0xc0, 0x80], [0xe2, 0x82], [0xed, 0xa0, 0x80], [0xf4, 0x90, 0x80, 0x80]]) {
      for (const readValue of [json.readString, json.scanString, json.readRaw]) {
        expect(thrown(() => read(Uint8Array.of(0x22, ...bad, 0x22), readValue)).message).toMatch(/invalid UTF-8/);
      }
    }
  });

  test.each([
    ["", "truncated", 0],
    ['{"a":tr', "truncated", 7],
    ['["a', "truncated", 3],
    ["[1.", "truncated", 3],
    ["[1,]", "malformed", 3],
    ["{a:1}", "malformed", 1],
    ['{"a" 1}', "malformed", 5],
    ['"é\n"', "malformed", 3],
    ['"\\x"', "malformed", 2],
    ["01", "malformed", 1],
    ["1 // one", "malformed", 2],
    ["[]\0", "malformed", 2],
  ])("%j is %s at byte %i", (text, code, offset) => {
    for (const readValue of [json.readFreeForm, json.readRaw]) {
      expect(thrown(() => read(text, readValue))).toMatchObject({ code, offset });
    }
  });
});
