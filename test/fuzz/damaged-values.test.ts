import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { formats } from "../../codegen/model/index.js";
import { EncodeError } from "../../src/index.js";
import { build } from "../support/build.js";
import { everyType, sampleValues } from "../support/every-type.js";
import { fuzzRuns, seededRandom } from "../support/fuzz.js";

// A valid value is damaged as a program might damage it. The write throws, or the read gives back all that was given.

const object = (properties, required = []) => ({ type: "object", properties, required });
const [text, whole] = [{ type: "string" }, { type: "integer" }];
const [cash, gift] = [object({ id: text, cents: whole }, ["id"]), object({ id: text, voucher: text })];

const lax = {
  title: "Lax",
  ...object({
    pay: { anyOf: [cash, gift] },
    inner: { anyOf: [object({ pay: cash }), object({ pay: gift, note: text })] },
    lists: { anyOf: [cash, gift].map((items) => ({ type: "array", items })) },
    counts: { anyOf: [{ type: "object", additionalProperties: whole }, object({ note: text })] },
  }),
};

const holey = [1, 2, 3];
delete holey[1];

// biome-ignore format: a row for each family
const replacements = [
  undefined, null, true, "", "text", "12", "\ud800", " 1", "1e3",
  0, 1, -1, 1.5, 256, 2 ** 31, 2 ** 32, 2 ** 53, 2 ** 64, 2 ** 200, Number.NaN, Infinity, 0n, 5n, -1n, 2n ** 63n, 2n ** 64n,
  [], [1], ["a"], [null], [undefined], [[]], holey, {}, Object.create(null),
  Promise.resolve(1), new Map([["a", 1]]), new Set([1]), new Date(5), new Date(Number.NaN), new Error("no"), /a/,
  Uint8Array.of(1), Uint16Array.of(256), new ArrayBuffer(1), new URL("https://example.com"), Object(1), Object("a"),
  () => 1, Symbol("a"),
];

const isContainer = (value) =>
  Array.isArray(value) || (Object(value) === value && [Object.prototype, null].includes(Object.getPrototypeOf(value)));

function placesIn(value) {
  return isContainer(value) ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]) : [];
}

const copyOf = (value) => {
  if (Array.isArray(value)) return value.map(copyOf);
  return isContainer(value)
    ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOf(part)]))
    : value;
};

function damaged(sample, random) {
  const root = { value: copyOf(sample) };
  const places = placesIn(root);
  const [owner, key] = places[random(places.length)];
  const before = owner[key];
  const put = (value) => Object.defineProperty(owner, key, { value });
  const way = random(10);
  if (way === 0) delete owner[key];
  else if (way === 1) put(Promise.resolve(before));
  else if (way === 2 && isContainer(before))
    put(Array.isArray(before) ? new Set(before) : new Map(Object.entries(before)));
  else if (way === 3) put([before]);
  else put(replacements[random(replacements.length)]);
  return root.value;
}

const isNumeric = (value) => typeof value === "number" || typeof value === "bigint";

/** A reader may add zero values, and give a number in another form. */
function holds(read, given) {
  if (given === undefined || Object.is(read, given)) return true;
  // UTF-8 has no form for half a surrogate pair. The manual says that it is written as U+FFFD, as TextEncoder does.
  if (given === "\ud800") return read === "\ufffd";
  // biome-ignore lint/suspicious/noDoubleEquals: it compares a number with a bigint exactly
  if (isNumeric(given)) return isNumeric(read) && read == given;
  if (given instanceof Date)
    return read instanceof Date ? +read === +given : Number(read?.seconds) * 1e3 + read?.nanos / 1e6 === +given;
  if (given instanceof Uint8Array) return read instanceof Uint8Array && Buffer.compare(read, given) === 0;
  if (!isContainer(given) || !isContainer(read) || Array.isArray(given) !== Array.isArray(read)) return false;
  if (Array.isArray(given) && read.length !== given.length) return false;
  return Object.keys(given).every((key) => holds(Object.hasOwn(read, key) ? read[key] : undefined, given[key]));
}

describe.each([{}, { optimize: "size", int64: "number", timestamp: "date" }, { int64: "string" }])(
  "with %j",
  (config) => {
    const project = build({ ...everyType, "lax.schema.json": lax }, config);
    const samples = sampleValues(project.schema, 12).filter(([{ imported }]) => !imported);

    test.each(formats)("no write in %s loses a part of its value", (format) => {
      const random = seededRandom();
      const codecs = samples.flatMap(([{ module, name }, sample]) => {
        const codec = project.text(`${module}.${format}`) && project.load(`${module}.${format}`)[`${name}Codec`];
        // A large value has more places to damage.
        return codec ? Array(Math.min(1 + placesIn(sample).length, 20)).fill([codec, sample]) : [];
      });
      const losses = [];
      let written = 0;
      for (let run = 0; run < fuzzRuns(1200, 10); run++) {
        const [codec, sample] = codecs[random(codecs.length)];
        const given = damaged(sample, random);
        let bytes;
        try {
          bytes = codec.encode(given);
        } catch (error) {
          if (!(error instanceof EncodeError)) losses.push(`${codec.typeName} threw ${error}`);
          continue;
        }
        written++;
        const read = codec.decode(bytes);
        if (!holds(read, given)) losses.push(`${codec.typeName}${firstLoss(read, given)}`);
      }
      expect([...new Set(losses)].slice(0, 20)).toEqual([]);
      expect(written).toBeGreaterThan(50);
    });
  },
);

function firstLoss(read, given) {
  const key =
    isContainer(given) && isContainer(read) && Object.keys(given).find((name) => !holds(read[name], given[name]));
  return key ? `.${key}${firstLoss(read[key], given[key])}` : `: ${inspect(given)} came back as ${inspect(read)}`;
}
