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
  write: z.int().min(0).optional().describe("The version that is written. Required once there are several."),
  format: z.enum(formats).optional().describe("The default is protobuf, or json for a type from JSON Schema."),
});

export type ContractConfig = z.output<typeof contract>;
