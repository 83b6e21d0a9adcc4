import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { areDistinct } from "../../../../src/validate/distinct.js";
import { build, typeErrors } from "../../../support/build.js";
import { buildThing } from "../../../support/json-schema.js";

/** A list of `length` items, and how often an item of it has been read. */
function watched(length, item) {
  const reads = { count: 0 };
  const get = (target, key) => {
    if (/^\d/.test(String(key))) reads.count++;
    return target[key];
  };
  return [new Proxy(new Array(length).fill(item), { get }), reads];
}

describe("a validator stops at the issues that it reports", () => {
  const positive = { type: "integer", minimum: 1 };
  const listOf = (items) => ({ type: "array", items });

  test.each([
    ["a list", listOf(positive), 0],
    ["a list of unions", listOf({ anyOf: [positive, { type: "null" }, { type: "string" }] }), 0],
    ["lists in lists", { anyOf: [positive, listOf({ $ref: "#" })] }, [0, 0]],
  ])("in %s", (_, schema, item) => {
    const validate = buildThing(schema).validator();
    const [list, reads] = watched(20_000, item);
    const { issues } = validate(list);
    expect(issues).toHaveLength(100);
    // Each item is read twice to look for unknown data, and then only the first thousand are checked.
    expect(reads.count).toBeLessThan(2 * 20_000 + 2000);
  });

  test("and still finds the branch of a union that fits", () => {
    const validate = buildThing({ oneOf: [listOf(positive), listOf({ maximum: 0 })] }).validator();
    expect(validate(new Array(5000).fill(0)).ok).toBe(true);
    expect(validate([...new Array(5000).fill(0), 1]).ok).toBe(false);
  });
});

test("a huge key is shortened in a path", () => {
  const key = "k/".repeat(500_000);
  for (const additionalProperties of [false, { required: ["a"] }]) {
    const [{ path }] = buildThing({ type: "object", additionalProperties }).validator()({ [key]: {} }).issues;
    expect(path[0]).toMatch(/^(k\/){249}k….{500}$/);
  }
});

describe("uniqueItems", () => {
  test("reads a large item no more often for being nested deeply", () => {
    const validate = buildThing({ uniqueItems: true, items: { $ref: "#" } }).validator();
    const readsAt = (depth) => {
      const [list, reads] = watched(1000, "leaf");
      let value = { list };
      for (let level = 0; level < depth; level++) value = [value, [level]];
      expect(validate(value).ok).toBe(true);
      return reads.count;
    };
    expect(readsAt(200)).toBe(readsAt(4));
  });

  test("agrees with comparing each pair", () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(0, 1, "0", "[0", null, "null", "long".repeat(70), `${"long".repeat(70)}er`),
        fc.array(tie("value"), { maxLength: 2 }),
        fc.dictionary(fc.constantFrom("a", "b"), tie("value"), { maxKeys: 2, noNullPrototype: true }),
      ),
    }));
    const check = (items) =>
      areDistinct(items) ===
      items.every((item, index) => !items.slice(0, index).some((other) => isDeepStrictEqual(item, other)));
    fc.assert(fc.property(fc.array(value, { maxLength: 5 }), check), { seed: 1, numRuns: 3000 });
  });

  test("tells dates and bytes apart, and not a bigint from its number", () => {
    expect(areDistinct([new Date(0), new Date(1), Uint8Array.of(1), Uint8Array.of(2), [1], {}])).toBe(true);
    for (const pair of [
      [new Date(0), new Date(0)],
      [[1n], [1]],
      [{ a: undefined }, {}],
    ])
      expect(areDistinct(pair)).toBe(false);
  });
});

test.each(["\ud800", "a.\udc00😀"])("the property %j, with half a surrogate pair, is checked", (name) => {
  const schema = {
    type: "object",
    properties: { [name]: { minimum: 1 } },
    patternProperties: { [`x${name}`]: { minimum: 2 } },
    required: [name],
    dependentRequired: { [name]: ["b"] },
  };
  const validate = buildThing(schema, { formats: [] }).validator();
  expect(validate({ [name]: 1, b: 0, "\u{10000}": 0 }).issues).toEqual([]);
  const found = validate({ [name]: 0, [`x${name}`]: 1 }).issues.map(({ path }) => path[0]);
  expect(found.sort()).toEqual([name, `x${name}`, "b"].sort());
});

describe('under "readers": "dotnet"', () => {
  const fields = {
    price: { key: 0, type: "decimal" },
    at: { key: 1, type: "timestamp" },
    local: { key: 2, type: "datetimeoffset" },
  };
  const generate = (config) =>
    build({ "a.keymap.json": { messages: { A: { fields } } } }, { formats: [], emit: ["validate", "zod"], ...config });
  const [held, free] = [generate({ readers: "dotnet" }), generate({})];
  const first = -62_135_596_800n;
  const valid = { price: "0", at: { seconds: 0n, nanos: 0 }, local: { seconds: 0n, nanos: 0, offsetMinutes: 0 } };

  test.each([
    [{ price: "-79228162514264337593543950335.00" }, true],
    [{ price: "79228162514264337593543950336" }, false],
    [{ price: "7.9228162514264337593543950336" }, false],
    [{ price: `0.${"0".repeat(27)}10` }, true],
    [{ price: `0.${"0".repeat(28)}1` }, false],
    [{ at: { seconds: first, nanos: 0 } }, true],
    [{ at: { seconds: first - 1n, nanos: 0 } }, false],
    [{ at: { seconds: 253_402_300_800n, nanos: 0 } }, false],
    [{ local: { seconds: first, nanos: 0, offsetMinutes: 60 } }, true],
    [{ local: { seconds: first, nanos: 0, offsetMinutes: -60 } }, false],
  ])("%o is valid: %s", (change, isValid) => {
    const value = { ...valid, ...change };
    const verdicts = ({ load }) => [
      load("a.validate").validateA(value).ok,
      load("a.zod").ASchema.safeParse(value).success,
    ];
    expect([...verdicts(held), ...verdicts(free)]).toEqual([isValid, isValid, true, true]);
  });

  test("a Date is held too", () => {
    const { load, project } = generate({ readers: "dotnet", timestamp: "date" });
    expect(load("a.validate").validateA({ ...valid, at: new Date("+010000-01-01T00:00:00Z") }).issues).toEqual([
      { path: ["at"], keyword: "dotnet", message: "must be in the range of .NET's DateTime" },
    ]);
    expect(typeErrors(project)).toEqual([]);
  });
});
