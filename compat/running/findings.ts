import type { FieldPair } from "../matching/exchange.js";
import { type Rule, remedies } from "../remedies.js";
import { type Finding, type Subject, withSites } from "../report.js";
import type { Outcome } from "./trial.js";
import { witnessOf } from "./witness.js";

/** A finding, before it has its subject and its witness. Without an outcome it is unproven. */
export interface DraftFinding extends Pick<Finding, "extent"> {
  rule: Rule;
  message: string;
  /** The field at fault and those that hold it, innermost first. */
  fields: FieldPair[];
  /** Fields that cause it only together with the first. */
  accomplices?: FieldPair[];
  outcome?: Outcome | undefined;
  isolated?: boolean;
}

export function findingOf(draft: DraftFinding, subject: Subject): Finding {
  const { rule, message, fields, accomplices = [], outcome, isolated, extent } = draft;
  const written = [...accomplices, ...fields.slice(0, 1)].flatMap(({ writerField }) => writerField ?? []);
  const verdict = outcome ? (outcome.error ? "rejects" : "corrupts") : "unproven";
  const witness = outcome && { ...witnessOf(outcome, written), ...(isolated && { isolated: true as const }) };
  const sites = fields
    .filter(({ writer, reader }) => writer.id !== "" || reader.id !== "")
    .map(({ writer, reader, writerField, readerField }) => ({
      writer: { type: writer.id, field: writerField?.name },
      reader: { type: reader.id, field: readerField?.name },
    }));
  return withSites(
    {
      rule,
      verdict,
      ...subject,
      message,
      remedy: remedies[rule],
      ...(witness && { witness }),
      ...(extent && { extent }),
    },
    sites,
  );
}
