import { describe, expect, test } from "vitest";
import { emitFiles } from "../../../codegen/emit/emit-files.js";
import { Diagnostics } from "../../../codegen/model/index.js";
import { loadModules } from "../../../compat/load-modules.js";
import { build, fromHex, thrown, typeErrors } from "../../support/build.js";

const sources = {
  "items.proto": `syntax = "proto3"; package shop;
    message Changed { string sku = 1; int32 by = 2; }
    message Moved { string sku = 1; int32 count = 2; }
    message HeldV1 { int32 days = 1; }
    message Context { int32 days = 1; string stream = 2; }`,
};
const contracts = {
  "item-edited": { versions: { 1: "shop.Changed" }, write: false, becomes: ["item-changed"] },
  "item-changed": { versions: { 1: "shop.Changed" }, becomes: ["item-added", "item-removed"] },
  "item-added": { versions: { 1: "shop.Moved" } },
  "item-removed": { versions: { 1: "shop.Moved" } },
  pinged: { versions: { 1: "shop.HeldV1" }, write: false, becomes: [] },
  held: { versions: { 1: "shop.HeldV1", 2: "shop.Context" }, write: false },
};
const generated = build(sources, { contracts });
const code = generated.load("contracts");
const split = (value) =>
  value.by === 0
    ? []
    : [{ contract: value.by > 0 ? "item-added" : "item-removed", value: { ...value, count: Math.abs(value.by) } }];
const upgrade = { 1: ({ days }, context) => ({ days, stream: context.stream }) };

function createSet(replace = split) {
  return code.createContracts({
    "item-edited": code.createItemEditedContract({
      replace: (value) => [1, 2].map(() => ({ contract: "item-changed", value })),
    }),
    "item-changed": code.createItemChangedContract({ replace }),
    "item-added": code.createItemAddedContract(),
    "item-removed": code.createItemRemovedContract(),
    pinged: code.createPingedContract(),
    held: code.createHeldContract({ upgrade }),
  });
}

const set = createSet();
const three = fromHex("0a 01 61 10 03");

describe("a contract that is only read", () => {
  test("needs no downgrade, and refuses to write", () => {
    expect(set.read("held.v2", fromHex("08 02"))).toEqual([{ contract: "held", value: { days: 2, stream: "" } }]);
    expect(() => set.serialize({ contract: "held", value: { days: 1, stream: "" } })).toThrow('"write" is false');
    expect(() => code.createHeldContract({ upgrade, write: 2 })).toThrow('"write" is false');
  });
});

describe("a contract that becomes others", () => {
  const added = { contract: "item-added", value: { sku: "a", by: 3, count: 3 } };

  test("is read as them, through any number of replacements", () => {
    expect(set.read("item-changed.v1", three)).toEqual([added]);
    expect(set.read("item-edited.v1", three)).toEqual([added, added]);
    expect(set.read("item-changed.v1", new Uint8Array())).toEqual([]);
    expect(set.read("pinged.v1", fromHex("08 02"))).toEqual([]);
  });

  test("is still there for deserialize, and can be written until its successors are read everywhere", () => {
    const message = { contract: "item-changed", value: { sku: "a", by: 3 } };
    expect(set.deserialize("item-changed.v1", three)).toEqual(message);
    expect(set.serialize(message).bytes).toEqual(three);
  });

  test("does not carry unknown fields into another type", () => {
    expect(set.read("item-changed.v1", fromHex("0a 01 61 10 03 18 01"))).toEqual([added]);
  });

  test("needs its step", () => {
    expect(() => code.createItemChangedContract()).toThrow("item-changed: the step replace is missing");
  });

  test.each([
    [() => added, "must return a list"],
    [async () => [added], "steps cannot be async"],
    [() => [{ contract: "held", value: {} }], 'no contract in "becomes"'],
    [() => new Array(1), 'no contract in "becomes"'],
    [() => JSON.parse("{"), "the step replace threw"],
  ])("refuses the result of %s", (replace, reason) => {
    const error = thrown(() => createSet(replace).read("item-edited.v1", three));
    expect(error).toMatchObject({ name: "DecodeError", code: "converter_failed", manifest: "item-edited.v1" });
    expect(error.message).toContain(reason);
  });

  test.each([
    [{ a: ["b"] }, 'becomes "b", which is not a contract'],
    [{ a: ["constructor"] }, "which is not a contract"],
    [{ a: ["b"], b: ["a"] }, "becomes itself"],
  ])("%j is refused", (links, message) => {
    const entries = Object.entries(links).map(([name, becomes]) => [name, { versions: { 1: "shop.Moved" }, becomes }]);
    expect(() => build(sources, { contracts: Object.fromEntries(entries) })).toThrow(message);
  });
});

