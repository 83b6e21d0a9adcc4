import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as compact from "../../../src/bytes/compact-text.js";
import { createReader } from "../../../src/bytes/reader.js";
import * as fast from "../../../src/bytes/text.js";
import { thrown } from "../../support/build.js";

it("has the same exports in both files, since a bundler swaps them", () => {
  expect(Object.keys(fast).sort()).toEqual(Object.keys(compact).sort());
});

const lone = { putText: fast.putText, textAt: fast.loneTextAt };

describe.each(Object.entries({ fast, lone, compact }))("%s", (_, { putText, textAt }) => {
  it("writes texts one after another as Buffer does, and reads them back", () => {
    const bytes = new Uint8Array(65_536);
    const writer = { bytes, view: new DataView(bytes.buffer) };
    const ascii = fc.string({ maxLength: 250, size: "max" });
    const nearlyAscii = fc
      .tuple(fc.string(), fc.constantFrom("é", "\u0100", "語"), fc.string())
      .map((parts) => parts.join(""));
    const texts = fc.array(fc.oneof(ascii, nearlyAscii, fc.string({ unit: "binary" })), { maxLength: 40, size: "max" });
    const property = fc.property(texts, (texts) => {
      const bounds = [0];
      for (const text of texts) bounds.push(putText(writer, bounds.at(-1), text));
      const written = Buffer.from(bytes.subarray(0, bounds.at(-1)));
      expect(written.equals(Buffer.from(texts.join("")))).toBe(true);
      const reader = createReader(written, {});
      expect(texts.map((_, index) => textAt(reader, bounds[index], bounds[index + 1]))).toEqual(texts);
    });
    fc.assert(property, { seed: 1 });
  });

  it("keeps two readers apart when they take turns", () => {
    const [outer, inner] = ["abcdeé", "abcdefg"].map((text) => createReader(Buffer.from(text), {}));
    expect([textAt(outer, 0, 2), textAt(inner, 0, 7), textAt(outer, 2, 7)]).toEqual(["ab", "abcdefg", "cdeé"]);
  });

  it("sees a foreign character at any place of a text, and none beside it", () => {
    for (let length = 0; length <= 44; length++) {
      for (let place = 0; place <= length; place++) {
        const text = place < length ? `${"a".repeat(place)}é${"a".repeat(length - place - 1)}` : "a".repeat(length);
        const reader = createReader(Buffer.from(`aé${text}é${"a".repeat(12)}`), {});
        expect([textAt(reader, 0, 1), textAt(reader, 3, 3 + Buffer.byteLength(text))]).toEqual(["a", text]);
      }
    }
  });

  it("reads texts of a huge payload, and refuses a lone byte there", () => {
    const texts = ["a", "a".repeat(36), "a".repeat(100), "größe", "語".repeat(50)];
    const bytes = Buffer.concat([Buffer.from(texts.join("")), Buffer.alloc(3 << 20, 0x80)]);
    const reader = createReader(bytes, {});
    let end = 0;
    for (const text of texts) {
      const start = end;
      end += Buffer.byteLength(text);
      expect(textAt(reader, start, end)).toBe(text);
    }
    expect(thrown(() => textAt(reader, end, end + 1))).toMatchObject({ code: "malformed" });
  });

  it.each(["61c3", "61c0af", "6180", "61eda080"])("refuses %s, and names the field", (hex) => {
    const bytes = Buffer.from(`${hex}a9`, "hex");
    const failure = thrown(() => textAt(createReader(bytes, {}), 0, bytes.length - 1, "name"));
    expect(failure).toMatchObject({ code: "malformed", path: ".name" });
  });
});
