import { describe, expect, test } from "vitest";
import { build, fromHex, thrown, toHex, typeErrors } from "../../../support/build.js";
import { everyType, sampleValues } from "../../../support/every-type.js";

const { load, project } = build(everyType, { emit: ["patch"] });

function patcherOf(module, name, from = load) {
  const functions = from(`${module}.patch`);
  const [decode, apply, stringify] = ["decode", "apply", "stringify"].map((verb) => functions[`${verb}${name}Patch`]);
  const textOf = (patch) => (typeof patch === "string" ? patch : JSON.stringify(patch));
  return { decode, apply, stringify, patched: (value, patch) => apply(value, decode(textOf(patch))) };
}

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** The merge patch that leads from one JSON value to another. */
function difference(from, to) {
  if (!isObject(from) || !isObject(to)) return to;
  const removed = Object.keys(from).filter((name) => !Object.hasOwn(to, name));
  const changed = Object.keys(to).filter((name) => JSON.stringify(from[name]) !== JSON.stringify(to[name]));
  const before = (name) => (Object.hasOwn(from, name) ? from[name] : undefined);
  return Object.fromEntries([
    ...removed.map((name) => [name, null]),
    ...changed.map((name) => [name, difference(before(name), to[name])]),
  ]);
}

const hasNullMember = (value) =>
  isObject(value) && Object.values(value).some((part) => part === null || hasNullMember(part));

