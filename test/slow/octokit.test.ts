import { createRequire } from "node:module";
import { decode, encode } from "@msgpack/msgpack";
import { Ajv } from "ajv";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { typeErrors } from "../support/build.js";
import { buildThing } from "../support/json-schema.js";

const require = createRequire(import.meta.url);
const schema = require("@octokit/webhooks-schemas");
const examples = require("@octokit/webhooks-examples").flatMap((event) => event.examples);

const thing = buildThing(schema, { assertFormats: false });
const accepted = examples.filter((example) => thing.isValid(example));

test("the schema of GitHub's webhooks compiles", () => {
  expect(Object.keys(schema.definitions)).toHaveLength(344);
  expect(typeErrors(thing.project)).toEqual([]);
});

test.each([
  [false, 277],
  [true, 276],
])("with assertFormats %s, its validator accepts the %i examples that Ajv does", (assertFormats, count) => {
  const options = { strict: false, validateFormats: assertFormats, inlineRefs: false, code: { optimize: false } };
  const isValid = addFormats(new Ajv(options)).compile(schema);
  const ours = assertFormats ? buildThing(schema, { assertFormats, formats: [] }) : thing;
  const verdicts = examples.map((example) => ours.isValid(example));
  expect(verdicts).toEqual(examples.map((example) => isValid(example)));
  expect(verdicts.filter(Boolean)).toHaveLength(count);
});

test("they come back unchanged through JSON", () => {
  for (const example of accepted) expect(thing.roundTrip(example)).toEqual(example);
});

test("they come back unchanged through MessagePack", () => {
  const [json, msgpack] = [thing.codec(), thing.codec("Thing", "msgpack")];
  for (const example of accepted) {
    expect(decode(msgpack.encode(msgpack.decode(encode(example))))).toEqual(example);
    const value = msgpack.decode(msgpack.encode(json.decode(JSON.stringify(example))));
    expect(JSON.parse(Buffer.from(json.encode(value)).toString())).toEqual(example);
  }
});
