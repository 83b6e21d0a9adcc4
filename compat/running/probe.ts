import { isDeepStrictEqual } from "node:util";
import { type Declaration, reference, referencesOf, type Type, typesWithin } from "../../codegen/model/index.js";
import { remember } from "../maps.js";
import type { Exchange } from "../matching/exchange.js";
import { type Revision, signatureOf } from "../matching/revision.js";
import type { Reached } from "../rules/analyser.js";
import type { Analysis } from "../rules/site.js";
import { branchesOf } from "../values/branches.js";
import { RandomValues } from "../values/random.js";
import type { Shape } from "../values/shapes.js";
import { shrink } from "../values/shrink.js";
import type { DraftFinding } from "./findings.js";
import { causeOf, type Outcome, Trial } from "./trial.js";

const valuesPerPair = 16;
const seed = 1;
const surfaces = new WeakMap<Revision, Map<Declaration, string>>();

/** Tests with seeded random values what analysis found no fault in. A pair of types that passes is not tested again. */
export class Prober {
  readonly #passed = new Set<string>();

  probe(trial: Trial, reached: Reached[]): DraftFinding[] {
    const { writer, reader, format, direction } = trial.exchange;
    const drafts = new Map<string, DraftFinding>();
    for (const { analysis, embed, detour } of reached) {
      const [written, expected] = [surfaceOf(writer, analysis.writer), surfaceOf(reader, analysis.reader)];
      const key = `${format} ${direction} ${written} ${expected}`;
      // What only holds a changed message runs the same code at both ends.
      if (written === expected || detour?.isBorrowed || this.#passed.has(key)) continue;
      // So few values say nothing of a wide union, and each of its branches that changed is tested by itself.
      if (branchesOf(writer, analysis.writer).length > valuesPerPair) continue;
      const direct = directTrial(trial, analysis);
      const value = randomValues(trial.exchange, analysis)
        .filter((candidate) => !direct || direct.refute(candidate))
        .map(embed)
        .find((candidate) => trial.refute(candidate));
      if (value === undefined) this.#passed.add(key);
      else {
        const outcome = smallestFailure(trial, value);
        const field = outcome.differences[0]?.field;
        const message = "Analysis found no fault here, but a random value shows one.";
        const draft: DraftFinding = { rule: "disagreement", message, fields: field ? [field] : [], outcome };
        drafts.set(causeOf(outcome) ?? `${field?.writer.id} ${field?.readerField?.name}`, draft);
      }
    }
    return [...drafts.values()];
  }
}

/** The pair as a root of its own, where both are declared. That spares running all that holds it. */
function directTrial({ codecs, exchange }: Trial, { writer, reader }: Analysis): Trial | undefined {
  if (writer.kind !== "message" || reader.kind !== "message") return undefined;
  const areDeclared = exchange.writer.lookUp(writer.id) === writer && exchange.reader.lookUp(reader.id) === reader;
  return areDeclared ? new Trial(codecs, exchange, writer.id, reader.id) : undefined;
}

/** A message that both sides have in the same place is left out: it is unchanged, or is tested by itself. */
function randomValues(exchange: Exchange, analysis: Analysis): unknown[] {
  const [writer, reader] = [exchange.writer.shape(analysis.writer), exchange.reader.shape(analysis.reader)];
  const pairs =
    writer.kind === "message" && reader.kind === "message" ? [...exchange.fields(writer, reader).partners] : [];
  const inPlace = (isSame: boolean): Type[] =>
    pairs
      .filter(([from, to]) => isDeepStrictEqual(from.type, to.type) === isSame)
      .flatMap(([from]) => typesWithin(from.type));
  const skipped = new Set(inPlace(true).map((type) => exchange.writer.shape(type)));
  for (const type of [writer, ...inPlace(false)]) skipped.delete(exchange.writer.shape(type));
  const random = new RandomValues(exchange.writer, seed, { size: 6, skip: (message) => skipped.has(message) });
  return Array.from({ length: valuesPerPair }, () => random.next(writer));
}

function smallestFailure(trial: Trial, value: unknown): Outcome {
  const stillFails = (candidate: unknown): boolean => trial.refute(candidate) !== undefined;
  return trial.refute(shrink(trial.exchange.writer, reference(trial.writer), value, stillFails)) as Outcome;
}

/** Equal for types that are the same down to the messages that they hold, which are tested by themselves. */
function surfaceOf(revision: Revision, type: Type | Shape): string {
  const start = type.kind === "reference" ? revision.get(type.id) : (type as Declaration);
  return remember(
    remember(surfaces, revision, () => new Map()),
    start,
    () => {
      const found = new Set([start]);
      for (const declaration of found) {
        for (const id of referencesOf(declaration))
          if (revision.get(id).kind !== "message") found.add(revision.get(id));
      }
      return [...found].map(signatureOf).join();
    },
  );
}