test("every step gets the context", () => {
  const context = { stream: "order-4" };
  const seen = [];
  const note = (value, given) => seen.push(given) && value;
  expect(set.read("held.v1", fromHex("08 02"), { context })[0].value).toEqual({ days: 2, stream: "order-4" });
  createSet((_, given) => note([], given)).read("item-edited.v1", three, { context });
  const moved = { versions: { 1: "shop.Moved", 2: { type: "shop.Moved", format: "json" } }, write: 1 };
  const { createMovedContract } = build(sources, { contracts: { moved } }).load("contracts");
  createMovedContract({ downgrade: { 2: note } }).serialize({ sku: "", count: 1 }, { context });
  expect(seen).toEqual([context, context, context]);
});

test("a handler can take the state of a fold", () => {
  const handlers = { "item-added": ({ count }, total) => total + count };
  expect(set.read("item-edited.v1", three).reduce((total, next) => set.dispatch(next, handlers, total), 1)).toBe(7);
});

test("an error names the manifest, and keeps its code, path and offset", () => {
  const error = thrown(() => set.read("item-added.v1", fromHex("0a 05 61")));
  expect(error).toMatchObject({ code: "truncated", path: "Moved.sku", manifest: "item-added.v1" });
  expect(error.message).toMatch(/^Moved\.sku: .*, reading "item-added\.v1" \(at byte \d\)$/);
  expect(error.stack).toContain(error.message);
});

describe("a consumer's contracts", () => {
  const taken = generated.schema.contracts.filter(({ name }) => ["item-changed", "item-added", "held"].includes(name));
  const options = { emit: [], importExtension: "js", projectPath: "..", passedOver: new Map() };
  const files = emitFiles(
    { ...generated.schema, contracts: taken },
    { ...options, otherManifests: ["item-removed.v1"] },
    new Diagnostics(),
  );
  const theirs = loadModules(files)("contracts");
  const consumer = theirs.createContracts({
    "item-changed": theirs.createItemChangedContract({ replace: split }),
    "item-added": theirs.createItemAddedContract(),
    held: theirs.createHeldContract({ upgrade }),
  });

  test("read and upgrade, and write nothing", () => {
    expect(consumer.read("held.v1", fromHex("08 02"), { context: { stream: "s" } })[0].value.stream).toBe("s");
    expect(consumer.read("item-changed.v1", three)[0].contract).toBe("item-added");
    expect(theirs.createItemAddedContract().serialize).toBeUndefined();
    expect(files.find(({ path }) => path === "contracts.ts").text).not.toMatch(/Codec|downgrade/);
  });

  test("skip what the producer has and they do not take, and park what nobody knows", () => {
    const broken = fromHex("ff");
    expect(["item-removed.v1", "item-added.v1", "new.v1"].map(consumer.skips)).toEqual([true, false, false]);
    expect(consumer.read("item-removed.v1", broken)).toEqual([]);
    expect(thrown(() => consumer.deserialize("item-removed.v1", broken)).name).toBe("DecodeError");
    expect(thrown(() => consumer.read("new.v1", broken)).name).toBe("UnknownManifestError");
  });
});

test("the compiler knows what is written, replaced and handled", () => {
  const head = `import * as c from "./generated/contracts.js";
    export declare const all: ReturnType<typeof c.createContracts>;
    export const bytes = new Uint8Array();
    export const handlers: c.ContractHandlers<number, number> = {
      "item-added": (v, n) => n + v.count, "item-removed": (v, n) => n - v.count, held: (_, n) => n };\n`;
  const good = `export const total: number = all.read("", bytes, { context: 1 }).reduce((n, m) => all.dispatch(m, handlers, n), 0);
    c.createHeldContract({ upgrade: { 1: (v, context: { stream: string }) => ({ ...v, ...context }) } });
    c.createItemChangedContract({ replace: ({ sku, by }) => [{ contract: "item-added", value: { sku, count: by } }] });
    c.createPingedContract();
    export const steps: c.HeldSteps = { upgrade: { 1: ({ days }) => ({ days, stream: "" }) } };
    steps.upgrade[1]({ days: 1 });`;
  const bad = {
    written: 'all.serialize({ contract: "held", value: { days: 1, stream: "" } });',
    noReplace: "c.createItemChangedContract({});",
    stranger: 'c.createItemChangedContract({ replace: () => [{ contract: "held", value: { days: 1, stream: "" } }] });',
    notReplaced: 'all.dispatch(all.deserialize("", bytes), handlers, 0);',
    noState: 'all.read("", bytes).map((m) => all.dispatch(m, handlers));',
  };
  const files = Object.entries({ good, ...bad }).map(([name, text]) => ({ path: `${name}.ts`, text: head + text }));
  const failing = typeErrors([...generated.project, ...files]).flatMap((line) => /^(\S+)\.ts\(/.exec(line)?.[1] ?? []);
  expect(new Set(failing)).toEqual(new Set(Object.keys(bad)));
});
