import { readFileSync, statSync } from "node:fs";
import {
  DecodeError,
  decodeEnvelope,
  EncodeError,
  encodeEnvelope,
  fromJson,
  timestampFromDate,
  toJson,
} from "everwire";
import { createOrder } from "./generated/order";
import { stringifyOrder } from "./generated/order.json";
import { types } from "./generated/registry";

const codecs = types["shop.Order"];
const order = createOrder({
  note: "Grüße 🍵 ".repeat(20),
  totalCents: BigInt("1152921504606846977"),
  seal: Uint8Array.of(1, 2, 3),
  placedAt: timestampFromDate(new Date(1500)),
  items: { tea: { weights: [0.5] }, cups: {} },
});

describe.each([codecs.protobuf, codecs.msgpack, codecs.json])("$format", (codec) => {
  test("gives back a value that Jest finds strictly equal", () => {
    expect(codec.decode(codec.encode(order))).toStrictEqual(order);
    expect(codec.encode(order)).toBeInstanceOf(Uint8Array);
  });

  // What Node's own modules return belongs to another realm than the test.
  test("takes a Buffer and a Date from Node.js", () => {
    const [seal, { mtime }] = [readFileSync(__filename), statSync(__filename)];
    const read = codec.decode(Buffer.from(codec.encode({ ...order, seal, placedAt: timestampFromDate(mtime) })));
    expect([read.seal.length, Number(read.placedAt?.seconds)]).toEqual([
      seal.length,
      Math.floor(mtime.getTime() / 1000),
    ]);
  });

  test("throws errors that instanceof knows", () => {
    expect(() => codec.decode(codec.encode(order).subarray(0, 20))).toThrow(DecodeError);
    expect(() => codec.encode({ ...order, note: 1 as never })).toThrow(EncodeError);
  });
});

test("JSON as text and as an object", () => {
  expect(codecs.json.decode(codecs.json.encode(order)).note).toBe(JSON.parse(stringifyOrder(order)).note);
  expect(fromJson(codecs.json, toJson(codecs.json, order))).toStrictEqual(order);
});

test("an envelope", () => {
  const { manifest, bytes } = decodeEnvelope(
    encodeEnvelope({ manifest: "größe.v1", bytes: codecs.protobuf.encode(order) }),
  );
  expect([manifest, codecs.protobuf.decode(bytes)]).toStrictEqual(["größe.v1", order]);
});
