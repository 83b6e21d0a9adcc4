import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../../support/scratch.js";
import { readShared } from "../../support/shared.js";
import { chooser } from "./generated.js";

// Each source gives a schema whose root is called M, and real payloads where there are any.

const read = (path) => JSON.parse(readFileSync(join(repository, "node_modules", path), "utf8"));
let webhooks;

/** Some of GitHub's events, as the union of unions that the whole schema is. */
export function octokit(random) {
  webhooks ??= {
    ...read("@octokit/webhooks-schemas/schema.json"),
    examples: read("@octokit/webhooks-examples/api.github.com/index.json"),
  };
  const pick = chooser(random);
  const small =
    "star watch label milestone deploy_key project_column project_card fork gollum member org_block sponsorship team discussion_comment".split(
      " ",
    );
  const events = Array.from({ length: 3 }, () => pick(small));
  const oneOf = webhooks.oneOf.filter(({ $ref }) => events.some((name) => new RegExp(`/${name}[$_]event$`).test($ref)));
  const definitions = {};
  const pending = [oneOf];
  for (const part of pending) {
    for (const [, name] of JSON.stringify(part).matchAll(/"#\/definitions\/([^"]+)"/g)) {
      if (!definitions[name]) pending.push(Object.assign(definitions, { [name]: webhooks.definitions[name] })[name]);
    }
  }
  const payloads = webhooks.examples.filter(({ name }) => events.includes(name)).flatMap(({ examples }) => examples);
  return { schema: structuredClone({ $schema: webhooks.$schema, title: "M", oneOf, definitions }), payloads };
}

export function cloudEvents() {
  const schema = { ...JSON.parse(readShared("real/cloudevents/cloudevents.json")), title: "M" };
  const examples = Object.entries(schema.properties).flatMap(([name, { examples }]) =>
    examples ? [[name, examples[0]]] : [],
  );
  return { schema, payloads: [Object.fromEntries(examples)] };
}

export const leaves = [
  { type: "string" },
  { type: "string" },
  { type: "integer" },
  { type: "integer" },
  { type: "number" },
  { type: "boolean" },
  { type: "string", maxLength: 8 },
  { type: "integer", minimum: 0, maximum: 100 },
  { type: "string", pattern: "^[a-z]+$" },
  { type: ["string", "null"] },
  { enum: ["red", "green", "blue"] },
  { type: "array", items: { type: "string" } },
  { type: "object", additionalProperties: { type: "integer" } },
];

/** Unions inside unions, whose branches share their few names and tags so that they are easy to confuse. */
export function nestedUnions(random) {
  const pick = chooser(random);
  const definitions = {};
  const named = (schema) => {
    if (random(2)) return schema;
    const name = `T${Object.keys(definitions).length}`;
    definitions[name] = schema;
    return { $ref: `#/definitions/${name}` };
  };
  const object = (depth, fixed = {}) => {
    const own = Array.from({ length: 1 + random(3) }, () => [
      pick(["id", "amount", "note", "item", "size", "owner"]),
      value(depth),
    ]);
    const required = [...new Set([...Object.keys(fixed), ...own.filter(() => random(3)).map(([name]) => name)])];
    return {
      type: "object",
      properties: { ...Object.fromEntries(own), ...fixed },
      required,
      ...(random(4) === 0 && { additionalProperties: false }),
    };
  };
  const tags = () =>
    ["created", "paid", "closed", "moved", "sent"]
      .map((tag) => [random(100), tag])
      .sort(([a], [b]) => a - b)
      .slice(0, 2 + random(2))
      .map(([, tag]) => tag);
  const tagged = (depth) => {
    const [name, asEnum] = [pick(["action", "action", "kind"]), random(2)];
    return {
      oneOf: tags().map((tag) =>
        named(object(depth, { [name]: asEnum ? { type: "string", enum: [tag] } : { const: tag } })),
      ),
    };
  };
  const conditional = () => {
    const all = tags();
    const allOf = all.map((tag) => ({
      if: { properties: { kind: { const: tag } } },
      // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
      then: { properties: { [`${tag}Id`]: structuredClone(pick(leaves)) }, required: random(3) ? [`${tag}Id`] : [] },
    }));
    return { type: "object", properties: { kind: { enum: all } }, required: ["kind"], allOf };
  };
  const union = (depth) => {
    const branch = () => named(pick([tagged, tagged, object, depth > 0 ? (rest) => union(rest - 1) : object])(depth));
    return { [pick(["oneOf", "anyOf"])]: Array.from({ length: 2 + random(2) }, branch) };
  };
  const value = (depth) => {
    if (depth <= 0 || random(4)) return structuredClone(pick(leaves));
    const inner = named(pick([object, tagged, union, conditional])(depth - 1));
    return random(4) ? inner : { type: "array", items: inner };
  };
  const root = pick([union, union, union, conditional, (depth) => object(depth, { body: union(0) })])(1);
  return {
    schema: { $schema: "http://json-schema.org/draft-07/schema#", title: "M", ...root, definitions },
    payloads: [],
  };
}
