import { fromRow, toRow } from "everwire";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromHex, thrown } from "../../support/build.js";

const utf8 = (text) => new TextEncoder().encode(text);

test("JSON is the payload, and other bytes are base64", () => {
  expect(toRow({ manifest: "a", bytes: utf8('{"total":12.5}') })).toEqual({ manifest: "a", payload: { total: 12.5 } });
  expect(toRow({ manifest: "a", bytes: fromHex("0a 03 41 2d 31") })).toEqual({ manifest: "a", base64: "CgNBLTE=" });
});

test.each([
  '{"id":9007199254740993}',
  "[9007199254740992]",
  "[-0]",
  '["\\u0000"]',
  '["\\ud800"]',
  '{"a":1,"a":2}',
  "1",
])("%s, which JSON.parse or jsonb would change or another format could mean, is base64", (text) => {
  expect(toRow({ manifest: "a", bytes: utf8(text) })).toEqual({ manifest: "a", base64: btoa(text) });
});

test("any bytes come back the same through JSON text", () => {
  const payloads = fc.oneof(fc.uint8Array({ maxLength: 20_000, size: "medium" }), fc.json().map(utf8));
  const property = fc.property(payloads, (bytes) => {
    expect(fromRow(JSON.parse(JSON.stringify(toRow({ manifest: "a", bytes }))))).toEqual({ manifest: "a", bytes });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  [{ base64: "CgNB\r\nLTE=\n" }, "0a 03 41 2d 31"],
  [{ base64: "-_8", payload: null }, "fb ff"],
  [{ base64: "" }, ""],
  [{ payload: fromHex("08 01"), base64: null }, "08 01"],
  [{ payload: null }, "6e 75 6c 6c"],
])("%j is read", (row, hex) => {
  expect(fromRow({ manifest: "a", ...row }).bytes).toEqual(fromHex(hex));
});

test.each([
  [null, "Row"],
  [{ payload: {} }, "Row.manifest"],
  [{ manifest: "a" }, "Row"],
  [{ manifest: "a", payload: {}, base64: "" }, "Row"],
  [{ manifest: "a", base64: "\\x0a" }, "Row.base64"],
  [{ manifest: "a", base64: 5 }, "Row.base64"],
  [{ manifest: "a", payload: JSON.parse('{"id":9007199254740993}') }, "Row.payload"],
  [{ manifest: "a", payload: JSON.parse("[1e999]") }, "Row.payload"],
])("%j is refused at %s", (row, path) => {
  expect(thrown(() => fromRow(row))).toMatchObject({ name: "DecodeError", path });
});

test.each([Promise.resolve({ a: 1 }), new Map([["a", 1]]), new ArrayBuffer(2), new Blob(["{}"]), new Uint16Array(1)])(
  "the payload %o, which JSON.stringify would empty or change, is refused",
  (payload) => {
    expect(thrown(() => fromRow({ manifest: "a", payload }))).toMatchObject({
      name: "DecodeError",
      path: "Row.payload",
    });
  },
);
