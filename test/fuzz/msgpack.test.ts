import { isDeepStrictEqual } from "node:util";
import { decode as peerDecode } from "@msgpack/msgpack";
import { expect, test } from "vitest";
import { DecodeError } from "../../src/index.js";
import * as runtime from "../../src/msgpack/index.js";
import { build, fromHex, toHex } from "../support/build.js";
import { everyType, sampleValues } from "../support/every-type.js";
import { fuzzRuns, mutate, seededRandom } from "../support/fuzz.js";

const builds = ["speed", "size"].map((optimize) => build(everyType, { formats: ["msgpack"], optimize }));
const [built] = builds;
const samples = sampleValues(built.schema, 20).flatMap(([{ module, name }, value]) =>
  builds.map(({ load }) => {
    const codec = load(`${module}.msgpack`)[`${name}Codec`];
    return { codec, bytes: codec.encode(value) };
  }),
);
const runs = fuzzRuns(20_000);

/** Random well-formed MessagePack, in any of the forms that a value has. */
function grammar(random) {
  const some = (count) => Array.from({ length: count }, () => (random(2) ? random(256) : [0, 0xff][random(2)]));
  const sized = (first, size, length) => [first, ...Array(size - 1).fill(0), length];
  const counted = (fixed, wide, count) =>
    [[fixed + count], sized(wide, 2, count), sized(wide + 1, 4, count)][random(3)];
  const words = [
    "",
    "a",
    "1",
    "é語🙂",
    "type",
    "kind",
    "circle",
    "van",
    "name",
    "x-a",
    "constructor",
    "__proto__",
    "$unknown",
  ];
  const text = (step = random(4), bytes = new TextEncoder().encode(words[random(words.length)])) => [
    ...(step === 3 ? [0xa0 + bytes.length] : sized(0xd9 + step, 1 << step, bytes.length)),
    ...bytes,
  ];
  const number = (marker = 0xca + random(10)) => [marker, ...some(1 << (marker & 3))];
  const repeat = (count, make) => Array.from({ length: count }, make).flat();
  function value(depth = 0) {
    const [count, step] = [random(6), random(3)];
    const kind = depth === 0 ? 7 + random(2) : random(depth > 3 ? 7 : 9);
    if (kind === 0) return [[0xc0, 0xc0, 0xc2, 0xc3, 0xff][random(5)]];
    if (kind === 1) return [random(4)];
    if (kind === 2) return number();
    if (kind < 5) return text();
    if (kind === 5) return [...sized(0xc4 + step, 1 << step, count), ...some(count)];
    if (kind === 6) return [0xd5 + step, [0xff, 0xff, 5][random(3)], ...some(2 << step)];
    if (kind === 7) return [...counted(0x90, 0xdc, count), ...repeat(count, () => value(depth + 1))];
    return [
      ...counted(0x80, 0xde, count),
      ...repeat(count, () => [...(random(2) ? text() : [random(22)]), ...value(depth + 1)]),
    ];
  }
  return () => Uint8Array.from(value());
}

function* inputs(seeds) {
  const random = seededRandom();
  const wellFormed = grammar(random);
  for (let run = 0; run < runs; run++) {
    const { codec, bytes } = seeds[random(seeds.length)];
    const source = random(4);
    yield { codec, bytes: source === 0 ? wellFormed() : mutate(source === 1 ? wellFormed() : bytes, random) };
  }
}

function attempt(read, bytes) {
  try {
    return { value: read(bytes) };
  } catch (error) {
    return { error };
  }
}

function check(holds, what, bytes, cause) {
  if (!holds) throw new Error(`${what}: ${toHex(bytes)}`, { cause });
}

