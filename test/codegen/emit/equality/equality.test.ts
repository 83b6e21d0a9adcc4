import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { build } from "../../../support/build.js";
import { everyType, sampleValues, urlConverter } from "../../../support/every-type.js";

function objectsWithin(value, found = new Set()) {
  if (typeof value !== "object" || value === null) return found;
  for (const part of Object.values(value)) objectsWithin(part, found);
  return found.add(value);
}

describe.each([{}, { int64: "string", timestamp: "date" }])("with the settings %j", (config) => {
  const { schema, load } = build(everyType, { ...config, emit: ["equality"] });
  const samples = sampleValues(schema, 30);
  const functionOf = (verb, { module, name }) => load(`${module}.equality`)[verb + name];

  test("a clone is equal, and shares no object with the original", () => {
    for (const [declaration, value] of samples) {
      const clone = functionOf("clone", declaration)(value);
      expect(isDeepStrictEqual(clone, value), declaration.id).toBe(true);
      expect(functionOf("equals", declaration)(clone, value), declaration.id).toBe(true);
      const originals = objectsWithin(value);
      expect([...objectsWithin(clone)].filter((part) => originals.has(part))).toEqual([]);
    }
  });

  test("equals agrees with Node's deep equality", () => {
    for (const [declaration, left] of samples) {
      const others = samples.filter(([other]) => other === declaration).map(([, value]) => value);
      const equals = functionOf("equals", declaration);
      expect(others.map((right) => equals(left, right))).toEqual(others.map((right) => isDeepStrictEqual(left, right)));
    }
  });

  test("a change to any one property is seen", () => {
    for (const [index, [declaration, value]] of samples.entries()) {
      const [other, donor] = samples[index + 1] ?? [];
      if (other !== declaration || declaration.kind !== "message") continue;
      for (const [name, part] of Object.entries(donor)) {
        const changed = { ...value, [name]: part };
        const verdict = functionOf("equals", declaration)(value, changed);
        expect(verdict, `${declaration.id}.${name}`).toBe(isDeepStrictEqual(value, changed));
      }
    }
  });
});

describe("edge cases", () => {
  const fields = { "{shop.Order.voucher,fleet.Trip.stops,Pen.ink}": { convert: "./url.js#url" } };
  const { load } = build({ ...everyType, "url.ts": urlConverter }, { emit: ["equality"], fields });
  const { createOrder } = load("order");
  const { equalsOrder, cloneOrder } = load("order.equality");

  test("NaN equals itself, and -0 is not 0", () => {
    expect(equalsOrder(createOrder({ ratio: NaN }), createOrder({ ratio: NaN }))).toBe(true);
    expect(equalsOrder(createOrder({ ratio: -0 }), createOrder({ ratio: 0 }))).toBe(false);
  });

  test("undefined is absent, and null is not", () => {
    const { equalsProfile } = load("profile.equality");
    const profile = { name: "a", nickname: null };
    expect(equalsProfile(profile, { ...profile, "display-age": undefined })).toBe(true);
    expect(equalsProfile(profile, { ...profile, "display-age": null })).toBe(false);
    expect(equalsProfile(profile, { ...profile, anything: null })).toBe(false);
    expect(equalsProfile(profile, { ...profile, tags: [] })).toBe(false);
  });

  test("a map's order does not count, and its inherited names are ordinary keys", () => {
    expect(
      equalsOrder(createOrder({ flags: { 1: true, 2: false } }), createOrder({ flags: { 2: false, 1: true } })),
    ).toBe(true);
    const item = { sku: "a", quantity: 1 };
    const order = createOrder({ bySku: { ["__proto__"]: item, constructor: item } });
    expect(Object.keys(cloneOrder(order).bySku)).toEqual(["__proto__", "constructor"]);
    expect(equalsOrder(order, createOrder())).toBe(false);
    expect(equalsOrder(createOrder(), order)).toBe(false);
  });

  test("unknown data is compared and copied", () => {
    const order = createOrder({ $unknown: { protobuf: Buffer.from([0xf8, 0x07, 1]) } });
    const clone = cloneOrder(order);
    expect(equalsOrder(order, clone)).toBe(true);
    expect(equalsOrder(order, createOrder())).toBe(false);
    clone.$unknown.protobuf[2] = 2;
    expect(equalsOrder(order, clone)).toBe(false);
  });

  test("a converted value goes by its wire form", () => {
    const paidBy = (href) => createOrder({ payment: { case: "voucher", value: new URL(href) } });
    const order = paidBy("app://a/");
    expect(equalsOrder(order, paidBy("app://a/"))).toBe(true);
    expect(equalsOrder(order, paidBy("app://b/"))).toBe(false);
    expect(cloneOrder(order).payment.value).toEqual(order.payment.value);
    expect(cloneOrder(order).payment.value).not.toBe(order.payment.value);
  });

  test("so does one inside an untagged union", () => {
    const { equalsDrawing, cloneDrawing } = load("drawing.equality");
    const drawnWith = (href) => ({ shape: { kind: "circle", radius: 1 }, tool: { ink: new URL(href) } });
    const drawing = drawnWith("app://a/");
    expect(equalsDrawing(drawing, drawnWith("app://a/"))).toBe(true);
    expect(equalsDrawing(drawing, drawnWith("app://b/"))).toBe(false);
    expect(cloneDrawing(drawing).tool.ink.href).toBe("app://a/");
    expect(cloneDrawing(drawing).tool.ink).not.toBe(drawing.tool.ink);
  });
});
