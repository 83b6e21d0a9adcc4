import { decode, encode } from "@msgpack/msgpack";
import { expect, test } from "vitest";
import { typeErrors } from "../support/build.js";
import { fuzzRuns, mutate, seededRandom } from "../support/fuzz.js";
import { buildThing, definition, object } from "../support/json-schema.js";
import { evaluate } from "../support/json-schema-oracle.js";

const names = ["a", "b", "ab", "constructor", "__proto__", ""];
const primitives = [null, true, false, 0, 1, 2, 1.5, "", "a", "b", "ab"];
const types = ["object", "object", "array", "string", "integer", "number", "boolean", "null"];

function grammar(random) {
  const pick = (list) => list[random(list.length)];
  const some = (make, least = 1) => Array.from({ length: least + random(3) }, make);
  const name = () => pick(random(3) ? names.slice(0, 2) : names);
  const record = (make, key = name) => Object.fromEntries(some(() => [key(), make()]));
  const distinct = (make) => [...new Set(some(make))];

  function value(depth = 2) {
    const form = depth === 0 ? 0 : random(5);
    if (form < 2) return pick(primitives);
    return form === 2 ? some(() => value(depth - 1), 0) : Object.fromEntries(some(() => [name(), value(depth - 1)], 0));
  }

  /** `targets` are the references that cannot make a cycle from here. */
  function schema(depth, targets) {
    if (random(12) === 0) return random(3) > 0;
    const same = () => schema(depth - 1, targets);
    const inner = () => schema(depth - 1, ["#", "#/$defs/A", "#/$defs/B"]);
    const tagged = (tag) => ({
      ...object({ a: { const: tag }, b: inner() }, ["a"]),
      ...(random(2) && { allOf: [same()] }),
    });
    const leaves = [
      () => ({ type: random(3) === 0 ? pick(types) : distinct(() => pick(types)) }),
      () => ({ type: pick(types), default: value() }),
      () => (random(2) ? { const: value(1) } : { enum: some(() => value(random(2))) }),
      () => ({ [pick(["minimum", "maxLength", "minItems", "maxItems", "maxProperties"])]: random(3) }),
      () => (random(3) ? { required: distinct(name) } : { dependentRequired: record(() => distinct(name)) }),
      () => (targets.length > 0 ? { $ref: pick(targets) } : {}),
    ];
    const branches = [
      () => ({ type: "object", properties: record(inner) }),
      () => ({ properties: record(inner) }),
      () => ({ patternProperties: record(inner, () => pick(["^a", "b$", "__proto__"])) }),
      () => ({ [pick(["additionalProperties", "items", "contains", "propertyNames"])]: inner() }),
      () => ({ [pick(["unevaluatedProperties", "unevaluatedItems"])]: random(2) ? false : inner() }),
      () => ({ prefixItems: some(inner) }),
      () => ({ [pick(["allOf", "anyOf", "oneOf"])]: some(same) }),
      () => ({ [pick(["allOf", "anyOf", "oneOf"])]: some(same) }),
      () => ({ oneOf: distinct(() => pick(["a", "b", "", 1])).map(tagged) }),
      () => Object.fromEntries(distinct(() => pick(["if", "if", "then", "else", "not"])).map((key) => [key, same()])),
      () => ({ dependentSchemas: record(same) }),
    ];
    return Object.assign({}, ...some(() => pick(depth > 0 && random(4) ? branches : leaves)()));
  }

  const document = () => ({
    allOf: [true],
    ...schema(2, ["#/$defs/A", "#/$defs/B"]),
    $defs: { A: schema(2, ["#/$defs/B"]), B: schema(1, []) },
  });
  return { value, document };
}

