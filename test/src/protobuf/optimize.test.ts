import { isDeepStrictEqual } from "node:util";
import { expect, it } from "vitest";
import { build, toHex } from "../../support/build.js";
import { keyedTypes, sampleValues } from "../../support/every-type.js";
import { fuzzRuns, seededRandom } from "../../support/fuzz.js";
import { inputFor } from "./support.js";

const scalars =
  "int32 uint32 sint32 int64 uint64 sint64 fixed32 sfixed32 fixed64 sfixed64 float double bool string bytes E".split(
    " ",
  );

/** Each scalar alone and in a list, under tags of one, two and three bytes. */
const wide = `syntax = "proto3"; package wide; enum E { A = 0; B = 1; }
  ${[1, 16, 2040]
    .map((first) => {
      const fields = (label) =>
        scalars.map((type, index) => `${label} ${type} f${index} = ${first + index};`).join(" ");
      return `message One${first} { ${fields("")} } message Many${first} { ${fields("repeated")} }
        message Nest${first} {
          Nest${first} next = ${first}; repeated Nest${first} all = ${first + 7}; repeated One${first} ones = ${first + 8};
          map<int64, uint64> signed = ${first + 9}; map<uint64, Many${first}> unsigned = ${first + 10};
        }`;
    })
    .join("\n")}
  message Small {
    string text = 1; bytes data = 2; repeated string texts = 3; repeated int32 numbers = 4; optional bool flag = 5;
    Choice choice = 6; map<string, Choice> named = 7; map<int32, string> numbered = 8;
  }
  message Choice { oneof kind { string text = 1; Small small = 2; Choice choice = 3; } }
  message Smalls { Small one = 1; repeated Small many = 2; }`;

const sources = { ...keyedTypes, "wide.proto": wide };
const [fast, small] = ["speed", "size"].map((optimize) => build(sources, { formats: ["protobuf"], optimize }));

/** The same with its lists and texts many times as long, which takes other paths. */
function stretched(value, random) {
  if (typeof value === "string") return /^[\d.-]*$|-/.test(value) ? value : value.repeat(1 + random(30));
  if (Array.isArray(value)) return Array.from({ length: 1 + random(40) }, () => value).flat();
  if (value?.constructor !== Object || "case" in value || "type" in value) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, stretched(part, random)]));
}

const random = seededRandom();
const samples = sampleValues(fast.schema, 8).map(([{ module, name }, value], index) => ({
  codecs: [fast, small].map(({ load }) => load(`${module}.protobuf`)[`${name}Codec`]),
  value: index % 4 === 0 ? stretched(value, random) : value,
}));

function outcome(run) {
  try {
    return { result: run() };
  } catch (error) {
    if (!/^(En|De)codeError$/.test(error.name)) throw error;
    return { code: error.code, message: error.message };
  }
}

function sameOutcome({ codecs }, run, describe) {
  const [first, second] = codecs.map((codec) => outcome(() => run(codec)));
  if (!isDeepStrictEqual(first, second)) expect(first, `${codecs[0].typeName} on ${describe()}`).toStrictEqual(second);
  return first;
}

const someOptions = () =>
  [undefined, undefined, { maxValues: random(12) }, { maxDepth: random(3) }, { unknown: "reject" }][random(5)];

const oddities = [
  ...[undefined, null, true, "", "é".repeat(42), "\ud800", Symbol(), [], [null], {}, new Map(), new Uint8Array(128)],
  ...[-0, 0.5, Number.NaN, 3.5e38, ...[29, 30, 31, 32].flatMap((bits) => [2 ** bits, 2 ** bits - 1, -(2 ** bits)])],
  ...[0n, -1n, 2n ** 63n - 1n, 2n ** 63n, 2n ** 64n, -(2n ** 63n) - 1n],
];

/** A copy with one part, at any depth, replaced. */
function damaged(value) {
  const names = value?.constructor === Object || Array.isArray(value) ? Object.keys(value) : [];
  if (names.length === 0 || random(12) === 0) return oddities[random(oddities.length)];
  const name = names[random(names.length)];
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [name]: damaged(value[name]) });
}

