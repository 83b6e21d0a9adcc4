import { reference } from "../../codegen/model/index.js";
import type { Sample } from "../history/revision-file.js";
import { subjectOf } from "../matching/subjects.js";
import { remedies } from "../remedies.js";
import type { Direction, Finding, Subject } from "../report.js";
import type { Analyser } from "../rules/analyser.js";
import type { Remark } from "../rules/site.js";
import { confirm, type Fault } from "./confirm.js";
import type { Prober } from "./probe.js";
import { replay } from "./replay.js";
import type { Trial } from "./trial.js";
import { witnessOf } from "./witness.js";

export interface Examination {
  trial: Trial;
  analyser: Analyser;
  direction: Direction;
  /** Without one, what analysis finds safe is taken on trust. */
  prober: Prober | undefined;
  /** The payloads that the writer's release stored for this root. */
  samples: Sample[];
}

export interface PlacedRemark extends Subject, Pick<Remark, "kind" | "message"> {}

/** What one reader makes of one root type: analysis proposes, and the codecs have the last word. */
export function examine(examination: Examination): { findings: Finding[]; remarks: PlacedRemark[] } {
  const { trial, analyser, direction, prober, samples } = examination;
  const { exchange } = trial;
  const [writer, reader] = [exchange.writer.get(trial.writer), exchange.reader.get(trial.reader)];
  const root = direction === "backward" ? reader : writer;
  const reached = exchange.isUnchanged(writer, reader)
    ? []
    : analyser.reach(reference(writer.id), reference(reader.id));
  const faults = confirm(trial, reached);
  if (faults.length === 0 && prober) faults.push(...prober.probe(trial, reached));
  faults.push(...replay(trial, samples, faults));
  return {
    findings: faults.map((fault) => findingOf(fault, subjectOf(fault.fields, direction, root))),
    remarks: reached.flatMap(({ analysis, holders }) =>
      analysis.remarks.map(({ kind, message, field }) => ({
        kind,
        message,
        ...subjectOf(field ? [field, ...holders] : holders, direction, root),
      })),
    ),
  };
}

export function findingOf(fault: Fault, subject: Subject): Finding {
  const { rule, message, fields, accomplices = [], outcome, isolated } = fault;
  const written = [...accomplices, ...fields.slice(0, 1)].flatMap(({ writerField }) => writerField ?? []);
  const verdict = outcome ? (outcome.error ? "rejects" : "corrupts") : "unproven";
  const witness = outcome && {
    ...witnessOf(outcome, written),
    ...(isolated && { isolated: true as const }),
  };
  return { rule, verdict, ...subject, message, remedy: remedies[rule], ...(witness && { witness }) };
}
