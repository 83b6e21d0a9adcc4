import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formats } from "../../../codegen/model/index.js";
import { DecodeError } from "../../../src/index.js";
import { build, thrown, toHex, typeErrors } from "../../support/build.js";
import { everyType, sampleValues } from "../../support/every-type.js";
import { fuzzRuns, mutate, seededRandom } from "../../support/fuzz.js";

const { schema, load } = build(everyType);
const byId = new Map(schema.declarations.map((declaration) => [declaration.id, declaration]));
const allFields = schema.declarations
  .filter(({ module }) => !module.startsWith("google/"))
  .flatMap(({ id, fields = [] }) => fields.map(({ name }) => `${id}.${name}`));
const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([key, v]) => [key, change(v)]));

/** `value` without the fields that `reads` lacks. Only their fields tell Pen from Brush, so `whole` may hold those. */
function withoutOthers(type, value, reads, whole) {
  const inner = (part, item) => withoutOthers(part, item, reads, whole);
  if (value === null || typeof value !== "object") return value;
  if (type.kind === "nullable") return inner(type.type, value);
  if (type.kind === "list") return value.map((item) => inner(type.item, item));
  if (type.kind === "tuple") return value.map((item, index) => inner(type.items[index] ?? type.rest, item));
  if (type.kind === "map") return mapValues(value, (item) => inner(type.value, item));
  const declaration = type.kind === "reference" && byId.get(type.id);
  if (!declaration || declaration.wellKnown || whole.includes(declaration.name)) return value;
  if (declaration.kind === "alias") return inner(declaration.type, value);
  if (declaration.kind === "union") {
    if (value[declaration.discriminator] === "$unknown") return value;
    const { message, tag } = declaration.cases.find(({ tag }) => tag === value[declaration.discriminator]);
    return { ...inner({ kind: "reference", id: message }, value), [declaration.discriminator]: tag };
  }
  const isRead = ({ name }) => reads.includes(`${declaration.id}.${name}`) || name === "kind";
  const own = (name) => (Object.hasOwn(value, name) ? value[name] : undefined);
  return Object.fromEntries(
    declaration.fields.filter(isRead).flatMap(({ property, oneof, type }) => {
      if (!oneof) return own(property) === undefined ? [] : [[property, inner(type, value[property])]];
      return own(oneof)?.case === property ? [[oneof, { case: property, value: inner(type, value[oneof].value) }]] : [];
    }),
  );
}

const payloads = sampleValues(schema, 12).flatMap(([declaration, value]) =>
  formats.flatMap((format) => {
    const codec = load("registry").types[declaration.fullName][format];
    return codec ? [{ declaration, format, codec, bytes: codec.encode(value) }] : [];
  }),
);
const choices = fc.sample(fc.subarray(allFields, { minLength: 1 }), { seed: 16, numRuns: 10 });
const consumers = Object.fromEntries(choices.map((reads, index) => [`c${index}`, { reads }]));

function shareOf(name, { declaration }, value) {
  const { reads } = consumers[name];
  const whole = reads.includes("drawing#Drawing.tool") ? ["Pen", "Brush"] : [];
  return withoutOthers({ kind: "reference", id: declaration.id }, value, reads, whole);
}

describe.each(["speed", "size"])("a partial decoder made for %s", (optimize) => {
  const project = build(everyType, { consumers, optimize });
  const paths = new Set(project.files.map(({ path }) => path));
  const decoderOf = (name, { declaration, format }) => {
    const path = `consumers/${name}/${declaration.module}.${format}`;
    return paths.has(`${path}.ts`) && project.load(path)[`decode${declaration.name}`];
  };

  it("gives the full value without the other fields, for every source and format", () => {
    const met = new Set();
    for (const name of Object.keys(consumers)) {
      for (const payload of payloads) {
        const { declaration, format, codec, bytes } = payload;
        const decode = decoderOf(name, payload);
        if (!decode) continue;
        const expected = shareOf(name, payload, codec.decode(bytes));
        expect(decode(bytes), `${name} ${declaration.id} ${format}`).toEqual(expected);
        met.add(`${declaration.module} ${format}`);
      }
    }
    const modules = ["order", "job", "trip", "profile"];
    const wanted = [...modules.flatMap((module) => formats.map((format) => `${module} ${format}`)), "drawing json"];
    expect([...met]).toEqual(expect.arrayContaining(wanted));
  });

  it("agrees with the full decoder on damaged bytes, or throws a DecodeError where that one does", () => {
    const random = seededRandom();
    const attempt = (decode, bytes) => {
      try {
        return { value: decode(bytes, { unknown: "drop" }) };
      } catch (error) {
        if (error instanceof DecodeError) return undefined;
        throw new Error(toHex(bytes), { cause: error });
      }
    };
    let compared = 0;
    for (let run = 0; run < fuzzRuns(5000); run++) {
      const [payload, name] = [payloads[random(payloads.length)], `c${random(choices.length)}`];
      const decode = decoderOf(name, payload);
      if (!decode) continue;
      const bytes = mutate(payload.bytes, random);
      const [full, partial] = [attempt(payload.codec.decode, bytes), attempt(decode, bytes)];
      if (!full) continue;
      compared++;
      const label = `${name} ${payload.declaration.id} ${payload.format} ${toHex(bytes)}`;
      expect(partial, label).toEqual({ value: shareOf(name, payload, full.value) });
    }
    expect(compared).toBeGreaterThan(100);
  });

  it("refuses a payload that is cut off wherever the full decoder does", () => {
    for (const payload of payloads.filter(({ declaration }) => declaration.id === "shop.Order")) {
      for (const end of [1, 2, 5, 11].map((count) => Math.max(1, payload.bytes.length - count))) {
        const cut = payload.bytes.subarray(0, end);
        try {
          payload.codec.decode(cut);
        } catch {
          expect(thrown(() => decoderOf("c0", payload)(cut)).name).toBe("DecodeError");
        }
      }
    }
  });

  it("compiles", () => {
    expect(typeErrors(project.files.filter(({ path }) => /^consumers\/c[01]\//.test(path)))).toEqual([]);
  });
});
