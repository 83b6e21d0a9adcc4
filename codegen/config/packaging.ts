import { z } from "zod";
import { text } from "./lists.js";

/** Where generated code finds what it imports. */
export const packaging = {
  runtime: z
    .enum(["package", "inline"])
    .describe('"inline" writes the part of the runtime that is used into the output, which then imports no package.'),
  importMap: z
    .record(text, text)
    .describe("For each folder of schemas that another package generates, the module that stands for it."),
  module: z.enum(["esm", "commonjs"]).describe('The kind of modules that the language "js" writes.'),
};
