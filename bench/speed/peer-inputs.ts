import { Catalog, is64Bit, type Schema, type Type } from "../../codegen/model/index.js";

/** The value as a peer without a schema likes it best: numbers for the 64-bit integers that fit. */
export function withNumbers(value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (Array.isArray(value)) return value.map(withNumbers);
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, withNumbers(part)]));
}

/** The plainest JSON Schema for a message's ProtoJSON. The exported one has unions, which would slow the peers. */
export function plainJsonSchema(schema: Schema, root: string): object {
  const catalog = Catalog.of(schema);
  const describe = (type: Type): object => {
    if (type.kind === "list") return { type: "array", items: describe(type.item) };
    if (type.kind === "map") return { type: "object", additionalProperties: describe(type.value) };
    if (type.kind === "reference" && catalog.get(type.id).kind === "message")
      return { $ref: `#/definitions/${type.id}` };
    if (type.kind !== "scalar" || is64Bit(type.name) || type.name === "string" || type.name === "bytes")
      return { type: "string" };
    return { type: type.name === "bool" ? "boolean" : type.name.endsWith("32") ? "integer" : "number" };
  };
  const definitions = Object.fromEntries(
    schema.declarations
      .filter((declaration) => declaration.kind === "message")
      .map(({ id, fields }) => [
        id,
        {
          type: "object",
          properties: Object.fromEntries(fields.map((field) => [field.jsonName, describe(field.type)])),
        },
      ]),
  );
  return { ...definitions[root], definitions };
}
