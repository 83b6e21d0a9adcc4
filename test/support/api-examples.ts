import { parse } from "yaml";

// Finds the examples of OpenAPI and AsyncAPI documents, with none of the product's code.

const methods = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

export const parseApi = (text) => parse(text, { maxAliasCount: -1 });

function follow(root, node) {
  if (!node?.$ref?.startsWith("#/")) return node;
  const steps = decodeURIComponent(node.$ref).split("/").slice(1);
  return follow(
    root,
    steps.reduce((parent, step) => parent?.[step.replaceAll("~1", "/").replaceAll("~0", "~")], root),
  );
}

/** Each is `{ address, label, value }`. */
export function examplesOf(root) {
  return root.asyncapi ? messageExamples(root) : operationExamples(root);
}

function operationExamples(root) {
  const items = [
    ...Object.entries(root.paths ?? {}).map(([path, item]) => [
      (method) => `${method} ${path.replace(/\{.*?\}/g, "{}")}`,
      item,
    ]),
    ...Object.entries(root.webhooks ?? {}).map(([name, item]) => [(method) => `webhook ${name} ${method}`, item]),
  ];
  return items.flatMap(([addressOf, item]) =>
    methods.flatMap((method) => {
      const { requestBody, responses = {} } = follow(root, item)?.[method] ?? {};
      const bodies = [
        ["request", requestBody],
        ...Object.entries(responses).map(([status, body]) => [`response ${status}`, body]),
      ];
      return bodies.flatMap(([label, body]) => {
        const { schema, example, examples = {} } = follow(root, body)?.content?.["application/json"] ?? {};
        const values = [
          example,
          follow(root, schema)?.example,
          ...Object.values(examples).map((one) => follow(root, one)?.value),
        ];
        const address = addressOf(method.toUpperCase());
        return schema ? values.filter((value) => value !== undefined).map((value) => ({ address, label, value })) : [];
      });
    }),
  );
}

function messageExamples(root) {
  return Object.entries(root.channels).flatMap(([key, channel]) =>
    Object.entries(channel.messages ?? {}).flatMap(([name, written]) => {
      const message = follow(root, written);
      const address = `${(channel.address ?? key).replace(/\{.*?\}/g, "{}")} ${name}`;
      return ["payload", "headers"].flatMap((label) =>
        [...(message.examples ?? []).map((example) => example[label]), sampleOf(root, message[label])]
          .filter((value) => value !== undefined)
          .map((value) => ({ address, label, value })),
      );
    }),
  );
}

/** Few messages have a whole example, so one is put together from those of their properties. */
function sampleOf(root, written) {
  const schema = follow(root, written?.schema ?? written);
  if (!schema || schema.$ref) return undefined;
  const given = schema.const ?? schema.examples?.[0] ?? schema.enum?.[0];
  if (given !== undefined) return given;
  const parts = [...(schema.allOf ?? []), ...(schema.oneOf ?? schema.anyOf ?? []).slice(0, 1)].map((part) =>
    sampleOf(root, part),
  );
  if (schema.type === "array") return [sampleOf(root, schema.items) ?? null];
  if (schema.type !== "object" && !schema.properties)
    return parts.length > 1
      ? Object.assign({}, ...parts)
      : (parts[0] ?? { string: "a", integer: 1, number: 1.5, boolean: true }[schema.type]);
  const properties = Object.entries(schema.properties ?? {}).map(([name, property]) => [
    name,
    sampleOf(root, property),
  ]);
  return Object.assign(Object.fromEntries(properties.filter(([, value]) => value !== undefined)), ...parts);
}
