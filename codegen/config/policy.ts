import { z } from "zod";
import { formats } from "../model/index.js";
import { listOf, text } from "./lists.js";

const acceptance = z
  .strictObject({
    reason: z.string().regex(/\S/, "Say why this is acceptable").describe("Why the finding is acceptable."),
    type: text.optional().describe("The type, root, service or contract, by full name or glob."),
    field: text.optional().describe("The field, method or manifest, by name, full name or glob."),
    format: z.enum(formats).optional(),
    writer: text.optional().describe("The label of the writing revision."),
    reader: text.optional().describe("The label of the reading revision."),
    rule: text.optional().describe("The rule that made the finding."),
  })
  .refine(
    (entry) => Object.keys(entry).length > 1,
    'Say what is accepted, with "type", "field", "rule", "format", "writer" or "reader"',
  );

/** What `check` and `release` go by. */
export const policy = {
  revisions: text.describe('The folder of released revisions. The default is "revisions".'),
  against: listOf(text).describe(
    'Folders, files or "git:REF" to check against in place of the releases, oldest first.',
  ),
  mode: z.enum(["backward", "forward", "full"]).describe("The directions that must be safe."),
  report: z.enum(["text", "json", "junit", "github", "markdown", "html"]).describe("The form of the report."),
  output: text.describe("The file that the report is written to."),
  live: z.int().min(0).describe("How many recent releases must read today's data. The default is 1."),
  readers: z.enum(["tolerant", "strict"]).describe('"strict" is for peers that refuse unknown JSON fields.'),
  accept: z.array(acceptance).describe("Findings that do not fail the check."),
};

export type Acceptance = z.output<typeof acceptance>;
