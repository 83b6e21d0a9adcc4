import { chooser, generated } from "./generated.js";
import { resolve } from "./json-changes.js";

const texts = {
  "date-time": "2024-05-06T07:08:09Z",
  date: "2024-05-06",
  email: "a@example.com",
  uri: "https://example.com/x",
  "uri-reference": "/x",
  "uri-template": "https://example.com/{x}",
};

/** A value that has a fair chance of being valid. The validator weeds out the others. */
function invent(root, written, random) {
  const pick = chooser(random);
  const schema = resolve(root, written);
  const inner = (part) => invent(root, part, random);
  if ("const" in schema) return schema.const;
  if (schema.enum) return pick(schema.enum);
  const branches = schema.oneOf ?? schema.anyOf;
  if (branches && !schema.properties) return inner(pick(branches));
  const type = pick([schema.type ?? (schema.properties || schema.allOf ? "object" : "string")].flat());
  if (type === "string") return texts[schema.format] ?? pick(["abc", "xyz", "a", "hello", "Hello, world 1"]);
  if (type === "integer") return pick([0, 3, 7, 20, 20, 99, -4, 123456]);
  if (type === "array") return Array.from({ length: random(3) }, () => inner(schema.items ?? {}));
  if (type !== "object") return pick({ number: [1.5, 20], boolean: [true, false], null: [null] }[type]);
  const { properties = {}, required = [], additionalProperties, allOf = [] } = schema;
  const value =
    typeof additionalProperties === "object" && !schema.properties ? { key: inner(additionalProperties) } : {};
  for (const [name, part] of Object.entries(properties))
    if (required.includes(name) || random(3)) value[name] = inner(part);
  for (const part of allOf) {
    if (!part.if) Object.assign(value, inner(part));
    else if (part.if.properties.kind.const === value.kind) Object.assign(value, inner(part.then));
  }
  return value;
}

/** The paths at which `read` lacks something that `wrote` has. */
function losses(wrote, read, path = []) {
  if (typeof wrote !== "object" || wrote === null)
    return wrote === read || `${wrote}` === `${typeof read === "bigint" && read}` ? [] : [path];
  if (typeof read !== "object" || read === null) return [path];
  return Object.entries(wrote).flatMap(([name, item]) => losses(item, read[name], [...path, name]));
}

/** One revision's real codecs and validator, with the payloads that they take and keep whole. */
export function jsonEnd(folder, schema, real, random, count, formats) {
  const { load } = generated(folder, { emit: ["validate"], formats });
  const isValid = (value) => load("m.validate").validateM(value).ok;
  const lost = (format, value, bytes) => {
    try {
      return losses(value, load(`m.${format}`).decodeM(bytes));
    } catch {
      return "throws";
    }
  };
  const write = (format, value) =>
    format === "json" ? Buffer.from(JSON.stringify(value)) : load(`m.${format}`).encodeM(value);
  const isKept = (value) =>
    formats.every(
      (format) =>
        lost("json", value, write("json", value)).length === 0 &&
        lost(format, value, write(format, value)).length === 0,
    );
  const sift = (values) => values.filter((value) => isValid(value) && isKept(value));
  return {
    isValid,
    lost,
    write,
    sift,
    payloads: sift([...real, ...Array.from({ length: count }, () => invent(schema, schema, random))]),
  };
}

/** What goes wrong when each end reads the other's payloads. A property that only one of them has may be lost. */
export function judgeJson(older, newer, { name, kind }, formats) {
  const mayGo = /(add|remove) an? \w+ property/.test(kind) ? name : undefined;
  const harms = [];
  for (const [direction, writer, reader] of [
    ["backward", older, newer],
    ["forward", newer, older],
  ]) {
    for (const format of formats) {
      const isHarmed = (value) => {
        const lost = reader.lost(format, value, writer.write(format, value));
        if (lost === "throws") return true;
        return !JSON.stringify(value).includes("plantedCase") && lost.some((path) => !path.includes(mayGo));
      };
      const value = writer.payloads.find(isHarmed);
      if (value !== undefined) harms.push({ direction, format, value });
    }
  }
  const refused = older.payloads.find((value) => !newer.isValid(value));
  return refused === undefined ? harms : [...harms, { direction: "backward", format: "validator", value: refused }];
}
