import { decodeEnvelope, encodeEnvelope } from "everwire";
import { expect, test } from "vitest";
import { fromHex, thrown, toHex } from "../../support/build.js";

const message = { manifest: "a.v1", bytes: fromHex("08 2a") };
const documented = "c1 00 01 04 61 2e 76 31 02 08 2a";

test("an envelope has the documented bytes", () => {
  expect(toHex(encodeEnvelope(message))).toBe(documented);
  expect(decodeEnvelope(fromHex(documented))).toEqual(message);
});

test.each([0, 127, 128, 16_384])("a manifest and a payload of size %i come back", (size) => {
  const value = { manifest: "é".repeat(size), bytes: new Uint8Array(size).fill(0xc1) };
  expect(decodeEnvelope(encodeEnvelope(value))).toEqual(value);
});

test("the payload does not change with the input", () => {
  const input = fromHex(documented);
  const opened = decodeEnvelope(input);
  input.fill(0);
  expect(opened).toEqual(message);
});

test("every cut is refused", () => {
  const whole = fromHex(documented);
  for (let end = 0; end < whole.length; end++) {
    expect(thrown(() => decodeEnvelope(whole.subarray(0, end)))).toMatchObject({
      name: "DecodeError",
      code: "truncated",
    });
  }
});

test.each([
  ["a bare payload", "08 2a", "starts with c1 00"],
  ["a later layout", "c1 00 02 00 00", "layout 2 is not known"],
  ["bytes after it", `${documented} 00`, "bytes after the envelope"],
  ["a manifest that is not UTF-8", "c1 00 01 01 ff 00", "Envelope.manifest: invalid UTF-8"],
  ["an endless length", "c1 00 01 80 80 80 80 80 00", "longer than 5 bytes"],
])("%s is refused", (_, bytes, reason) => {
  expect(() => decodeEnvelope(fromHex(bytes))).toThrow(reason);
});

test("only a string and bytes go in", () => {
  expect(thrown(() => encodeEnvelope({ bytes: message.bytes })).path).toBe("Envelope.manifest");
  expect(thrown(() => encodeEnvelope({ manifest: "a", bytes: "{}" })).path).toBe("Envelope.bytes");
});
