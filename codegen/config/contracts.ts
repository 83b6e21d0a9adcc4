import { z } from "zod";
import { formats } from "../model/index.js";
import { text } from "./lists.js";

const version = z.strictObject({
  type: text.describe("The full name of the version's type."),
  format: z.enum(formats).optional().describe("Replaces the contract's format for this version."),
  manifest: text.optional().describe('What labels its payloads. The default is "<contract>.v<version>".'),
});

export const contract = z.strictObject({
  versions: z
    .record(z.string().regex(/^(0|[1-9]\d{0,8})$/, 'A version is a whole number, as in "1"'), z.union([text, version]))
    .describe("The type of each version, by number."),
  write: z
    .union([z.int().min(0), z.literal(false)])
    .optional()
    .describe("The version that is written, or false if the contract is only read. Required once there are several."),
  becomes: z
    .array(text)
    .optional()
    .describe("The contracts whose messages replace this one's when it is read. An empty list retires it."),
  format: z.enum(formats).optional().describe("The default is protobuf, or json for a type from JSON Schema."),
});

export type ContractConfig = z.output<typeof contract>;
