import { expect, test } from "vitest";
import { build, typeErrors } from "../../../support/build.js";
import { everyType, sampleValues } from "../../../support/every-type.js";
import { object, schemaCodec } from "../../../support/json.js";

const built = build(everyType, { formats: ["json"] });

test.each([{}, { protoNames: true, enumNumbers: true, defaults: true, indent: 1 }])(
  "seeded values of every type come back with the options %j, also through JSON.parse",
  (options) => {
    for (const [{ module, name }, value] of sampleValues(built.schema, 30)) {
      const codecs = built.load(`${module}.json`);
      const bytes = codecs[`encode${name}`](value, options);
      const text = codecs[`stringify${name}`](value, options);
      expect(Buffer.from(bytes).toString()).toBe(text);
      expect(() => JSON.parse(text)).not.toThrow();
      expect(codecs[`decode${name}`](bytes, { unknown: "reject" })).toStrictEqual(value);
    }
  },
);

test("names from the schema cannot clash with the generated code", () => {
  const names = [
    "reader",
    "value",
    "field",
    "keys",
    "own",
    "extras",
    "seen",
    "result",
    "once",
    "class",
    "a-b",
    "*/`${",
    "",
  ];
  const properties = Object.fromEntries(names.map((name) => [name, { $ref: "#/$defs/List" }]));
  const $defs = {
    List: object({ a: { $ref: "#/$defs/Object" } }),
    Object: object({}),
    Reader: object({}),
    Fields: object({}),
  };
  const m = schemaCodec({
    ...object(properties, ["field", "extras"]),
    patternProperties: { "^/x": { type: "string" } },
    $defs,
  });
  const instance = { ...Object.fromEntries(names.map((name) => [name, { a: {} }])), "/x": "y" };
  expect(JSON.parse(m.rewrite(JSON.stringify(instance)))).toEqual(instance);
  expect(typeErrors(m.built.project)).toEqual([]);
});