test("a decoder gives a DecodeError, or a value that can be written and read again", () => {
  const prototypeKeys = Reflect.ownKeys(Object.prototype);
  const compressed = [
    "c7 12 63 d2 00 00 00 20 3f 91 be 61 01 00 05 50 61 61 61 61 61",
    "93 d5 62 02 01 c4 03 20 91 a1 c4 02 10 61",
  ];
  const van = built.load("trip.msgpack").VanCodec;
  const seeds = [
    ...samples,
    ...Array.from({ length: 120 }, (_, index) => ({ codec: van, bytes: fromHex(compressed[index % 2]) })),
  ];
  let taken = 0;
  for (const { codec, bytes } of inputs(seeds)) {
    const { value, error } = attempt(codec.decode, bytes);
    check(!error || error instanceof DecodeError, `${codec.typeName} threw something else`, bytes, error);
    if (error) continue;
    taken++;
    const again = attempt(() => codec.decode(codec.encode(value)));
    check(!again.error, `${codec.typeName} cannot rewrite`, bytes, again.error);
    check(isDeepStrictEqual(comparable(again.value), comparable(value)), `${codec.typeName} changed a value`, bytes);
  }
  expect(taken).toBeGreaterThan(runs / 20);
  expect(Reflect.ownKeys(Object.prototype)).toEqual(prototypeKeys);
});

/** If such a key comes twice, a declared value wins over an undeclared one when they are written. */
const closedEnumFields = built.schema.declarations
  .flatMap(({ fields = [] }) => fields)
  .filter(({ type }) => built.schema.declarations.some(({ id, closed }) => closed && id === type.id));

/** Unknown entries as a reader takes them: in any order, the last of a key, and in an array without its nils. */
function comparable(value) {
  if (Array.isArray(value)) return value.map(comparable);
  if (value?.constructor === Uint8Array || value instanceof Date || typeof value !== "object" || !value) return value;
  const entries = Object.entries(value).map(([name, part]) => {
    if (name !== "$unknown" || !Array.isArray(part?.msgpack)) return [name, comparable(part)];
    const kept = new Map([...new Map(part.msgpack)].filter(([, bytes]) => bytes[0] !== 0xc0));
    for (const { key, property } of closedEnumFields) if (property in value) kept.delete(key);
    return kept.size > 0 && [name, kept];
  });
  return Object.fromEntries(entries.filter(Boolean));
}

// Where the two readers part ways on purpose.
const weRefuse = /invalid UTF-8|LZ4/;
const peerRefuses = /__proto__ is not allowed|Unrecognized data size for timestamp/;

function refuseKey() {
  throw new Error("Not a key.");
}

/** Both readers' values in one form. They differ in how they show big integers and extensions. */
function common(value) {
  if (typeof value === "bigint") return Number(value);
  if (typeof value !== "object" || !value) return value;
  if (value instanceof Uint8Array) return toHex(value);
  if (Array.isArray(value)) return value.map(common);
  if (value instanceof Date || value.$extension === -1) return "timestamp";
  if ("$extension" in value) return { type: value.$extension, data: toHex(value.bytes) };
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, common(part)]));
}

test("free-form data is taken and read as @msgpack/msgpack does, apart from the differences listed here", () => {
  let agreed = 0;
  for (const { bytes } of inputs(samples)) {
    const ours = attempt(() => runtime.decode("any", runtime.readAny, bytes));
    // The peer allocates what an array declares before it looks, and would round a 64-bit key.
    const mapKeyConverter = (key) =>
      ["string", "number", "bigint", "boolean"].includes(typeof key) ? String(key) : refuseKey();
    const theirs = attempt(() =>
      peerDecode(bytes, { maxArrayLength: bytes.length, useBigInt64: true, mapKeyConverter }),
    );
    if (ours.error) check(theirs.error || weRefuse.test(ours.error.message), "only we refuse", bytes, ours.error);
    else if (theirs.error) check(peerRefuses.test(theirs.error.message), "only the peer refuses", bytes, theirs.error);
    else {
      check(isDeepStrictEqual(common(ours.value), common(theirs.value)), "the values differ", bytes);
      agreed++;
    }
  }
  expect(agreed).toBeGreaterThan(runs / 20);
});
