import { reference, type Type } from "../../codegen/model/index.js";
import type { Sample } from "../history/revision-file.js";
import { remember } from "../maps.js";
import { isAllowed } from "../values/allowed.js";
import { partsOf, shapeOfValue } from "../values/parts.js";
import type { Shape, Shapes } from "../values/shapes.js";
import { fromStored } from "../values/stored.js";
import type { DraftFinding } from "./findings.js";
import { payloadOf } from "./samples.js";
import { causeOf, hasFailed, type Outcome, type Trial } from "./trial.js";

/** Reads the payloads that releases stored with today's codecs. */
export class Replayer {
  /** Releases that agree on a type store the same payloads. These were read well, by the two ends and the payload. */
  readonly #passed = new Map<string, Map<string, Sample>>();

  /** The first fault in `samples` that is not among those that the cell already has, which are `known`. */
  replay(trial: Trial, samples: Sample[], known: DraftFinding[]): DraftFinding[] {
    const { writer, reader, format } = trial.exchange;
    const ends = `${format} ${writer.fingerprint(trial.writer)} ${reader.fingerprint(trial.reader)}`;
    const passed = remember(this.#passed, ends, () => new Map());
    for (const sample of samples) {
      const payload = sample[format];
      if (payload === undefined || textOf(passed.get(payload)) === textOf(sample)) continue;
      const value = remember(values, sample, () => fromStored(sample.value));
      const outcome = trial.read(value, payloadOf(payload, format));
      if (!hasFailed(outcome)) passed.set(payload, sample);
      else if (!isForbidden(writer, reference(trial.writer), value)) {
        const fault = faultOf(outcome, known);
        if (fault) return [fault];
      }
    }
    return [];
  }
}

// Each sample is replayed in every format.
const values = new WeakMap<Sample, unknown>();
const texts = new WeakMap<Sample, string>();

function textOf(sample: Sample | undefined): string | undefined {
  return sample && remember(texts, sample, () => JSON.stringify(sample.value));
}

function faultOf(outcome: Outcome, known: DraftFinding[]): DraftFinding | undefined {
  const { trial, value, differences } = outcome;
  const fields = differences.slice(0, 1).flatMap(({ field }) => field ?? []);
  // If the same value fares no better when it is written afresh, the schemas are the cause.
  const fresh = trial.run(value);
  if (!fresh || summaryOf(fresh) !== summaryOf(outcome) || isSameType(trial)) {
    const message = "A payload that was stored with the release is misread.";
    return { rule: "stored-sample", message, fields, outcome };
  }
  if (known.some((fault) => fault.outcome)) return undefined;
  const message = "Analysis found no fault here, but a stored payload shows one.";
  return { rule: "disagreement", message, fields, outcome };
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
