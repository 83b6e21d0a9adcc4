import { inspect } from "node:util";
import { DecodeError, UnknownManifestError } from "everwire";
import { describe, expect, test } from "vitest";
import { build, fromHex, thrown, toHex, typeErrors } from "../../support/build.js";

const sources = {
  "events.proto": `syntax = "proto3"; package shop;
    message Euros { int32 euros = 1; }
    message Cents { int32 cents = 1; }
    message Priced { int32 cents = 1; string currency = 2; }
    enum Colour { COLOUR_UNSPECIFIED = 0; }`,
  "v2.proto": 'syntax = "proto3"; package shop.v2; message Cents { string id = 1; }',
};
const contracts = {
  "order-placed": {
    versions: {
      1: { type: "shop.Euros", format: "json", manifest: "Order.V1" },
      2: "shop.Euros",
      5: "shop.Cents",
      10: { type: "shop.Priced", format: "msgpack" },
    },
    write: 5,
  },
  refund: { versions: { 1: "shop.v2.Cents" } },
};
const generated = build(sources, { contracts });
const { createOrderPlacedContract, createRefundContract, createContracts } = generated.load("contracts");
const steps = {
  upgrade: { 2: ({ euros }) => ({ cents: euros * 100 }), 5: (value) => ({ ...value, currency: "EUR" }) },
  downgrade: { 10: ({ cents }) => ({ cents }), 5: ({ cents }) => ({ euros: cents / 100 }) },
};
const contract = createOrderPlacedContract(steps);
const price = { cents: 300, currency: "EUR" };

