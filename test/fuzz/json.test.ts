import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { DecodeError } from "../../src/index.js";
import { build } from "../support/build.js";
import { everyType, sampleValues } from "../support/every-type.js";
import { fuzzRuns, mutate, seededRandom } from "../support/fuzz.js";
import { schemaCodec } from "../support/json.js";

// Where we differ from JSON.parse: in free-form data a long integer is a bigint, and a number beyond the range of a
// double is an error instead of Infinity. A leading byte-order mark is passed over, as TextDecoder does it.

const refused = Symbol("refused");
const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

function native(bytes) {
  try {
    return JSON.parse(strictUtf8.decode(bytes));
  } catch {
    return refused;
  }
}

function attempt(decode, bytes) {
  try {
    return { value: decode(bytes) };
  } catch (error) {
    if (!(error instanceof DecodeError) || !(error.offset >= 0 && error.offset <= bytes.length)) throw error;
    return { error };
  }
}

function withNumbers(value) {
  if (typeof value === "bigint") return Number(value);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withNumbers);
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, withNumbers(part)]));
}

const atoms = String.raw`null true false 0 -0 1 -12 0.5 1e2 1E-2 1.0e+0 123456789012345678901 9007199254740993 1e400
  0.1234567890123456789 4294967296 "" "a" "0" "1" "é語🙂" "\n\/\\\"" "\u0041" "\ud83d\ude42" "\ud800" "__proto__"
  "$unknown" "NaN" "AQ==" "1.5s" "2020-01-01T00:00:00Z" "van" "circle" "NEW" {} []`.split(/\s+/);

/** Valid JSON in every spelling, with `names` for its keys. */
function randomText(random, names, depth = 0) {
  const pick = (items) => items[random(items.length)];
  const gap = () => (random(6) ? "" : pick([" ", "\n", "\t", "\r\n"]));
  const several = (make) => Array.from({ length: random(5) }, () => gap() + make() + gap()).join(",");
  const choice = depth > 3 ? 0 : random(depth === 0 ? 12 : 4);
  if (choice < 2) return pick(atoms);
  if (choice === 2) return `[${several(() => randomText(random, names, depth + 1))}]`;
  return `{${several(() => `${pick(names)}${gap()}:${gap()}${randomText(random, names, depth + 1)}`)}}`;
}

function check(isRight, what, bytes) {
  if (!isRight) expect.fail(`${what}: ${Buffer.from(bytes)} (${Buffer.from(bytes).toString("hex")})`);
}

test("free-form and raw data are accepted exactly when JSON.parse accepts them, with the same value", () => {
  const random = seededRandom();
  const any = schemaCodec({});
  const raw = schemaCodec(
    { type: "array", items: { $ref: "#/$defs/A" }, $defs: { A: { type: "object", properties: { a: {} } } } },
    { types: { A: { raw: true } } },
  );
  const names = atoms.filter((atom) => atom.startsWith('"'));
  for (let run = 0; run < fuzzRuns(20_000); run++) {
    const valid = Buffer.from(`[${randomText(random, names)}]`);
    const bytes = run % 3 === 0 ? valid : mutate(valid, random);
    const expected = native(bytes);
    check((attempt(raw.read, bytes).error === undefined) === Array.isArray(expected), "raw", bytes);
    const { value, error } = attempt(any.read, bytes);
    if (error) check(expected === refused || /that a double can hold/.test(error.message), error.message, bytes);
    else {
      check(isDeepStrictEqual(withNumbers(value), expected), "another value", bytes);
      check(isDeepStrictEqual(any.read(any.encode(value)), value), "no round trip", bytes);
    }
  }
});

test.each(["speed", "size"])(
  "a typed reader for %s takes only valid JSON, and what it gives comes back",
  (optimize) => {
    const random = seededRandom();
    const built = build(everyType, { formats: ["json"], optimize });
    const samples = sampleValues(built.schema, 40)
      .filter(([{ kind, wellKnown }]) => kind !== "enum" && !wellKnown)
      .map(([{ module, name }, value]) => {
        const codec = built.load(`${module}.json`)[`${name}Codec`];
        const text = Buffer.from(codec.encode(value)).toString();
        return { codec, text, names: [...(text.match(/"[\w-]+"(?=:)/g) ?? []), '"x"'] };
      });
    const token = /"(?:[^"\\]|\\.)*"|[\w.+-]+/g;
    let accepted = 0;
    for (let run = 0; run < fuzzRuns(20_000); run++) {
      const { codec, text, names } = samples[random(samples.length)];
      const swap = (old) => (random(12) ? old : random(2) ? names[random(names.length)] : randomText(random, names, 2));
      const makers = [
        () => mutate(Buffer.from(text), random),
        () => text.replace(token, swap),
        () => randomText(random, names),
      ];
      const bytes = Buffer.from(makers[run % 3]());
      const { value, error } = attempt(codec.decode, bytes);
      if (error) {
        const blamesSyntax = /^(malformed|truncated)$/.test(error.code) && !/surrogate/.test(error.message);
        check(!blamesSyntax || native(bytes) === refused, error.message, bytes);
        continue;
      }
      accepted++;
      check(native(bytes) !== refused, "not JSON", bytes);
      const written = codec.encode(value);
      check(isDeepStrictEqual(native(codec.encode(codec.decode(written))), native(written)), "no round trip", bytes);
      // What JSON Schema describes is kept exactly.
      if (codec.typeName === "Drawing") check(isKept(native(bytes), native(written)), "changed", bytes);
    }
    expect(accepted).toBeGreaterThan(fuzzRuns(20_000) / 10);
    expect(Object.keys(Object.prototype)).toEqual([]);
  },
);

/** An integer has no negative zero, so that alone may lose its sign. */
function isKept(given, written) {
  if (typeof given !== "object" || !given || !written)
    return Object.is(given, written) || (given === 0 && Object.is(written, 0));
  const names = Object.keys(given).sort();
  const isAlike =
    Array.isArray(given) === Array.isArray(written) && isDeepStrictEqual(names, Object.keys(written).sort());
  return typeof written === "object" && isAlike && names.every((name) => isKept(given[name], written[name]));
}
