import { z } from "zod";
import { formats } from "../model/index.js";
import { listOf, text } from "./lists.js";

const readerKinds = ["tolerant", "strict", "dotnet"] as const;

/** The kinds of note. The names are part of the reports. */
export const noteRules = [
  "constraint-tightened",
  "constraint-loosened",
  "range-constrained",
  "field-removed",
  "key-unreserved",
  "reservation-removed",
  "reserved-key-used",
  "oneof-member-added",
  "enum-value-added",
  "enum-value-removed",
  "union-case-added",
  "union-case-removed",
  "message-as-bytes",
  "rename-guessed",
  "type-name-gone",
  "contract-added",
  "body-added",
  "error-body-removed",
  "step-limit",
] as const;

const levels = ["error", "note", "off"] as const;

const acceptance = z
  .strictObject({
    reason: z.string().regex(/\S/, "Say why this is acceptable").describe("Why the finding is acceptable."),
    type: text.optional().describe("The type, root, service or contract, by full name or glob."),
    field: text.optional().describe("The field, method or manifest, by name, full name or glob."),
    format: z.enum(formats).optional(),
    direction: z.enum(["backward", "forward"]).optional().describe("Backward is a newer reader on older data."),
    manifest: text.optional().describe("The manifest of a contract's version, or a glob."),
    writer: text.optional().describe("The label of the writing revision."),
    reader: text.optional().describe("The label of the reading revision."),
    rule: text.optional().describe("The rule that made the finding."),
  })
  .refine(
    (entry) => Object.keys(entry).length > 1,
    'Say what is accepted, with "type", "field", "rule", "format", "direction", "manifest", "writer" or "reader"',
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
  live: z
    .union([z.int().min(0), z.array(text)])
    .describe(
      "The releases that must read today's data: their labels, or how many of the newest on each line. The default is 1.",
    ),
  readers: z
    .enum(readerKinds)
    .describe('"strict" is for peers that refuse unknown JSON fields, and "dotnet" for MessagePack-CSharp.'),
  rules: z
    .partialRecord(z.enum(noteRules), z.enum(levels))
    .describe('The level of each kind of note. An "error" fails the check.'),
  accept: z.array(acceptance).describe("Findings that do not fail the check."),
};

export type Acceptance = z.output<typeof acceptance>;
export type Level = (typeof levels)[number];
export type NoteRule = (typeof noteRules)[number];
export type Readers = (typeof readerKinds)[number];
