import { describe, expect, test } from "vitest";
import { BindError } from "../../../../src/index.js";
import { build, thrown } from "../../../support/build.js";
import { everyType, sampleValues, urlConverter } from "../../../support/every-type.js";
import { fuzzRuns, seededRandom } from "../../../support/fuzz.js";

const text = { type: "string" };
const object = (properties, required = []) => ({ type: "object", properties, required });
const settings = {
  title: "Settings",
  ...object(
    {
      name: text,
      debug: { type: "boolean", default: false },
      level: { enum: ["info", "warn"] },
      maxSize: { type: "integer", format: "int64" },
      timeout: { type: ["number", "null"] },
      site: text,
      db: object({ host: text, port: { type: "integer", default: 5432 } }, ["host"]),
      cache: { ...object({ size: { type: "integer", default: 8 }, path: text }), default: { path: "/var" } },
      hosts: { type: "array", items: text },
      limits: { type: "object", additionalProperties: { type: "integer" } },
      extra: {},
    },
    ["db"],
  ),
};
const hooks = 'export const hooks = { afterDecode(db) { if (db.host === "none") throw new Error("no host"); } };';
const { bindSettings } = build(
  { "settings.schema.json": settings, "user.ts": urlConverter + hooks },
  {
    emit: ["bind"],
    fields: { "Settings.site": { convert: "./user.js#url" } },
    types: { "Settings.Db": { hooks: "./user.js#hooks" } },
  },
).load("settings.bind");

const bound = (env, file = { db: { host: "a" } }, more = {}) =>
  bindSettings({ prefix: "APP_", env, json: JSON.stringify(file), ...more });
const keysOf = (run) => thrown(run).issues.map(({ key }) => key);

describe("binding", () => {
  test("lays variables over the file, and both over the defaults", () => {
    const file = { name: "file", level: "info", db: { host: "file" } };
    expect(
      bound({ APP_NAME: "env", APP_CACHE__SIZE: "1", OTHER_LEVEL: "warn", APP_DEBUG: undefined }, file),
    ).toStrictEqual({
      name: "env",
      debug: false,
      level: "info",
      db: { host: "file", port: 5432 },
      cache: { size: 1, path: "/var" },
    });
  });

  test.each([
    ["APP_DEBUG", "True", { debug: true }],
    ["APP_DEBUG", "1", { debug: true }],
    ["APP_LEVEL", "WARN", { level: "warn" }],
    ["APP_MAX_SIZE", "9007199254740993", { maxSize: 9007199254740993n }],
    ["app_maxsize", "1", { maxSize: 1n }],
    ["APP_TIMEOUT", "1.5", { timeout: 1.5 }],
    ["APP_TIMEOUT", "null", { timeout: null }],
    ["APP_SITE", "app://a/", { site: new URL("app://a/") }],
    ["APP_HOSTS", '["a", "b"]', { hosts: ["a", "b"] }],
    ["APP_DB", '{ "host": "b" }', { db: { host: "b", port: 5432 } }],
    ["APP_EXTRA", "5", { extra: 5 }],
    ["APP_EXTRA", "five", { extra: "five" }],
  ])("converts %s=%s", (name, value, expected) => {
    expect(bound({ [name]: value })).toMatchObject(expected);
  });

  test.each(["", "007", "null", "true", '"quoted"', " 1 ", "{}", "a\\nb"])("keeps the string %j as it is", (value) => {
    expect(bound({ APP_NAME: value }).name).toBe(value);
  });

  test("sets list items by number, and map entries by key", () => {
    const file = { db: { host: "a" }, hosts: ["a", "b"], limits: { upload: 1, search: 1 } };
    const { hosts, limits } = bound(
      { APP_HOSTS__1: "B", APP_HOSTS__2: "C", APP_LIMITS__UPLOAD: "2", APP_LIMITS__new_Key: "3" },
      file,
    );
    expect([hosts, limits]).toEqual([["a", "B", "C"], { upload: 2, search: 1, new_Key: 3 }]);
  });

  test("lists every error by its key, and quotes no text", () => {
    const env = {
      APP_DEBUG: "secret",
      APP_DB__PORT: "1.5",
      APP_SITE: "x",
      APP_HOSTS__1: "a",
      APP_LIMITS: "secret",
      APP_NAME__X: "a",
    };
    const error = thrown(() => bound(env, { timeout: [] }));
    expect(error).toBeInstanceOf(BindError);
    expect(error.issues.map(({ key }) => key).sort()).toEqual([...Object.keys(env), "db.host", "timeout"].sort());
    expect(error.message).toContain("db.host: it is required; set it in the file, or as APP_DB__HOST");
    expect(error.message).not.toContain("secret");
  });

  test("lists what a missing message lacks, but not what a wrong one does", () => {
    expect(keysOf(() => bindSettings())).toEqual(["db.host"]);
    expect(keysOf(() => bound({}, { db: "a" }))).toEqual(["db"]);
    expect(keysOf(() => bound({}, []))).toEqual(["(root)"]);
  });

  test("refuses unknown keys on request", () => {
    const [env, file] = [
      { APP_DB__PROT: "1", PATH: "a" },
      { $schema: "a", db: { host: "a" }, nmae: "a" },
    ];
    expect(bound(env, file)).toStrictEqual(bound({}));
    expect(keysOf(() => bound(env, file, { unknown: "reject" }))).toEqual(["nmae", "APP_DB__PROT"]);
  });

  test.each([{ unknown: "strict" }, { env: "APP_NAME=a" }, { prefix: 5 }])("refuses the option %j by name", (more) => {
    expect(() => bound({}, undefined, more)).toThrow(`The option ${Object.keys(more)} must be`);
  });

  test("refuses two spellings of one setting", () => {
    expect(keysOf(() => bound({ APP_MAXSIZE: "1", APP_MAX_SIZE: "2" }))).toEqual(["APP_MAX_SIZE"]);
    expect(keysOf(() => bound({}, { db: { host: "a", Host: "b" } }))).toEqual(["db.host"]);
  });

  test("runs hooks", () => {
    expect(thrown(() => bound({ APP_DB__HOST: "none" })).issues).toEqual([
      { key: "db", message: "afterDecode threw: no host" },
    ]);
  });

  test("takes a file with a byte-order mark, and gives the line of a syntax error", () => {
    expect(bindSettings({ json: Buffer.from('\ufeff{\r\n"db": {"host": "é"}}\r\n') }).db.host).toBe("é");
    expect(thrown(() => bindSettings({ json: '{\n"a": 1,\n}' })).message).toMatch(/\(file\): line 3: expected a name/);
  });
});

