import { describe, expect, test } from "vitest";
import { packAny, timestampFromDate, timestampToDate, unpackAny } from "../../../src/index.js";
import { build, thrown } from "../../support/build.js";

describe("Any", () => {
  const { load } = build({
    "a.proto": `syntax = "proto3"; package a; import "google/protobuf/any.proto";
      message Note { string text = 1; } message Box { google.protobuf.Any content = 1; }`,
  });
  const { NoteCodec, BoxCodec } = load("a.protobuf");
  const { types } = load("registry");
  const content = packAny(NoteCodec, { text: "a" });

  test.each(["protobuf", "msgpack", "json"])("carries a packed value through %s", (format) => {
    const codec = types["a.Box"][format];
    const box = codec.decode(codec.encode({ content }, { types }), { types });
    expect(box.content.typeUrl).toBe("type.googleapis.com/a.Note");
    expect(unpackAny(box.content, NoteCodec)).toEqual({ text: "a" });
  });

  test("unpacks by the last part of its URL", () => {
    expect(unpackAny(content, BoxCodec)).toBeUndefined();
    expect(unpackAny({ ...content, typeUrl: "example.com/b/a.Note" }, types)).toEqual({
      typeName: "a.Note",
      value: { text: "a" },
    });
  });

  test.each(["t/a.Other", "t/constructor", ""])("says that the registry lacks %j", (typeUrl) => {
    expect(thrown(() => unpackAny({ ...content, typeUrl }, types))).toMatchObject({
      name: "DecodeError",
      code: "unresolved_type",
    });
  });

  test("refuses the codec of another format", () => {
    expect(() => packAny(types["a.Note"].json, { text: "a" })).toThrow(/holds Protobuf/);
    expect(() => unpackAny(content, types["a.Note"].json)).toThrow(/holds Protobuf/);
  });
});

describe("Timestamp", () => {
  test("counts nanoseconds forward, before 1970 too", () => {
    expect(timestampFromDate(new Date(-1))).toEqual({ seconds: -1n, nanos: 999_000_000 });
    expect(timestampToDate({ seconds: -1n, nanos: 999_999_999 })).toEqual(new Date(-1));
  });

  test("refuses what the other side cannot hold", () => {
    expect(() => timestampFromDate(new Date(Number.NaN))).toThrow(RangeError);
    expect(() => timestampToDate({ seconds: 2n ** 60n, nanos: 0 })).toThrow(RangeError);
    expect(() => timestampToDate({ seconds: 0n, nanos: -1 })).toThrow(RangeError);
  });
});