it("gives other code, with the same exports", () => {
  expect(fast.text("wide.protobuf")).not.toBe(small.text("wide.protobuf"));
  for (const module of new Set(fast.schema.declarations.map(({ module }) => `${module}.protobuf`))) {
    expect(Object.keys(fast.load(module)).sort()).toEqual(Object.keys(small.load(module)).sort());
  }
});

it("writes the same bytes, or refuses with the same error", () => {
  const codes = new Set();
  for (let run = 0; run < fuzzRuns(8000); run++) {
    const sample = samples[run % samples.length];
    const [value, options] = run < samples.length ? [sample.value] : [damaged(sample.value), someOptions()];
    codes.add(
      sameOutcome(
        sample,
        (codec) => codec.encode(value, options),
        () => `run ${run}`,
      ).code,
    );
  }
  expect([...codes]).toEqual(expect.arrayContaining([undefined, "wrong_type", "out_of_range", "too_deep"]));
});

const payloads = samples.flatMap((sample) => {
  const bytes = outcome(() => sample.codecs[0].encode(sample.value)).result;
  return bytes?.length < 20_000 ? { ...sample, bytes } : [];
});

it("reads the same values, or refuses with the same error", () => {
  const codes = new Set();
  for (let run = 0; run < fuzzRuns(8000); run++) {
    const sample = payloads[run % payloads.length];
    const bytes = run < 3 * payloads.length ? sample.bytes : inputFor(sample, random);
    const options = run < payloads.length ? undefined : someOptions();
    codes.add(
      sameOutcome(
        sample,
        (codec) => codec.decode(bytes, options),
        () => toHex(bytes),
      ).code,
    );
  }
  const expected = [undefined, "truncated", "malformed", "too_deep", "too_large", "unknown_data"];
  expect([...codes]).toEqual(expect.arrayContaining(expected));
});

it("merges the pieces of a message alike, with their unknown fields", () => {
  const unknown = Buffer.from("f8ff0307", "hex");
  let merged = 0;
  for (const [index, sample] of payloads.entries()) {
    const other = payloads[index + 1];
    if (other?.codecs[0] !== sample.codecs[0]) continue;
    const bytes = Buffer.concat([sample.bytes, unknown, other.bytes]);
    if (
      sameOutcome(
        sample,
        (codec) => codec.decode(bytes),
        () => toHex(bytes),
      ).result
    )
      merged++;
  }
  expect(merged).toBeGreaterThan(100);
});

it("keeps the unknown fields of both pieces of a small message", () => {
  const { one } = fast.load("wide.protobuf").decodeSmalls(Buffer.from("0a051a01614801" + "0a051a01625002", "hex"));
  expect([one.texts, toHex(one.$unknown.protobuf)]).toEqual([["a", "b"], "48 01 50 02"]);
});

it("reads packed lists of every short length, with items of every width", () => {
  const [encode, decode] = [small.load("wide.protobuf").encodeSmall, fast.load("wide.protobuf").decodeSmall];
  const blank = decode(new Uint8Array(0));
  for (const widest of [127, 128, 2 ** 14 - 1, 2 ** 14, 2 ** 21 - 1, 2 ** 21, 2 ** 28, -1]) {
    for (let length = 1; length <= 130; length++) {
      const numbers = Array.from({ length }, (_, index) => (index === length >> 1 ? widest : index % 128));
      expect(decode(encode({ ...blank, numbers })).numbers).toEqual(numbers);
    }
  }
});

it("reads a short packed list the same in a huge payload", () => {
  const codecs = [fast, small].map(({ load }) => load("wide.protobuf").Many1Codec);
  const numbers = [0, 127, 128, 2 ** 14, 2 ** 21, 2 ** 28, -1];
  const value = { ...codecs[0].decode(new Uint8Array(0)), f0: numbers, f13: ["x".repeat(2 ** 20)] };
  const bytes = codecs[1].encode(value);
  expect(codecs.map((codec) => codec.decode(bytes).f0)).toEqual([numbers, numbers]);
});
