import { reference, type Type } from "../../codegen/model/index.js";
import type { Sample } from "../history/revision-file.js";
import { isAllowed } from "../values/allowed.js";
import { partsOf, shapeOfValue } from "../values/parts.js";
import type { Shape, Shapes } from "../values/shapes.js";
import { fromStored } from "../values/stored.js";
import type { DraftFinding } from "./findings.js";
import { payloadOf } from "./samples.js";
import { causeOf, hasFailed, type Outcome, type Trial } from "./trial.js";

/**
 * Reads a release's stored payloads with today's codec. `known` are the faults that the cell already has. Releases that
 * agree on a type store the same payloads, so `passed` remembers those that were read well.
 */
export function replay(trial: Trial, samples: Sample[], known: DraftFinding[], passed: Set<string>): DraftFinding[] {
  const { writer, reader, format } = trial.exchange;
  for (const sample of samples) {
    const key = `${format} ${writer.fingerprint(trial.writer)} ${reader.fingerprint(trial.reader)} ${sample[format]} ${JSON.stringify(sample.value)}`;
    if (passed.has(key)) continue;
    const bytes = payloadOf(sample, format);
    const value = fromStored(sample.value);
    const outcome = bytes && trial.read(value, bytes);
    if (!hasFailed(outcome)) passed.add(key);
    if (!outcome || !hasFailed(outcome) || isForbidden(trial.exchange.writer, reference(trial.writer), value)) continue;
    const fields = outcome.differences.slice(0, 1).flatMap(({ field }) => field ?? []);
    // If the same value fares no better when it is written afresh, the schemas are the cause.
    const fresh = trial.run(value);
    if (!fresh || summaryOf(fresh) !== summaryOf(outcome) || isSameType(trial)) {
      return [
        { rule: "stored-sample", message: "A payload that was stored with the release is misread.", fields, outcome },
      ];
    }
    if (!known.some((fault) => fault.outcome)) {
      return [
        {
          rule: "disagreement",
          message: "Analysis found no fault here, but a stored payload shows one.",
          fields,
          outcome,
        },
      ];
    }
  }
  return [];
}

/** Releases in the first format made their samples without regard to constraints. */
function isForbidden(shapes: Shapes, type: Type | Shape, value: unknown): boolean {
  const shape = shapeOfValue(shapes, type, value);
  if (shape.kind === "scalar") return !isAllowed(shape, value);
  return partsOf(shape, value).some((part) => isForbidden(shapes, part.type, part.value));
}

function isSameType({ exchange, writer, reader }: Trial): boolean {
  return exchange.isUnchanged(exchange.writer.get(writer), exchange.reader.get(reader));
}

function summaryOf(outcome: Outcome): string {
  return causeOf(outcome) ?? JSON.stringify(outcome.differences.map(({ path }) => path));
}
