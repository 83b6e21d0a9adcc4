import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { repository } from "../../support/scratch.js";

const { text: script } = buildSync({
  entryPoints: [join(repository, "src/protobuf/index.ts")],
  bundle: true,
  globalName: "runtime",
  write: false,
}).outputFiles[0];

/** The runtime in a realm of its own, which has only the language and `globals`. */
const runtimeWith = (globals) => runInContext(`${script}; runtime`, createContext({ ...globals }));

it("loads where there is neither Buffer nor TextDecoder", () => {
  const { decode, readInt32 } = runtimeWith({});
  expect(decode("M", readInt32, Uint8Array.of(5))).toBe(5);
});

it.each([
  ["Buffer alone, as under jsdom", { Buffer, process }],
  ["the web's classes alone", { TextDecoder, TextEncoder }],
])("reads and writes text and bytes of another realm with %s", (_, globals) => {
  const { decode, encode, readBytes, readString, writeBytesFast, writeStringFast } = runtimeWith(globals);
  const untagged = (write, value) => Uint8Array.from(encode("M", (writer) => write(writer, 10, value))).subarray(1);
  for (const text of ["", "plain", "größe \ufffd", "語".repeat(100), "a".repeat(5000)]) {
    expect(decode("M", readString, untagged(writeStringFast, text))).toBe(text);
  }
  expect([...decode("M", readBytes, untagged(writeBytesFast, Uint8Array.of(1, 2)))]).toEqual([1, 2]);
  expect(() => decode("M", readString, Uint8Array.of(2, 0x61, 0xff))).toThrow("invalid UTF-8");
});

it.each([
  ["with WeakRef", {}],
  ["without WeakRef", { WeakRef: undefined }],
])("writes huge messages in turn with a small one, %s", (_, globals) => {
  const { encode, writeStringFast } = runtimeWith({ TextEncoder, ...globals });
  const texts = ["a".repeat(5 << 20), "b".repeat(5 << 20), "c"];
  const results = texts.map((text) => encode("M", (writer) => writeStringFast(writer, 10, text)));
  expect(results.map((bytes, index) => Buffer.from(bytes).toString("latin1").endsWith(texts[index]))).toEqual([
    true,
    true,
    true,
  ]);
});
