import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { durationFromMillis, durationToMillis, enumName, enumValue, fromJson, toJson } from "../../../src/index.js";
import { build, thrown } from "../../support/build.js";

const { load } = build({
  "a.proto": `syntax = "proto3"; package shop;
    message Order { int64 total_cents = 1; Status status = 2; bytes seal = 3; repeated double weights = 4; }
    enum Status { option allow_alias = true; NONE = 0; PAID = 1; SETTLED = 1; }`,
  "b.json": {
    title: "Row",
    type: "object",
    properties: { ids: { type: "array", items: { type: "integer", format: "int64" } } },
  },
});

describe("durations", () => {
  it.each([
    [0, 0n, 0],
    [1500, 1n, 500_000_000],
    [-1500, -1n, -500_000_000],
    [-0.5, 0n, -500_000],
    [0.000001, 0n, 1],
    [999.9999999, 1n, 0],
    [Number.MAX_SAFE_INTEGER, 9_007_199_254_740n, 991_000_000],
  ])("%d ms", (milliseconds, seconds, nanos) => {
    expect(durationFromMillis(milliseconds)).toEqual({ seconds, nanos });
    expect(durationFromMillis(milliseconds, "number")).toEqual({ seconds: Number(seconds), nanos });
    expect(durationFromMillis(milliseconds, "string")).toEqual({ seconds: String(seconds), nanos });
  });

  it("gives back every whole number of milliseconds", () => {
    const property = fc.property(fc.maxSafeInteger(), fc.constantFrom("bigint", "number", "string"), (count, int64) => {
      expect(durationToMillis(durationFromMillis(count, int64))).toBe(count);
    });
    fc.assert(property, { seed: 1 });
  });

  it("refuses what it cannot count", () => {
    for (const wrong of [Number.NaN, Infinity, "5", 1n]) expect(() => durationFromMillis(wrong)).toThrow(RangeError);
    expect(() => durationFromMillis(1, "long")).toThrow(TypeError);
    expect(() => durationToMillis({ seconds: 2n ** 62n, nanos: 0 })).toThrow(RangeError);
  });
});

it("goes from an enum's number to its name and back", () => {
  const { Status } = load("a");
  expect([0, 1, 7].map((value) => enumName(Status, value))).toEqual(["NONE", "PAID", undefined]);
  expect(["NONE", "SETTLED", "paid", "toString"].map((name) => enumValue(Status, name))).toEqual([
    0,
    1,
    undefined,
    undefined,
  ]);
});

describe("plain JSON objects", () => {
  const { OrderCodec } = load("a.json");
  const order = { totalCents: 2n ** 60n, status: 1, seal: Uint8Array.of(1), weights: [0.5, Number.NaN, 1e19] };
  const json = { totalCents: "1152921504606846976", status: "PAID", seal: "AQ==", weights: [0.5, "NaN", 1e19] };

  it("go to and from values, with the codec's options", () => {
    expect(toJson(OrderCodec, order)).toStrictEqual(json);
    expect(toJson(OrderCodec, order, { protoNames: true })).toHaveProperty("total_cents");
    expect(fromJson(OrderCodec, json)).toStrictEqual(order);
    expect(toJson(OrderCodec, fromJson(OrderCodec, { ...json, newer: [1] }))).toEqual({ ...json, newer: [1] });
    expect(thrown(() => fromJson(OrderCodec, { newer: 1 }, { unknown: "reject" })).code).toBe("unknown_data");
  });

  it.each([
    [{ status: {} }, "Order.status"],
    [{ weights: [Number.NaN] }, "Order.weights[0]"],
    [{ seal: new Date() }, "Order.seal"],
    ["{}", "Order"],
  ])("refuse %o", (wrong, path) => {
    expect(thrown(() => fromJson(OrderCodec, wrong))).toMatchObject({ name: "DecodeError", path });
  });

  it("never round an integer", () => {
    const { RowCodec } = load("b.json");
    expect(toJson(RowCodec, { ids: [5n] })).toEqual({ ids: [5] });
    expect(thrown(() => toJson(RowCodec, { ids: [2n ** 60n + 1n] }))).toMatchObject({
      code: "out_of_range",
      path: "Row.ids[0]",
    });
  });

  it("need the JSON codec", () => {
    expect(() => toJson(load("a.protobuf").OrderCodec, order)).toThrow(/from \.json/);
  });
});