describe("binding every kind of type", () => {
  const { schema, load } = build(everyType, { formats: ["json"], emit: ["bind"] });
  const { bindOrder } = load("order.bind");
  const { bindTrip } = load("trip.bind");

  test("a file alone gives what decoding it with defaults does", () => {
    for (const [{ module, name, imported }, value] of sampleValues(schema, 20)) {
      if (imported || name === "Tree") continue;
      const json = load(`${module}.json`)[`stringify${name}`](value);
      expect(load(`${module}.bind`)[`bind${name}`]({ json })).toEqual(
        load(`${module}.json`)[`decode${name}`](json, { defaults: true }),
      );
    }
  });

  test("a variable chooses the member of a oneof", () => {
    expect(bindOrder({ json: '{"voucher":"a"}', env: { CARD__NUMBER: "1" } }).payment).toEqual({
      case: "card",
      value: { number: "1", holder: "" },
    });
    expect(keysOf(() => bindOrder({ env: { VOUCHER: "a", CARD__NUMBER: "1" } }))).toEqual(["VOUCHER"]);
  });

  test("a union takes its tag from either layer", () => {
    const json = '{"vehicle":{"type":"van","plate":"a"}}';
    expect(bindTrip({ json, env: { VEHICLE__LOAD: "2" } }).vehicle).toEqual({ type: "van", plate: "a", load: 2 });
    expect(bindTrip({ json, env: { VEHICLE__TYPE: "e-bike", VEHICLE__GEARS: "3" } }).vehicle).toEqual({
      type: "e-bike",
      gears: 3,
    });
    expect(thrown(() => bindTrip({ env: { VEHICLE__TYPE: "tram" } })).issues).toEqual([
      { key: "VEHICLE__TYPE", message: 'expected one of "van", "e-bike"' },
    ]);
  });

  test("any variables give a value that encodes, or a BindError", () => {
    const random = seededRandom();
    const pick = (choices) => choices[random(choices.length)];
    const steps =
      "ID GRID NOTES STOPS VEHICLE SPARES TYPE GEARS CARD DATA STATE LENGTH 0 0 1 __proto__ constructor".split(" ");
    const texts = [
      "",
      "1",
      "-1",
      "van",
      "e-bike",
      "null",
      "[]",
      "[[1]]",
      "{}",
      '{"type":{}}',
      '{"1":["a"]}',
      "1s",
      "{",
      "Moving",
    ];
    for (let run = 0; run < fuzzRuns(3000); run++) {
      const variable = () => [Array.from({ length: 1 + random(3) }, () => pick(steps)).join("__"), pick(texts)];
      const env = Object.fromEntries(Array.from({ length: 1 + random(3) }, variable));
      try {
        load("trip.json").stringifyTrip(bindTrip({ env }));
      } catch (error) {
        expect(error, JSON.stringify(env)).toBeInstanceOf(BindError);
      }
    }
  });
});
