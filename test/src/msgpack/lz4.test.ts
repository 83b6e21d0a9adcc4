import { expect, test } from "vitest";
import { fieldCodec } from "../../support/key-map.js";

const codec = fieldCodec("string");
const value = { x: "a".repeat(30) };

// Of 91 be and 30 times 61: three literals, a match of 24 at distance 1, and five literals.
const block = "3f 91 be 61 01 00 05 50 61 61 61 61 61";
const single = (length, data = block) =>
  `c7 ${(5 + data.split(" ").length).toString(16).padStart(2, "0")} 63 d2 ${length} ${data}`;

test("extension 99 holds the plain length and one block", () => {
  expect(codec.read(single("00 00 00 20"))).toEqual(value);
});

test("extension 98 heads an array of blocks", () => {
  expect(codec.read(`92 d4 62 20 c4 0d ${block}`)).toEqual(value);
  expect(codec.read("93 d5 62 02 01 c6 00 00 00 03 20 91 a1 c4 02 10 61")).toEqual({ x: "a" });
});

test("maxExpandedSize is applied before anything is allocated", () => {
  expect(codec.read(single("00 00 00 20"), { maxExpandedSize: 32 })).toEqual(value);
  expect(codec.readError(single("00 00 00 20"), { maxExpandedSize: 31 }).code).toBe("too_large");
  expect(codec.readError(single("7f ff ff ff"))).toMatchObject({
    code: "too_large",
    message: expect.stringContaining("maxExpandedSize"),
  });
  expect(codec.readError("93 d5 62 02 01 c4 03 20 91 a1 c4 02 10 61", { maxExpandedSize: 2 }).code).toBe("too_large");
});

test.each([
  ["a length that the block cannot reach", single("03 00 00 00")],
  ["a length that is too great", single("00 00 00 21")],
  ["a length that is too small", single("00 00 00 1f")],
  ["a distance of zero", single("00 00 00 20", block.replace("01 00", "00 00"))],
  ["a match before the start", single("00 00 00 20", block.replace("01 00", "04 00"))],
  ["a block that ends in a match", single("00 00 00 1b", "3f 91 be 61 01 00 05")],
  ["literals past the end", single("00 00 00 03", "30 91 a1")],
  ["too few lengths", "93 d4 62 02 c4 03 20 91 a1 c4 02 10 61"],
  ["too many lengths", "92 d5 62 02 01 c4 03 20 91 a0"],
  ["bytes after the wrapping", `${single("00 00 00 20")} c0`],
  ["bytes after the plain value", single("00 00 00 03", "30 91 a0 c0")],
])("%s is refused", (_, hex) => {
  expect(codec.readError(hex)).toMatchObject({ name: "DecodeError", code: "malformed" });
});

test("a wrapping inside a wrapping is not expanded", () => {
  expect(codec.readError(single("00 00 00 0b", `b0 ${single("00 00 00 02", "20 91 a0")}`)).code).toBe("wrong_type");
});
