import { z } from "zod";

/** One below Protobuf's highest field number. */
export const highestKey = 2 ** 29 - 2;

const key = z
  .int()
  .min(0, "A key is 0 or more")
  .max(highestKey, `A key is at most ${highestKey}`)
  .describe("The MessagePack key. The Protobuf field number is one more.");

const described = {
  description: z.string().optional().describe("Becomes a comment in the generated code."),
  deprecated: z.boolean().optional(),
};

export const fieldShape = z.strictObject({
  key: key.optional(),
  type: z.string().describe('Such as "int32", "string?", "Item[]" or "map<string, Item>".'),
  required: z.boolean().optional().describe("A payload without the field is refused."),
  nullable: z.boolean().optional().describe("The field can hold null."),
  default: z.unknown().optional().describe("What an absent field stands for. It makes the field optional."),
  retired: z.boolean().optional().describe("The field is gone, but its slot holds a zero, since .NET throws on nil."),
  ...described,
});

export const messageShape = z.strictObject({
  layout: z
    .enum(["array", "map", "names"])
    .optional()
    .describe("MessagePack: an array by key (the default), a map by key, or a map by name."),
  fields: z.record(z.string(), fieldShape).optional(),
  reserved: z
    .array(z.union([key, z.string()]))
    .optional()
    .describe("Keys and names that must not be used again."),
  ...described,
});

// `z.int()` ends at 2^53.
const integer = z.number().refine(Number.isInteger, "An enum value must be a whole number").meta({ type: "integer" });
const enumValue = z.union([integer, z.string()]);

export const enumTypes = ["int32", "uint32", "int64", "uint64"] as const;

export const enumShape = z.union([
  z.strictObject({
    values: z.record(z.string(), z.union([integer, z.string(), z.strictObject({ value: enumValue, ...described })])),
    type: z
      .enum(enumTypes)
      .optional()
      .describe("The integer behind it. The default is the first that holds its values."),
    reserved: z.array(enumValue).optional().describe("Numbers and names that must not be used again."),
    ...described,
  }),
  z.record(z.string(), enumValue),
]);

export const caseShape = z.strictObject({
  key: key.optional(),
  type: z.string().describe("The name of a message."),
  ...described,
});

export const unionShape = z.strictObject({
  discriminator: z.string().optional().describe('The property that holds the tag. The default is "type".'),
  layout: z
    .enum(["array", "names"])
    .optional()
    .describe("MessagePack: [key, payload] (the default), or a map by name with the tag in it."),
  cases: z.record(z.string(), caseShape).describe("The cases, by tag."),
  reserved: z.array(key).optional().describe("Keys that must not be used again."),
  ...described,
});

export const keysShape = z.record(z.string(), key);

export const keyMapShape = z
  .strictObject({
    $schema: z.string(),
    description: z.string(),
    package: z
      .string()
      .regex(/^[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$/, 'Write it as names joined by dots, as in "shop.v1"')
      .describe("What the full names of the types start with."),
    imports: z.array(z.string()).describe("The .proto files, JSON Schemas and key maps whose types are used here."),
    messages: z.record(z.string(), messageShape),
    enums: z.record(z.string(), enumShape),
    unions: z.record(z.string(), unionShape),
    keys: z.record(z.string(), keysShape).describe("Keys for types that are declared in other schemas."),
  })
  .partial()
  .meta({ title: "Everwire key map" });

export type KeyMapEntry = z.output<typeof keyMapShape>;
export type MessageEntry = z.output<typeof messageShape>;
export type FieldEntry = z.output<typeof fieldShape>;
export type EnumEntry = z.output<typeof enumShape>;
export type UnionEntry = z.output<typeof unionShape>;