test("for schemas from a grammar, verdicts are right, valid instances round-trip, and the code compiles", () => {
  const { value, document } = grammar(seededRandom());
  const files = [];
  const verdicts = new Set();
  // A schema counts for the hundred instances that it is tried on.
  for (let run = 0; run < fuzzRuns(100, 1000); run++) {
    const schema = document();
    const thing = buildThing(schema, { formats: ["json", "msgpack"] });
    if (run < 300) files.push(...thing.files.map(({ path, text }) => ({ path: `${run}/${path}`, text })));
    for (const instance of Array.from({ length: 100 }, () => value())) {
      const valid = evaluate(schema, instance) !== undefined;
      const label = `${JSON.stringify(instance)} under ${JSON.stringify(schema)}`;
      verdicts.add(valid);
      expect(thing.isValid(instance), label).toBe(valid);
      if (!valid) continue;
      expect(sorted(attempt(() => thing.roundTrip(instance))), label).toBe(sorted(instance));
      // The independent reader refuses this one name.
      if (JSON.stringify(instance).includes("__proto__")) continue;
      const codec = thing.codec("Thing", "msgpack");
      expect(sorted(attempt(() => decode(codec.encode(codec.decode(encode(instance)))))), label).toBe(sorted(instance));
    }
  }
  expect(verdicts.size).toBe(2);
  expect(typeErrors(files)).toEqual([]);
});

function attempt(run) {
  try {
    return run();
  } catch (error) {
    return error.stack;
  }
}

function sorted(json) {
  return JSON.stringify(json, (_, part) =>
    part && typeof part === "object" && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );
}

const pet = { ...object({ kind: { type: "string" } }), discriminator: { propertyName: "kind", mapping: { c: "Cat" } } };
const cat = {
  nullable: true,
  allOf: [{ $ref: "#/components/schemas/Pet" }, object({ n: { enum: [1, 2], default: 1 } })],
};
const seeds = [
  {
    openapi: "3.0.0",
    components: { schemas: { Pet: pet, Cat: cat, Any: { ...pet, oneOf: [{ $ref: "#/components/schemas/Cat" }] } } },
  },
  {
    $id: "https://example.com/a",
    $dynamicAnchor: "node",
    ...object({
      id: { type: "integer", format: "int64", default: 1, "x-key": 0 },
      next: { $dynamicRef: "#node" },
      b: definition("B"),
    }),
    $defs: { B: { $id: "b", $anchor: "b", prefixItems: [{ pattern: "^a+$" }], unevaluatedItems: { $ref: "a" } } },
  },
  {
    $schema: "http://json-schema.org/draft-04/schema#",
    id: "urn:a",
    items: [{ minimum: 1, exclusiveMinimum: true, multipleOf: 2 }],
    dependencies: { a: ["b"], b: { not: { $ref: "#/items/0" } } },
  },
];

/** `json` with one part replaced by another part of some seed, or by a value of any kind. */
function graft(json, random) {
  const copy = structuredClone(json);
  const placesIn = (part) =>
    part && typeof part === "object" ? Object.keys(part).flatMap((key) => [[part, key], ...placesIn(part[key])]) : [];
  const [[owner, key], [donor, donated]] = [placesIn(copy), placesIn(seeds)].map(
    (places) => places[random(places.length)],
  );
  owner[random(2) || Array.isArray(owner) ? key : donated] = random(4)
    ? structuredClone(donor[donated])
    : grammar(random).value();
  return copy;
}

test("a damaged schema generates code that loads, or is refused with a place", () => {
  const random = seededRandom();
  const outcomes = new Set();
  for (let run = 0; run < fuzzRuns(600, 40); run++) {
    const grafted = JSON.stringify(graft(graft(seeds[random(seeds.length)], random), random));
    const text = random(3) ? grafted : Buffer.from(mutate(Buffer.from(grafted), random)).toString();
    try {
      const { files, load } = buildThing(text);
      for (const { path } of files) load(path.replace(/\.ts$/, ""));
      outcomes.add("generated");
    } catch (error) {
      expect(error.name, `${text}\n${error.stack}`).toBe("SchemaError");
      expect(
        error.diagnostics.filter(({ position }) => !position),
        text,
      ).toEqual([]);
      outcomes.add("refused");
    }
  }
  expect(outcomes.size).toBe(2);
});
