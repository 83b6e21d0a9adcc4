import { z } from "zod";
import { formats } from "../model/index.js";
import { text } from "./lists.js";

/** What `convert`, `inspect` and `export` go by. */
export const payloads = {
  type: text.describe("The type of the payloads that `convert` and `inspect` read."),
  from: z.enum(formats).describe("The format that `convert` and `inspect` read."),
  to: z.enum([...formats, "proto", "json-schema"]).describe("What `convert`, or else `export`, writes."),
  stream: z.boolean().describe("Has `convert` read and write a stream of records."),
  dropUnknown: z.boolean().describe("Lets `convert` leave out the data that the schema does not declare."),
  indent: z.int().min(0).max(10).describe("Spaces per level in the JSON that `convert` writes."),
  maxFrameSize: z.int().min(1).describe("The most bytes in a record of `convert --stream`. The default is 16 MiB."),
  maxDepth: z.int().min(1).describe("How deeply the values that `convert` reads may nest. The default is 100."),
  maxValues: z.int().min(1).describe("The most values that `convert` and `inspect` build from one payload."),
  encoding: z.enum(["bytes", "hex", "base64"]).describe("How the payload given to `inspect` is spelled."),
};