function frozen(value) {
  if (typeof value === "object" && value !== null && !ArrayBuffer.isView(value))
    Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

test("the difference between any two values leads from one to the other, and changes neither", () => {
  // JSON.parse would round a bare int64.
  const samples = sampleValues(build(everyType, { formats: [], int64: "number" }).schema, 150);
  const { load } = build(everyType, { formats: ["json"], emit: ["patch"], int64: "number" });
  const tried = new Set();
  for (const [index, [declaration, target]] of samples.entries()) {
    const { module, name } = declaration;
    const [next, goal] = samples[index + 1] ?? [];
    if (next !== declaration || declaration.imported || declaration.kind === "alias") continue;
    const codec = load(`${module}.json`);
    const [from, to] = [target, goal].map((value) => JSON.parse(codec[`stringify${name}`](value)));
    // No merge patch can set a member to null.
    if (hasNullMember(to)) continue;
    const { decode, apply, stringify } = patcherOf(module, name, load);
    const patch = frozen(decode(JSON.stringify(difference(from, to))));
    expect(JSON.parse(JSON.stringify(JSON.parse(codec[`stringify${name}`](apply(frozen(target), patch)))))).toEqual(
      JSON.parse(JSON.stringify(to)),
    );
    expect(decode(stringify(patch))).toEqual(patch);
    tried.add(name);
  }
  expect([...tried]).toEqual(expect.arrayContaining(["Order", "Job", "Trip", "Vehicle", "Profile", "Drawing"]));
});

test("a name that a patch repeats is merged in turn", () => {
  const { patched } = patcherOf("order", "Card");
  const card = load("order.json").decodeCard('{"x":{"a":1,"b":{"c":[1, 2]}},"y":{ "kept": 1.50 }}');
  const { $unknown } = patched(card, '{"x":{"a":null},"x":{"b":{"d":2}},"z":{"e":1},"z":3,"z":{"f":null}}');
  expect($unknown.json).toEqual([
    ["x", '{"b":{"c":[1, 2],"d":2}}'],
    ["y", '{ "kept": 1.50 }'],
    ["z", "{}"],
  ]);
});

test("a chain of unions takes a patch that names no case", () => {
  const fields = {
    next: { key: 0, type: "Node" },
    more: { key: 1, type: "map<string, Node>" },
    size: { key: 2, type: "int64" },
  };
  const unions = { Node: { discriminator: "type", cases: { link: { key: 0, type: "Link" } } } };
  const { load } = build({ "a.keymap.json": { messages: { Link: { fields } }, unions } }, { emit: ["patch"] });
  const link = (size, rest) => ({ type: "link", size, more: {}, ...rest });
  const chain = (size) => link(0n, { next: link(1n, { more: { a: link(size) } }) });
  expect(patcherOf("a", "Node", load).patched(chain(2n), { next: { more: { a: { size: "7" } } } })).toEqual(chain(7n));
});

describe("a target or a patch that is no plain object", () => {
  const fields = {
    note: { key: 0, type: "string?" },
    count: { key: 1, type: "int32?" },
    stock: { key: 2, type: "map<string, int32>?" },
    next: { key: 3, type: "Node" },
  };
  const unions = { Node: { cases: { box: { key: 0, type: "Box" } } } };
  const { load } = build({ "a.keymap.json": { messages: { Box: { fields } }, unions } }, { emit: ["patch"] });
  const { apply } = patcherOf("a", "Box", load);
  const inGetters = (value) =>
    Object.create(
      Object.defineProperties(
        {},
        Object.fromEntries(Object.entries(value).map(([name, part]) => [name, { get: () => part }])),
      ),
    );

  test.each([
    [Promise.resolve({ note: "a" }), { count: 1 }, "Box"],
    [{ stock: new Map([["tea", 1]]) }, { stock: { jam: 2 } }, "Box.stock"],
    [{ stock: { tea: 1 } }, { stock: new Map([["jam", 2]]) }, "Box.stock"],
    [{ next: Promise.resolve({ type: "box", note: "a" }) }, { next: { type: "box", count: 1 } }, "Box.next"],
  ])("is refused if its contents cannot be seen: %o with %o", (target, patch, path) => {
    expect(thrown(() => apply(target, patch))).toMatchObject({ name: "DecodeError", code: "wrong_type", path });
  });

  test("keeps what a class holds in getters or in entries", () => {
    class Stock {
      tea = 1;
    }
    const target = inGetters({ note: "a", stock: new Stock(), next: inGetters({ type: "box", note: "b" }) });
    const patch = inGetters({ count: 1, stock: { jam: 2 }, next: inGetters({ type: "box", count: 2 }) });
    expect(apply(target, patch)).toStrictEqual({
      note: "a",
      count: 1,
      stock: { tea: 1, jam: 2 },
      next: { type: "box", note: "b", count: 2 },
    });
  });
});

describe("a patch of a .proto type", () => {
  const { createOrder } = load("order");
  const { decode, patched } = patcherOf("order", "Order");
  const card = { number: "1", holder: "a" };
  const item = { sku: "a", quantity: 1 };

  test("decodes to typed values, and keeps absent, null and zero apart", () => {
    expect(decode('{"total_cents":"5","weight":null,"ratio":0}')).toStrictEqual({
      totalCents: 5n,
      weight: null,
      ratio: 0,
    });
  });

  test("removes an optional field, and resets one without presence", () => {
    expect(
      patched(createOrder({ id: "a", weight: 1, codes: [1] }), { id: null, weight: null, codes: null }),
    ).toStrictEqual(createOrder());
  });

  test("merges maps and replaces lists", () => {
    const order = createOrder({ codes: [1, 2], bySku: { a: item, b: item } });
    expect(patched(order, { codes: [3], bySku: { a: { quantity: 2 }, b: null, c: { sku: "c" } } })).toStrictEqual(
      createOrder({ codes: [3], bySku: { a: { sku: "a", quantity: 2 }, c: { sku: "c", quantity: 0 } } }),
    );
  });

  test("merges into the member of a oneof that is set, or replaces it", () => {
    const paymentAfter = (patch) => patched(createOrder({ payment: { case: "card", value: card } }), patch).payment;
    expect(paymentAfter({ card: { name: "b" } })).toEqual({ case: "card", value: { number: "1", holder: "b" } });
    expect(paymentAfter({ voucher: "v" })).toEqual({ case: "voucher", value: "v" });
    expect(paymentAfter({ voucher: null })).toEqual({ case: "card", value: card });
    expect(paymentAfter({ card: null })).toBeUndefined();
  });

  test.each([
    ['{"items":[{"quantity":-1}]}', "Order.items[0].quantity"],
    ['{"bySku":{"a":{"sku":1}}}', "Order.bySku.a.sku"],
    ['{"flags":{"x":true}}', "Order.flags.x"],
    ['{"voucher":"v","card":{}}', "Order.voucher"],
    ['{"id":"a","id":"b"}', "Order.id"],
    ['{"status":"LOST"}', "Order.status"],
    ["null", "Order"],
  ])("refuses %s", (text, path) => {
    expect(thrown(() => decode(text))).toMatchObject({ name: "DecodeError", path });
  });

  test("is limited in depth", () => {
    const text = `${'{"bySku":{"a":{"gift":'.repeat(60)}{}${"}}}".repeat(60)}`;
    expect(thrown(() => decode(text)).code).toBe("too_deep");
  });

  test("takes __proto__ for an ordinary key", () => {
    const { bySku } = patched(createOrder(), '{"bySku":{"__proto__":{"sku":"a"}}}');
    expect([Object.keys(bySku), Object.getPrototypeOf(bySku)]).toEqual([["__proto__"], Object.prototype]);
  });
});

describe("fields that this schema does not know", () => {
  const { decode, patched } = patcherOf("order", "Card");

  test.each([
    ["protobuf", "0a 01 31 18 07", "0a 01 32 18 07"],
    ["msgpack", "82 01 a1 31 03 07", "03 07"],
  ])("survive in %s", (format, before, after) => {
    const { decodeCard, encodeCard } = load(`order.${format}`);
    expect(toHex(encodeCard(patched(decodeCard(fromHex(before)), { number: "2" })))).toContain(after);
  });

  test("survive in JSON, where a newer client's patch is merged into them digit for digit", () => {
    const { decodeCard, stringifyCard } = load("order.json");
    const card = decodeCard('{"number":"1","a":{"x":1.10,"y":2},"b":1,"c":1}');
    const result = patched(card, '{"a":{"y":null,"z":12345678901234567890},"b":null}');
    expect(stringifyCard(result)).toBe('{"number":"1","a":{"x":1.10,"z":12345678901234567890},"c":1}');
  });

  test("can be refused or dropped", () => {
    expect(thrown(() => decode('{"a":1}', { unknown: "reject" }))).toMatchObject({
      code: "unknown_data",
      path: "Card.a",
    });
    expect(decode('{"a":1}', { unknown: "drop" })).toStrictEqual({});
  });

  test("an unknown enum name stays until its field is patched", () => {
    const { decodeOrder, stringifyOrder } = load("order.json");
    const textAfter = (patch) =>
      stringifyOrder(patcherOf("order", "Order").patched(decodeOrder('{"status":"LOST"}'), patch));
    expect([JSON.parse(textAfter({ id: "a" })), textAfter({ status: null })]).toEqual([
      { id: "a", status: "LOST" },
      "{}",
    ]);
  });
});

describe("a patch of a union", () => {
  const { patched } = patcherOf("trip", "Vehicle");
  const van = { type: "van", plate: "a", load: 1, $unknown: { protobuf: fromHex("18 01") } };

  test("need not name the case", () => {
    expect(patched(van, { load: 2 })).toStrictEqual({ ...van, load: 2 });
    expect(patched(van, { load: 2, type: "van" })).toStrictEqual({ ...van, load: 2 });
    expect(thrown(() => patched(van, { load: true }))).toMatchObject({ name: "DecodeError", path: "Vehicle.load" });
  });

  test("may change the case, and must then complete it", () => {
    expect(patched(van, { type: "e-bike", gears: 3, plate: null, load: null })).toStrictEqual({
      type: "e-bike",
      gears: 3,
    });
    expect(thrown(() => patched(van, { type: "e-bike" }))).toMatchObject({
      code: "missing_field",
      path: "Vehicle.gears",
    });
  });

  test("merges into an unknown case", () => {
    const { decodeVehicle, stringifyVehicle } = load("trip.json");
    expect(stringifyVehicle(patched(decodeVehicle('{"type":"tram","a":1}'), { b: 2 }))).toBe(
      '{"type":"tram","a":1,"b":2}',
    );
  });

  test("that has no tag is merged with the branch that it finds", () => {
    const drawing = { shape: { kind: "circle", radius: 1 }, tool: { ink: "red" } };
    const toolAfter = (tool) => patcherOf("drawing", "Drawing").patched(drawing, { tool }).tool;
    expect([{}, { ink: null, width: 2 }, "hand"].map(toolAfter)).toEqual([{ ink: "red" }, { width: 2 }, "hand"]);
    expect(thrown(() => toolAfter({ ink: null })).path).toMatch(/^Drawing\.tool/);
  });
});

test("a required field cannot be removed, nor be missing from a new message", () => {
  const { decode, patched } = patcherOf("profile", "Profile");
  const profile = { name: "a", nickname: "b" };
  expect(thrown(() => decode('{"name":null}'))).toMatchObject({ code: "missing_field", path: "Profile.name" });
  expect(thrown(() => patched(profile, { friend: {} }))).toMatchObject({
    code: "missing_field",
    path: "Profile.friend.name",
  });
  expect(patched(profile, { nickname: null })).toStrictEqual({ name: "a", nickname: null });
});

test("converters, hooks and raw fields take part", () => {
  const code = `
    export const card = { read: (wire) => new Map(Object.entries(wire)), write: (app) => Object.fromEntries(app) };
    export const hooks = { afterDecode(item) { if (item.quantity > 9) throw new Error("too many"); } };`;
  const { load } = build(
    { "order.proto": everyType["order.proto"], "user.ts": code },
    {
      emit: ["patch"],
      types: { "shop.Card": { convert: "./user.js#card" }, "shop.Order.Item": { hooks: "./user.js#hooks" } },
      fields: { "shop.Order.details": { raw: true } },
    },
  );
  const { patched } = patcherOf("order", "Order", load);
  const order = load("order.json").decodeOrder('{"card":{"number":"1"},"details":{"a":1.0}}');
  const { payment, details } = patched(order, { card: { name: "b" }, details: { b: 2 } });
  expect(payment.value).toEqual(new Map(Object.entries({ number: "1", holder: "b" })));
  expect(new TextDecoder().decode(details.bytes)).toBe('{"a":1.0,"b":2}');
  expect(thrown(() => patched(order, { bySku: { a: { quantity: 10 } } }))).toMatchObject({
    code: "hook_failed",
    path: "Order.bySku.a",
  });
});

test("a patch's type refuses what its decoder would", () => {
  const text = `
    import type { OrderPatch } from "./generated/order.patch.js";
    import type { ProfilePatch } from "./generated/profile.patch.js";
    export const fine: OrderPatch = { id: null, card: { holder: "a" }, bySku: { a: null, b: { quantity: 1 } } };
    export const removesRequired: ProfilePatch = { name: null };
    export const wrongType: OrderPatch = { totalCents: 1 };
    export const partialItem: OrderPatch = { items: [{ sku: "a" }] };`;
  const lines = typeErrors([...project, { path: "use.ts", text }]).flatMap((line) => /^\S+\(\d+/.exec(line) ?? []);
  expect(lines).toEqual(["use.ts(5", "use.ts(6", "use.ts(7"]);
});

test("patches need the JSON codecs", () => {
  expect(thrown(() => build(everyType, { emit: ["patch"], formats: ["msgpack"] })).message).toContain('Add "json"');
});