describe("a contract", () => {
  test("writes the version that the config names", () => {
    expect(contract.serialize(price)).toEqual({ manifest: "order-placed.v5", bytes: fromHex("08 ac 02") });
  });

  test.each([
    [1, "Order.V1", toHex(Buffer.from('{"euros":3}'))],
    [2, "order-placed.v2", "08 03"],
    [5, "order-placed.v5", "08 ac 02"],
    [10, "order-placed.v10", "82 01 cd 01 2c 02 a3 45 55 52"],
  ])("holds version %i as %s in its own format, and reads it as the newest shape", (version, manifest, bytes) => {
    expect(contract.serialize(price, { version })).toEqual({ manifest, bytes: fromHex(bytes) });
    expect(contract.deserialize(manifest, fromHex(bytes))).toEqual(price);
  });

  test("keeps its manifests when a type is renamed", () => {
    const renamed = build(
      { "a.proto": 'syntax = "proto3"; message Repayment { string id = 1; }' },
      { contracts: { refund: { versions: { 1: "Repayment" } } } },
    );
    const { manifest, bytes } = createRefundContract().serialize({ id: "a" });
    expect(renamed.load("contracts").createRefundContract().deserialize(manifest, bytes)).toEqual({ id: "a" });
  });

  test("asks a feature flag for each message", () => {
    const answers = [undefined, 10, 2];
    const flagged = createOrderPlacedContract({ ...steps, write: () => answers.shift() });
    const manifests = [0, 1, 2].map(() => flagged.serialize(price).manifest);
    expect(manifests).toEqual(["order-placed.v5", "order-placed.v10", "order-placed.v2"]);
    expect(createOrderPlacedContract({ ...steps, write: 1 }).serialize(price).manifest).toBe("Order.V1");
  });

  test("refuses to write a version that it lacks", () => {
    expect(() => createOrderPlacedContract({ ...steps, write: 3 })).toThrow("no version 3 to write, only 1, 2, 5, 10");
    expect(() => contract.serialize(price, { version: "5" })).toThrow('no version "5" to write');
  });

  test("refuses a missing step at once, for callers without a compiler", () => {
    expect(() => createOrderPlacedContract({ upgrade: steps.upgrade })).toThrow("downgrade from version 5 is missing");
  });

  test("runs a step between versions of one type if it is given", () => {
    const doubling = { ...steps, upgrade: { ...steps.upgrade, 1: ({ euros }) => ({ euros: euros * 2 }) } };
    expect(createOrderPlacedContract(doubling).deserialize("Order.V1", Buffer.from('{"euros":3}')).cents).toBe(600);
  });

  test.each([
    ["a Promise", async (value) => value],
    ["nothing", () => {}],
  ])("refuses a step that returns %s, which the next would take for an empty message", (result, step) => {
    const broken = createOrderPlacedContract({
      upgrade: { 2: step, 5: (value) => ({ ...value }) },
      downgrade: { 10: step, 5: (value) => ({ euros: value?.cents ?? 0 }) },
    });
    const refusal = { code: "converter_failed", message: expect.stringContaining(`returned ${result}`) };
    expect(thrown(() => broken.deserialize("order-placed.v2", fromHex("08 03")))).toMatchObject(refusal);
    expect(thrown(() => broken.serialize(price, { version: 2 }))).toMatchObject(refusal);
  });

  test("gives no Promise to a downgrade", () => {
    const lax = createOrderPlacedContract({
      ...steps,
      downgrade: { ...steps.downgrade, 10: ({ cents = 0 }) => ({ cents }) },
    });
    expect(thrown(() => lax.serialize(Promise.resolve(price)))).toMatchObject({
      name: "EncodeError",
      code: "wrong_type",
    });
  });

  test("names a step that throws", () => {
    const cause = new Error("no rate");
    const refuse = () => {
      throw cause;
    };
    const failing = createOrderPlacedContract({
      upgrade: { ...steps.upgrade, 5: refuse },
      downgrade: { ...steps.downgrade, 10: refuse },
    });
    const read = thrown(() => failing.deserialize("order-placed.v2", new Uint8Array()));
    expect(read).toMatchObject({ name: "DecodeError", code: "converter_failed", cause });
    expect(thrown(() => failing.serialize(price))).toMatchObject({
      name: "EncodeError",
      message: 'order-placed: the downgrade from version 10 threw: no rate, writing "order-placed.v5"',
      manifest: "order-placed.v5",
    });
  });

  test("keeps unknown fields within a type, and never lets a spread carry them into another", () => {
    const refund = createRefundContract();
    const withLaterField = fromHex("10 07");
    expect(refund.serialize(refund.deserialize("refund.v1", withLaterField)).bytes).toEqual(withLaterField);
    // In the newest type, field 2 is the currency.
    expect(contract.deserialize("order-placed.v5", withLaterField)).toEqual({ cents: 0, currency: "EUR" });
    expect(thrown(() => refund.deserialize("refund.v1", withLaterField, { unknown: "reject" })).code).toBe(
      "unknown_data",
    );
  });
});

describe("all contracts as one", () => {
  const all = createContracts({ "order-placed": contract, refund: createRefundContract() });

  test("tell messages apart by manifest, and dispatch them", () => {
    const handlers = { "order-placed": ({ cents }) => cents, refund: ({ id }) => id };
    for (const [message, result] of [
      [{ contract: "order-placed", value: price }, 300],
      [{ contract: "refund", value: { id: "a" } }, "a"],
    ]) {
      const { manifest, bytes } = all.serialize(message);
      expect(all.deserialize(manifest, bytes)).toEqual(message);
      expect(all.dispatch(message, handlers)).toBe(result);
    }
    expect(() => all.serialize({ contract: "toString", value: {} })).toThrow('no contract "toString"');
  });

  test.each(["order-placed.v11", "constructor", "", undefined])("park the manifest %j with its bytes", (manifest) => {
    for (const reader of [contract, all]) {
      const bytes = Buffer.from("secret");
      const error = thrown(() => reader.deserialize(manifest, bytes));
      bytes.fill(0);
      expect(error).toBeInstanceOf(UnknownManifestError);
      expect(error).toBeInstanceOf(DecodeError);
      expect([error.code, error.manifest, String(Buffer.from(error.bytes))]).toEqual([
        "unknown_manifest",
        manifest,
        "secret",
      ]);
      expect(inspect(error)).not.toContain("bytes:");
    }
  });
});

