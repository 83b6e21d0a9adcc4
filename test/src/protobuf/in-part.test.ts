import { describe, expect, it } from "vitest";
import { build, fromHex, thrown } from "../../support/build.js";

const schema = `syntax = "proto2";
  enum Level { LOW = 0; HIGH = 1; }
  message Pair { required int32 a = 1; optional int32 b = 2; }
  message Unread { optional string text = 1; }
  message M {
    optional string id = 1;
    optional string note = 2;
    optional group G = 3 { optional int32 x = 1; optional int32 y = 2; }
    oneof choice {
      int32 count = 4; Pair pair = 5; Unread unread = 6; Level level = 7; fixed32 code = 8;
      group Step = 9 { optional int32 z = 1; }
    }
    optional Level rank = 10;
  }`;
const reads = ["M.{id,g,count,pair,rank}", "M.G.x", "Pair.a"];

describe.each(["speed", "size"])("a consumer's decoder, for %s", (optimize) => {
  const config = { formats: ["protobuf"], optimize, consumers: { some: { reads } } };
  const { decodeM } = build({ "a.proto": schema }, config).load("consumers/some/a.protobuf");
  const read = (hex) => decodeM(fromHex(hex));

  it("keeps nothing of the other fields or of unknown data, in a group too", () => {
    expect(read("12 01 62 a0 06 01 1b 10 02 08 01 1c 50 07 0a 01 61")).toStrictEqual({ id: "a", g: { x: 1 } });
  });

  it.each(["32 00", "38 01", "45 01 00 00 00", "4b 08 01 4c"])(
    "lets the member %s replace one that it reads",
    (hex) => {
      expect(read(`20 05 ${hex}`)).toStrictEqual({});
      expect(read(`2a 02 08 01 ${hex}`)).toStrictEqual({});
      expect(read(`${hex} 20 05`)).toStrictEqual({ choice: { case: "count", value: 5 } });
    },
  );

  it.each(["38 07", "30 01"])("takes %s for unknown data, which replaces nothing", (hex) => {
    expect(read(`20 05 ${hex}`)).toStrictEqual({ choice: { case: "count", value: 5 } });
  });

  it.each([
    ["12 05 61", "truncated"],
    ["45 01", "truncated"],
    ["4b 08 01", "truncated"],
    ["4b 54", "malformed"],
    ["17", "malformed"],
    ["38 ff ff ff ff ff ff ff ff ff ff 01", "malformed"],
  ])("refuses the damaged framing of %s", (hex, code) => {
    expect(thrown(() => read(hex))).toMatchObject({ name: "DecodeError", code });
  });

  it("does not look inside what it passes over", () => {
    expect(read("12 01 ff 32 01 0f")).toStrictEqual({});
  });
});
