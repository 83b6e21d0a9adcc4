import { expect, test } from "vitest";
import { SchemaError } from "../../codegen/model/index.js";
import { build } from "../support/build.js";
import { everyType, sampleValues } from "../support/every-type.js";
import { fuzzRuns, mutate, seededRandom } from "../support/fuzz.js";

// An input costs a whole generation, so there are fewer of them than for a decoder.
const runs = fuzzRuns(200, 100);

const neighbours = {
  "order.proto": 'syntax = "proto3"; package shop; message Card { string number = 1; }',
  "s.json": { title: "S", type: "object", properties: { a: { type: "string" } } },
};

/** Nothing for a key map that is refused, with a place for each error. */
function tryBuild(text) {
  try {
    return build({ ...neighbours, "a.keymap.json": text }, { formats: ["msgpack"], input: ["a.keymap.json"] });
  } catch (error) {
    if (!(error instanceof SchemaError)) throw new Error(text, { cause: error });
    for (const { position } of error.diagnostics) expect(position, text).toBeDefined();
    return undefined;
  }
}

/** Whether a key map is taken. If so, its codecs must keep their values. */
function isTaken(text) {
  const built = tryBuild(text);
  for (const [{ module, name }, value] of built ? sampleValues(built.schema, 1) : []) {
    if (value === undefined) continue;
    const codec = built.load(`${module}.msgpack`)[`${name}Codec`];
    expect(codec.decode(codec.encode(value)), text).toEqual(value);
  }
  return built !== undefined;
}

test("a damaged key map is taken or refused, and never crashes", () => {
  const random = seededRandom();
  const bytes = new TextEncoder().encode(JSON.stringify(everyType["trip.keymap.json"]));
  const verdicts = Array.from({ length: runs }, () => isTaken(new TextDecoder().decode(mutate(bytes, random))));
  expect(new Set(verdicts).size).toBe(2);
});

test("a key map from the grammar, with a few faults, is taken or refused", () => {
  const random = seededRandom();
  const pick = (choices) => choices[random(choices.length)];
  const junk = () =>
    pick([null, true, -1, 1.5, 19_000, "", "a", "$unknown", "M?", [], [0], {}, { values: {} }, { a: {} }]);
  const faulty = (value) => (random(90) ? value : junk());
  const rarely = (value) => (random(6) ? undefined : faulty(value));
  const names = [
    "a",
    "class",
    "reader",
    "key",
    "__proto__",
    "toString",
    "a b",
    "0",
    "*/`${",
    "positional",
    "Fields",
    "語",
  ];
  const members = (make) =>
    faulty(Object.fromEntries(Array.from({ length: 1 + random(3) }, (_, key) => [pick(names), faulty(make(key * 2))])));
  const type = () =>
    random(3)
      ? pick(
          "bool int8 uint64 float string bytes uuid decimal timestamp datetimeoffset duration any M Array E U Card S".split(
            " ",
          ),
        )
      : pick([
          () => `${type()}[]`,
          () => `${type()}?[]`,
          () => `map<${pick(["bool", "int64", "uuid", "string"])}, ${type()}>`,
        ])();
  const field = (key) => ({
    key: faulty(key),
    type: faulty(type() + (random(6) ? "" : "?")),
    required: rarely(random(2) === 0),
    nullable: rarely(true),
    default: random(40) ? undefined : junk(),
  });
  const message = () =>
    faulty({ layout: faulty(pick(["array", "map", "names"])), fields: members(field), reserved: rarely([1, "z"]) });
  const keyMap = () => ({
    package: rarely("p.q"),
    imports: faulty(["order.proto", faulty("./s.json")]),
    messages: faulty({ M: message(), Array: message() }),
    enums: faulty({ E: members(pick([(key) => key, (key) => `v${key}`])) }),
    unions: faulty({
      U: faulty({
        layout: rarely("names"),
        discriminator: rarely(pick(names)),
        cases: members((key) => ({ key: faulty(key), type: faulty(pick(["M", "Array", "Card", "S"])) })),
      }),
    }),
    keys: rarely({ S: members((key) => key) }),
  });
  const taken = Array.from({ length: runs }, () => isTaken(JSON.stringify(keyMap()))).filter(Boolean).length;
  expect(taken).toBeGreaterThan(runs / 10);
  expect(taken).toBeLessThan(runs);
});
