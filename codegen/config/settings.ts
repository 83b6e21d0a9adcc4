import { z } from "zod";
import { listOf, text } from "./lists.js";

const userExport = z
  .string()
  .regex(/^.+#[A-Za-z_$][\w$]*$/, 'Write it as the module, "#" and the export, as in "./money.js#money"');

const naming = z.enum(["camel", "snake", "kebab", "pascal"]);

/** How values appear. The top level, a type and a field may each say so, and the narrowest wins. */
const representations = {
  int64: z.enum(["bigint", "number", "string"]).describe("What a 64-bit integer is in a value."),
  timestamp: z
    .enum(["object", "date", "Date"])
    .describe('What a timestamp is in a value: "object" is { seconds, nanos }.'),
  dateTime: z.enum(["string", "date"]).describe('What a JSON Schema string of the format "date-time" is in a value.'),
};

const wideSettings = {
  ...representations,
  readonly: z.boolean().describe("Makes the generated types read-only."),
  naming: naming.describe("The style of JSON names, for .proto and key map types."),
};

export const schemaSettings = {
  ...wideSettings,
  wellKnown: z
    .enum(["messages", "plain"])
    .describe('"plain" makes a wrapper its value, and Struct, Value and ListValue plain JSON values.'),
};

const sharedSettings = {
  convert: userExport.describe('A converter to the application\'s own type, as in "./money.js#money".'),
  raw: z.boolean().describe("Passes the value through undecoded."),
  lenient: z.boolean().describe("JSON readers take booleans and numbers in quotes, and names in any case."),
  ignoreKeys: listOf(text).describe("Globs for the JSON keys of a map that are metadata and not entries."),
};

export const fieldSettings = z
  .strictObject({
    ...representations,
    ...sharedSettings,
    aliases: listOf(text).describe("Former names of a field or an enum value, which readers still take."),
  })
  .partial();

export const typeSettings = z
  .strictObject({
    ...wideSettings,
    ...sharedSettings,
    aliases: z.record(z.string(), listOf(text)).describe("Former names, by field or enum value."),
    layout: z.enum(["array", "map", "names"]).describe("MessagePack: an array by key, a map by key, or a map by name."),
    hooks: userExport.describe('Hooks around each encode and decode, as in "./order-hooks.js#orderHooks".'),
  })
  .partial();

export const view = z
  .strictObject({
    allow: listOf(text).describe("The fields that the view shows, by full name or glob."),
    mask: listOf(text).describe("The fields that the view shows masked."),
  })
  .partial();

export const registry = z
  .strictObject({
    include: listOf(text).describe("The types in the registry, by full name or glob. The default is all."),
    exclude: listOf(text).describe("The types to leave out."),
  })
  .partial();

export type Naming = z.output<typeof naming>;
export type FieldSettings = z.output<typeof fieldSettings>;
export type TypeSettings = z.output<typeof typeSettings>;
