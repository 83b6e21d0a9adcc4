import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as platform from "../../../src/bytes/platform.js";
import * as portable from "../../../src/bytes/portable.js";
import { shortTextAt } from "../../../src/bytes/short-text.js";
import { mutate, seededRandom } from "../../support/fuzz.js";

function strictly(bytes) {
  const text = Buffer.from(bytes).toString();
  return Buffer.from(text).equals(bytes) ? text : undefined;
}

it("has the same exports in both files, since a bundler swaps them", () => {
  expect(Object.keys(platform).sort()).toEqual(Object.keys(portable).sort());
});

function shortly(bytes, start, end) {
  try {
    return shortTextAt(bytes, start, end);
  } catch {
    return undefined;
  }
}

describe.each(Object.entries({ platform, portable, short: { ...portable, decodeUtf8: shortly } }))(
  "%s",
  (_, { decodeLatin1, decodeUtf8, putUtf8 }) => {
    const decode = (bytes) => decodeUtf8(Uint8Array.of(0xe2, ...bytes, 0x80), 1, bytes.length + 1);

    it("writes and reads any text", () => {
      const property = fc.property(fc.string({ unit: "binary", maxLength: 80 }), (text) => {
        const bytes = new Uint8Array(text.length * 3 + 2);
        const end = putUtf8(bytes, 2, text);
        expect(Buffer.from(text).equals(bytes.subarray(2, end))).toBe(true);
        expect(decodeUtf8(bytes, 2, end)).toBe(text);
        expect(decodeLatin1(bytes, 2, end)).toBe(Buffer.from(text).toString("latin1"));
      });
      fc.assert(property, { seed: 1, numRuns: 500 });
    });

    it("refuses exactly what is not UTF-8", () => {
      const edges = [0, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0];
      const inputs = [0x80, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5].flatMap((first) =>
        edges.flatMap((second) =>
          [[], [0x80], [0xc0], [0xbf, 0xbf], [0x80, 0x7f]].map((rest) => Uint8Array.of(first, second, ...rest)),
        ),
      );
      const random = seededRandom();
      for (let count = 0; count < 3000; count++) inputs.push(mutate(Buffer.from("é語🙂 a\ufffd"), random));
      expect(inputs.filter((bytes) => decode(bytes) !== strictly(bytes))).toEqual([]);
    });
  },
);
