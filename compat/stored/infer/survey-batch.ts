import { isUtf8 } from "node:buffer";
import { remember } from "../../maps.js";
import { asBuffer } from "../../payloads/as-buffer.js";
import { type Batch, forEachRow } from "../input/batches.js";
import { type ExactJson, parseExactly } from "../input/exact-json.js";
import type { StoredRecord } from "../input/row-line.js";
import { syntaxProblem } from "../input/syntax-problem.js";
import { type Group, Tally } from "../tally.js";
import { createSurvey, observe, type Survey } from "./survey.js";

/** `not-json` is a payload in another format, and `rejects` is JSON that no schema would read. */
export const inferenceKinds = ["bad-row", "rejects", "not-json"] as const;
export type InferenceKind = (typeof inferenceKinds)[number];

export interface SurveyedBatch {
  records: number;
  surveys: Map<string, Survey>;
  groups: Group<InferenceKind>[];
}

/** The readers' default. */
const maxDepth = 100;

export function surveyBatch(batch: Batch): SurveyedBatch {
  const tally = new Tally(inferenceKinds);
  const surveys = new Map<string, Survey>();
  let records = 0;
  forEachRow(batch, (row) => {
    records++;
    const report = (kind: InferenceKind, reason: string): void => tally.add(row, [{ kind, path: "", reason }]);
    if ("problem" in row) return report("bad-row", row.problem);
    const json = payloadOf(row, report);
    if (json === undefined) return;
    const troubles: string[] = [];
    observe(remember(surveys, row.manifest, createSurvey), json, troubles);
    if (troubles[0]) report("rejects", troubles[0]);
  });
  return { records, surveys, groups: tally.groups() };
}

function payloadOf(
  { bytes, isPayload, text }: StoredRecord,
  report: (kind: InferenceKind, reason: string) => void,
): ExactJson | undefined {
  try {
    if (!isUtf8(bytes)) throw new SyntaxError();
    const json = parseExactly(asBuffer(bytes).toString(), maxDepth);
    // A short binary payload can pass for a number or a string.
    if (!isPayload && !/^\s*[[{]/.test(String.fromCharCode(...bytes.subarray(0, 64)))) throw new SyntaxError();
    return json;
  } catch (error) {
    if (error instanceof RangeError) report("rejects", error.message);
    else if (isPayload) report("bad-row", syntaxProblem(text) ?? "it is not JSON");
    else report("not-json", "only a payload in JSON says what its fields are");
    return undefined;
  }
}
