import { z } from "zod";
import { formats } from "../model/index.js";
import { listOf, text } from "./lists.js";

const acceptance = z.strictObject({
  reason: z.string().regex(/\S/, "Say why this is acceptable").describe("Why the finding is acceptable."),
  type: text.optional().describe("The type that the finding is about."),
  field: text.optional().describe("The field that the finding is about."),
  format: z.enum(formats).optional(),
  writer: text.optional().describe("The label of the writing revision."),
  reader: text.optional().describe("The label of the reading revision."),
  rule: text.optional().describe("The rule that made the finding."),
});

/** What `check` and `release` go by. */
export const policy = {
  revisions: text.describe('The folder of released revisions. The default is "revisions".'),
  against: listOf(text).describe('Folders, or "git:REF", to check against in place of the releases.'),
  mode: z.enum(["backward", "forward", "full"]).describe("The directions that must be safe."),
  report: z.enum(["text", "json", "junit", "github", "markdown", "html"]).describe("The form of the report."),
  output: text.describe("The file that the report is written to."),
  live: z.int().min(0).describe("How many recent releases must read today's data. The default is 1."),
  readers: z.enum(["tolerant", "strict"]).describe('"strict" is for peers that refuse unknown JSON fields.'),
  accept: z.array(acceptance).describe("Findings that do not fail the check."),
};

export type Acceptance = z.output<typeof acceptance>;
