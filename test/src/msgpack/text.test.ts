import { encode } from "@msgpack/msgpack";
import fc from "fast-check";
import { afterAll, expect, test, vi } from "vitest";
import * as portable from "../../../src/bytes/portable.js";
import { toHex } from "../../support/build.js";

const { Buffer: nativeBuffer } = globalThis;

async function loadRuntime(buffer) {
  vi.resetModules();
  vi.stubGlobal("Buffer", buffer);
  const runtime = await import("../../../src/msgpack/index.js").finally(() => vi.unstubAllGlobals());
  const { loopLimit } = await import("../../../src/bytes/platform.js");
  return { runtime, isPortable: loopLimit === portable.loopLimit };
}

afterAll(() => vi.resetModules());

test.each([
  ["with Buffer", nativeBuffer],
  ["without Buffer", undefined],
])("text of every length and kind matches @msgpack/msgpack %s", async (_, buffer) => {
  const { runtime, isPortable } = await loadRuntime(buffer);
  expect(isPortable).toBe(!buffer);
  const check = (texts) => {
    const wellFormed = texts.map((text) => text.toWellFormed());
    const bytes = runtime.encode("T", (writer, list) => runtime.writeList(writer, list, runtime.writeString), texts);
    expect(toHex(bytes)).toBe(toHex(encode(wellFormed)));
    expect(runtime.decode("T", (reader) => runtime.readList(reader, runtime.readString), bytes)).toEqual(wellFormed);
  };
  for (const unit of ["a", "é", "語", "🙂", "\ud800", "\ufeff", "\ufffd"]) {
    check(Array.from({ length: 140 }, (_, length) => unit.repeat(length)));
    check(Array.from({ length: 70 }, (_, length) => "a".repeat(length) + unit));
    check([255, 256, 21_845, 21_846].map((length) => unit.repeat(length)));
  }
  check(
    Array.from({ length: 50 }, (_, length) => "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMN".slice(0, length)),
  );
  check(["a".repeat(65_535), "a".repeat(65_536)]);
  const texts = fc.array(fc.oneof(fc.string({ unit: "binary" }), fc.string({ maxLength: 200, size: "max" })), {
    size: "medium",
  });
  fc.assert(fc.property(texts, check), { seed: 1, numRuns: 50 });
});
