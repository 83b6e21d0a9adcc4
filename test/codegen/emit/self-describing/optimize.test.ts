import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { createWriter } from "../../../../src/bytes/writer-state.js";
import { build, toHex } from "../../../support/build.js";
import { everyType, sampleValues } from "../../../support/every-type.js";
import { fuzzRuns, mutate, seededRandom } from "../../../support/fuzz.js";

const scalars = "int32 uint32 int64 uint64 float double bool string bytes E".split(" ");
const fields = (label) =>
  scalars.map((type, index) => `${label} ${type} ${"key".repeat(index + 1)} = ${index * 20 + 1};`);

/** Each scalar alone and in a list, under keys of many lengths. */
const wide = `syntax = "proto3"; package wide; enum E { A = 0; B = 1; A_NAME_OF_MORE_THAN_24_BYTES = -5; }
  message One { ${fields("").join(" ")} } message Many { ${fields("repeated").join(" ")} }`;

const sources = { ...everyType, "wide.proto": wide };
const builds = ["speed", "size"].map((optimize) => build(sources, { formats: ["msgpack", "json"], optimize }));
const samples = sampleValues(builds[0].schema, 12);

function outcome(run) {
  try {
    return { result: run() };
  } catch (error) {
    if (!/^(En|De)codeError$/.test(error.name)) throw error;
    return { code: error.code, message: error.message };
  }
}

/** What a program might put in the place of a part. */
const strays = [
  ...[undefined, null, true, -0, 1.5, -1, 2 ** 31, 2 ** 32, Number.NaN, 1e21, 1e-7, 7n, -7n, 2n ** 63n, 2n ** 64n],
  ...["", 'a"\n', "é語🙂", "\ud800", "x".repeat(33), "x".repeat(300), [], [1, "a"], {}, new Map(), new Uint8Array(40)],
];

function damaged(value, random) {
  if (random(10) === 0) return strays[random(strays.length)];
  if (Array.isArray(value)) return value.map((item) => damaged(item, random));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, part]) => [name, random(3) ? part : damaged(part, random)]),
  );
}

describe.each(["msgpack", "json"])("%s is the same for speed and for size", (format) => {
  const codecsOf = ({ module, name }) => builds.map(({ load }) => load(`${module}.${format}`)[`${name}Codec`]);

  function same(declaration, run, describeInput) {
    const [first, second] = codecsOf(declaration).map((codec) => outcome(() => run(codec)));
    if (!isDeepStrictEqual(first, second))
      expect(first, `${declaration.name}: ${describeInput()}`).toStrictEqual(second);
    return first;
  }

  test("in what it writes, and in how it refuses a value", () => {
    const random = seededRandom();
    const choices = [{ protoNames: true, enumNumbers: true }, { defaults: true }, { maxDepth: 1 }];
    let refused = 0;
    const runs = fuzzRuns(6000);
    for (let run = 0; run < runs; run++) {
      const [declaration, sample] = samples[run % samples.length];
      const value = run < samples.length ? sample : damaged(sample, random);
      const options = choices[random(6)];
      if (
        same(
          declaration,
          (codec) => toHex(codec.encode(value, options)),
          () => `run ${run}`,
        ).code
      )
        refused++;
    }
    expect(refused).toBeGreaterThan(runs / 10);
    expect(refused).toBeLessThan(runs * 0.9);
  });

  test("in what it reads and writes back, and in how it refuses a payload", () => {
    const random = seededRandom();
    const payloads = samples.map(([declaration, value], index) => [
      declaration,
      codecsOf(declaration)[0].encode(value, [undefined, { indent: 1 }, { protoNames: true }][index % 3]),
    ]);
    let taken = 0;
    const runs = fuzzRuns(8000);
    for (let run = 0; run < runs; run++) {
      const [declaration, whole] = payloads[random(payloads.length)];
      // Another type's payload is well-formed, and full of unknown data.
      const bytes = [whole, payloads[random(payloads.length)][1]][random(4)] ?? mutate(whole, random);
      const options = [{ maxValues: random(12) }, { maxDepth: random(3) }, { unknown: "reject" }][random(8)];
      const { result } = same(
        declaration,
        (codec) => codec.decode(bytes, options),
        () => toHex(bytes),
      );
      if (result === undefined) continue;
      taken++;
      same(
        declaration,
        (codec) => toHex(codec.encode(result)),
        () => toHex(bytes),
      );
    }
    expect(taken).toBeGreaterThan(runs / 10);
  });

  test("wherever the writer's buffer has to grow", () => {
    const module = builds[0].load(`wide.${format}`);
    for (const [{ name }, value] of samples
      .filter(([{ module }]) => module === "wide")
      .filter((_, index) => index % 6 === 0)) {
      const expected = toHex(module[`encode${name}`](value));
      for (let room = 0; room < expected.length / 3; room++) {
        const writer = { ...createWriter(new Uint8Array(room)), depth: 100, options: {} };
        module[`write${name}`](writer, value);
        expect(toHex(writer.bytes.subarray(0, writer.position))).toBe(expected);
      }
    }
  });
});

test("JSON has the digits of every 64-bit integer near a power of two or ten, both ways", () => {
  const { decodeMany, stringifyMany } = builds[0].load("wide.json");
  const { createMany } = builds[0].load("wide");
  const edges = [2n, 10n].flatMap((base) => Array.from({ length: 65 }, (_, power) => base ** BigInt(power)));
  const near = edges.flatMap((edge) => [-1n, 0n, 1n, 999_999_999n].flatMap((step) => [edge + step, -edge - step]));
  const signed = near.filter((value) => BigInt.asIntN(64, value) === value);
  const unsigned = near.filter((value) => BigInt.asUintN(64, value) === value);
  const value = createMany({ keykeykey: signed, keykeykeykey: unsigned });
  const text = JSON.stringify({ keykeykey: signed.map(String), keykeykeykey: unsigned.map(String) });
  expect(stringifyMany(value)).toBe(text);
  expect(decodeMany(text)).toEqual(value);
  expect(decodeMany(text.replace(/"(-?\d+)"/g, "$1"))).toEqual(value);
});
