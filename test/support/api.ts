import { buildThing } from "./json-schema.js";

export const component = (name, section = "schemas") => ({ $ref: `#/components/${section}/${name}` });
export const json = (schema) => ({ content: { "application/json": { schema } } });

export const openApi = (parts) => ({ openapi: "3.0.3", info: { title: "", version: "1" }, paths: {}, ...parts });
export const asyncApi = (parts) => ({ asyncapi: "3.0.0", info: { title: "", version: "1" }, ...parts });

/** `buildThing`, with each operation's bodies as lines of text. */
export function buildApi(document, config) {
  const thing = buildThing(document, { formats: ["json"], ...config });
  const nameOf = (id) => thing.schema.declarations.find((declaration) => declaration.id === id).name;
  const operations = (thing.schema.operations ?? []).map(({ address, bodies }) => [
    address,
    bodies.map(({ label, flow, type }) => `${label}: ${flow} ${nameOf(type)}`),
  ]);
  const unread = (thing.schema.unread ?? []).map(({ what, reason }) => `${what}: ${reason}`);
  return { ...thing, operations: Object.fromEntries(operations), unread };
}