describe("the config", () => {
  const refund = { versions: { 1: "shop.Cents" } };

  test("without contracts gives no file", () => {
    expect(build(sources).text("contracts")).toBeUndefined();
  });

  test("that asks for Protobuf from a type without keys says how to add them", () => {
    const keyless = { "a.schema.json": { title: "A", type: "object", properties: { id: { type: "string" } } } };
    expect(() => build(keyless, { contracts: { a: { versions: { 1: "A" }, format: "protobuf" } } })).toThrow(
      "everwire keys",
    );
  });

  test.each([
    [{ contracts: { "a-b": refund, a_b: refund } }, 'The contracts "a-b" and "a_b" are both AB in code'],
    [{ contracts: { "3d": refund } }, "does not start with a Latin letter"],
    [{ contracts: { refund }, formats: ["json"] }, "Add protobuf to the formats"],
    [{ contracts: { refund: { versions: { 1: "shop.Colour" } } } }, "is an enum, which has no codec"],
  ])("%j is refused", (config, message) => {
    expect(() => build(sources, config)).toThrow(message);
  });
});

describe("the compiler", () => {
  const head = `import * as c from "./generated/contracts.js";
    export const upgrade = { 2: (v: { euros: number }) => ({ cents: v.euros }), 5: () => ({ cents: 1, currency: "" }) };
    export const downgrade = { 10: () => ({ cents: 1 }), 5: () => ({ euros: 1 }) };
    export const order = c.createOrderPlacedContract({ upgrade, downgrade, write: () => 10 });
    export const all = c.createContracts({ "order-placed": order, refund: c.createRefundContract() });
    export const message: c.ContractMessage = all.deserialize("", new Uint8Array());\n`;
  const good = `export const text: string = all.dispatch(message, { "order-placed": (v) => v.currency, refund: (v) => v.id });
    export const handlers: c.ContractHandlers = { "order-placed"() {}, refund() {} };
    if (message.contract === "refund") new Response(all.serialize(message).bytes, { statusText: message.value.id });`;
  const bad = {
    noSteps: "c.createOrderPlacedContract();",
    missingUpgrade: "c.createOrderPlacedContract({ upgrade: { 2: upgrade[2] }, downgrade });",
    missingDowngrade: "c.createOrderPlacedContract({ upgrade, downgrade: { 10: downgrade[10] } });",
    wrongShape: "c.createOrderPlacedContract({ upgrade: { ...upgrade, 5: (v) => v }, downgrade });",
    unknownWrite: "c.createOrderPlacedContract({ upgrade, downgrade, write: 3 });",
    oldShapeWritten: "order.serialize({ cents: 1 });",
    missingContract: 'c.createContracts({ "order-placed": order });',
    missingHandler: "all.dispatch(message, { refund() {} });",
    mismatchedMessage: 'all.serialize({ contract: "refund", value: { cents: 1, currency: "" } });',
  };
  const oddNames = ["__proto__", 'a"*/`\u2028', "contracts", "contract", "cents"].map((name) => [
    name,
    { versions: { 0: "shop.Cents", 1: { type: "shop.Cents", format: "json" } }, write: 1 },
  ]);

  test("takes complete chains and handler maps under any names, and nothing less", () => {
    const odd = build(sources, { contracts: Object.fromEntries(oddNames) });
    expect(odd.load("contracts").createProtoContract().manifests).toEqual(["__proto__.v0", "__proto__.v1"]);
    const files = [
      ...generated.project,
      ...odd.project.map(({ path, text }) => ({ path: `odd/${path}`, text })),
      ...Object.entries({ good, ...bad }).map(([name, text]) => ({ path: `${name}.ts`, text: head + text })),
    ];
    const failing = typeErrors(files).flatMap((line) => /^(\S+)\.ts\(/.exec(line)?.[1] ?? []);
    expect(new Set(failing)).toEqual(new Set(Object.keys(bad)));
  });
});
