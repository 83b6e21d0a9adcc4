import { describe, expect, test } from "vitest";
import { fromHex, toHex, typeErrors } from "../../../support/build.js";
import { readCases } from "../../../support/cases.js";
import { buildKeyMap, codecOf, message, messageCodec } from "../../../support/key-map.js";

// Bytes that MessagePack-CSharp wrote. Each was read with the key map beside it, and some of those are wrong on purpose.

const recorded = readCases("dotnet");
const spaced = (hex) => toHex(fromHex(hex));
const codecFor = ({ keyMap, root }, config) => codecOf(buildKeyMap(keyMap, { formats: ["msgpack"], ...config }), root);
const retyped = (type, more) => ({ keyMap: { messages: { M: message({ v: { type, ...more } }) } } });
const raw = { ...retyped("any"), config: { fields: { "M.v": { raw: true } } } };
const nullable = (type) => ({ type, nullable: true });
const named = (fields) => ({ keyMap: { messages: { M: { layout: "names", fields } } } });

/** What the manual advises, where the recorded key map lost something or was refused. */
const advised = {
  strNullPlain: retyped("string?"),
  listNullPlain: retyped("int32[]?"),
  listStrNullPlain: retyped("string?[]"),
  listByteAsBytes: retyped("uint8[]"),
  flags32: {},
  flags64: {},
  dictEnum: {},
  dictDec: retyped("map<string,int32>"),
  named: named({
    Count: { type: "int32" },
    Label: nullable("string"),
    Maybe: nullable("int32"),
    Items: { type: "int32[]" },
  }),
  namedInit: named({ Count: { type: "int32" }, Label: nullable("string"), Retries: nullable("int32") }),
  ...Object.fromEntries(
    "dictDate dictDateAny dictDoubleAny dictIntAny objInt objLong objDouble objFloat objDict oldBytes"
      .split(" ")
      .map((name) => [name, raw]),
  ),
};

describe(`what ${recorded.library} wrote`, () => {
  const withOutcome = (...outcomes) =>
    recorded.vectors.filter(({ name, outcome }) => outcomes.includes(outcome) && !advised[name]);

  test.each(withOutcome("identical"))("$name is written back byte for byte", (vector) => {
    const codec = codecFor(vector);
    for (const hex of [vector.hex, ...Object.values(vector.hexInOtherVersions ?? {})]) {
      expect(codec.read(hex)).toEqual(codec.read(vector.hex));
    }
    expect(codec.rewrite(vector.hex)).toBe(spaced(vector.hex));
  });

  test.each(withOutcome("equal", "reordered").filter(({ everwireRewrites }) => everwireRewrites))(
    "$name is written back as bytes in which .NET found the same value",
    (vector) => expect(codecFor(vector).rewrite(vector.hex)).toBe(spaced(vector.everwireRewrites)),
  );

  test.each([
    ["mid", "abcd".repeat(100)],
    ["big", Array.from({ length: 100_000 }, (_, index) => index % 7)],
    ["rand", fromHex(recorded.vectors.find(({ name }) => name === "randLz4Block").hex.slice(-600))],
  ])("%s is expanded from both kinds of LZ4", (size, v) => {
    for (const vector of recorded.vectors.filter(({ name }) => name.startsWith(`${size}Lz4`))) {
      expect(JSON.stringify([...codecFor(vector).read(vector.hex).v])).toBe(JSON.stringify([...v]));
    }
  });

  test.each(Object.entries(advised))("%s survives a relay with the key map that the manual advises", (name, advice) => {
    const vector = { ...recorded.vectors.find((one) => one.name === name), ...advice };
    expect(codecFor(vector, advice.config).rewrite(vector.hex)).toBe(spaced(vector.hex));
  });

  test("nothing else is refused but a null root", () => {
    const others = recorded.vectors.filter(
      ({ name, outcome }) => !/^(identical|equal|reordered)$/.test(outcome) && !advised[name],
    );
    expect(others.map((vector) => codecFor(vector).readError(vector.hex).message)).toEqual([
      expect.stringContaining("got nil"),
    ]);
  });

  test("uint8[] reads a List<byte> of every version", () => {
    const { hex, hexInOtherVersions } = recorded.vectors.find(({ name }) => name === "listByteAsBytes");
    const { read } = messageCodec({ v: "uint8[]" });
    expect([read(hex), read(hexInOtherVersions["3.1.1"])]).toEqual([{ v: [1, 2, 200] }, { v: [1, 2, 200] }]);
  });
});

test.each([
  ["decimal", "decimal", "decMin"],
  ["DateTime", "timestamp", "dtMax"],
  ["DateTimeOffset", "datetimeoffset", "dtoMin"],
])('under "readers": "dotnet", a validator refuses the %s on which .NET threw', (name, type, extreme) => {
  const built = buildKeyMap(retyped(type).keyMap, { formats: ["msgpack"], emit: ["validate"], readers: "dotnet" });
  const held = recorded.vectors.find((vector) => vector.name === extreme);
  const thrown = recorded.dotnetRefuses.find(({ declaration }) => declaration.endsWith(`a ${name}`));
  const { validateM } = built.load("a.validate");
  expect([held, thrown].map(({ hex }) => validateM(codecOf(built).read(hex)).ok)).toEqual([true, false]);
});

describe("an enum that is wider than an int32", () => {
  const text = `{
    "enums": {
      "Rights": { "None": 0, "Far": 1099511627776, "Top": 9223372036854775809 },
      "Bits": { "None": 0, "Top": 2147483648 },
      "Roomy": { "type": "int64", "values": { "None": 0, "One": { "value": 1 } } }
    },
    "messages": { "M": { "fields": {
      "rights": { "key": 0, "type": "Rights" },
      "bits": { "key": 1, "type": "Bits", "default": "Top" },
      "counts": { "key": 2, "type": "map<Roomy, Bits[]>" }
    } } }
  }`;
  const built = buildKeyMap(text, { emit: ["validate", "zod"] });
  const { Rights, Bits, Roomy, createM } = built.load("a");

  test("is its integer, with exact constants", () => {
    expect([Rights.Top, Bits.Top, Roomy.One]).toEqual([2n ** 63n + 1n, 2 ** 31, 1n]);
    expect(createM()).toEqual({ rights: 0n, counts: {} });
    expect(codecOf(built).read("90", { defaults: true }).bits).toBe(Bits.Top);
    expect(typeErrors(built.files)).toEqual([]);
  });

  test.each(["msgpack", "protobuf", "json"])("holds any combination of flags in %s", (format) => {
    const { encode, decode } = built.load(`a.${format}`).MCodec;
    const value = { rights: Rights.Far | Rights.Top, bits: Bits.Top + 1, counts: { [Roomy.One]: [Bits.Top] } };
    expect(decode(encode(value))).toEqual(value);
  });
});
