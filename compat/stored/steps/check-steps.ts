import { type Contract, capitalize } from "../../../codegen/model/index.js";
import { DecodeError } from "../../../src/index.js";
import { groupBy } from "../../maps.js";
import { remedies } from "../../remedies.js";
import { currentLabel, type Finding, type Subject } from "../../report.js";
import { showValue } from "../../running/show.js";
import { cellOf, type Found, storedCount, witnessOf } from "../findings.js";
import type { KeptRecord } from "../kept/kept-file.js";
import { showStored } from "../reading/problems.js";
import type { Readers, VersionReader } from "../reading/readers.js";
import { samplePayloads } from "../samples/sample-values.js";
import type { LoadedSteps } from "./loaded-steps.js";
import { type Misstep, type Specimen, StepTrial } from "./trials.js";

const seededValues = 100;

/** A value that is seeded, or that is kept and stands for some stored records, perhaps after earlier steps. */
interface Sample extends Specimen {
  records: number;
}

interface Sighting {
  misstep: Misstep;
  sample: Sample;
}

/** Runs every step on seeded and kept values, and adds what goes wrong to `found`. */
export function checkSteps(readers: Readers, steps: LoadedSteps, kept: KeptRecord[], found: Found): void {
  for (const contract of readers.contracts) new ContractCheck(readers, steps, contract, kept, found).run();
}

class ContractCheck {
  readonly #readers: Readers;
  readonly #steps: LoadedSteps;
  readonly #contract: Contract;
  readonly #kept: KeptRecord[];
  readonly #found: Found;
  /** What a step gets when no record was kept with a context. It notes that it was asked. */
  readonly #standIn = new Proxy({}, { get: (_, name) => this.#askContext(name) });
  #wasContextAsked = false;

  constructor(readers: Readers, steps: LoadedSteps, contract: Contract, kept: KeptRecord[], found: Found) {
    this.#readers = readers;
    this.#steps = steps;
    this.#contract = contract;
    this.#kept = kept.filter(({ manifest }) => contract.versions.some((version) => version.manifest === manifest));
    this.#found = found;
  }

  run(): void {
    const [readers, steps, { name, becomes }] = [this.#readers, this.#steps, this.#contract];
    const { upgrades, downgrades } = steps.partsOf(name);
    const readerOf = ({ manifest }: { manifest: string }): VersionReader => readers.of(manifest) as VersionReader;
    let carried: Sample[] = [];
    for (const [index, upgrade] of upgrades.entries()) {
      const downgrade = downgrades[index];
      carried = this.#try(new StepTrial(readers, steps, readerOf(upgrade.from), upgrade, downgrade), carried, false);
      if (downgrade) this.#try(new StepTrial(readers, steps, readerOf(upgrade.to), downgrade), [], true);
    }
    if (becomes?.length) this.#try(new StepTrial(readers, steps, readers.newest(name)), carried, false);
  }

  /** Returns what the step made of the kept values, for the next step. */
  #try(trial: StepTrial, carried: Sample[], isDowngrade: boolean): Sample[] {
    const sightings: Sighting[] = [];
    const next: Sample[] = [];
    const samples = [...carried, ...this.#samplesOf(trial.from)];
    let needsContext = false;
    for (const sample of samples) {
      this.#wasContextAsked = false;
      const { missteps, results } = trial.run(sample);
      const isDoubtful =
        this.#wasContextAsked &&
        missteps.some(({ kind }) => kind === "throws" || kind === "wrong-type" || kind === "round-trip");
      needsContext ||= isDoubtful;
      if (!isDoubtful) for (const misstep of missteps) sightings.push({ misstep, sample });
      if (sample.records > 0 && results[0]) next.push({ ...sample, bytes: results[0].bytes });
    }
    if (needsContext) {
      const reason = "It needs a real context. Run `everwire audit --keep` on rows that have one.";
      this.#found.unchecked.push({
        what: `${capitalize(trial.name)} of ${this.#contract.name}`,
        reason,
        position: trial.from.declaration.position,
      });
    }
    this.#report(trial, distinct(sightings), samples, isDowngrade);
    return next;
  }

  #samplesOf(reader: VersionReader): Sample[] {
    const context = this.#kept.find((record) => record.context !== undefined)?.context ?? this.#standIn;
    const kept = this.#kept.filter(({ manifest, bytes }) => manifest === reader.manifest && isReadable(reader, bytes));
    const seeded = samplePayloads(reader, 1, seededValues, this.#steps.wordsOf(this.#contract.name));
    return [
      ...kept.map((record) => ({ bytes: record.bytes, records: record.records, context: record.context ?? context })),
      ...seeded.filter((bytes) => this.#isTaken(reader, bytes)).map((bytes) => ({ bytes, records: 0, context })),
    ];
  }

  /** A converter may refuse a seeded value, which the application then never has. */
  #isTaken(reader: VersionReader, bytes: Uint8Array): boolean {
    try {
      this.#steps.decode(reader, bytes);
      return true;
    } catch (error) {
      return !/^(converter|hook)_failed$/.test((error as { cause?: { code?: string } }).cause?.code ?? "");
    }
  }

  #askContext(name: string | symbol): string | undefined {
    this.#wasContextAsked = true;
    return typeof name === "string" ? name : undefined;
  }

  #report(trial: StepTrial, groups: [Sighting, ...Sighting[]][], samples: Sample[], isDowngrade: boolean): void {
    const { from } = trial;
    const findings = groups.flatMap((group): Finding | [] => {
      const { misstep, sample } = group.reduce((best, each) =>
        each.sample.bytes.length < best.sample.bytes.length && (each.sample.records > 0 || best.sample.records === 0)
          ? each
          : best,
      );
      const value = from.decode(sample.bytes);
      const summary = `${sample.records > 0 ? "the kept value " : ""}${showStored(showValue(from.shapes, from.type, value))} gives ${showStored(misstep.outcome)}`;
      const subject = subjectOf(from, misstep.path);
      const message = `${capitalize(misstep.message)}.`;
      const isLoss = misstep.kind === "drops" || misstep.kind === "blurs" || misstep.kind === "round-trip";
      // An older version cannot hold all that a newer one can. What it can hold is tried by the round trip.
      if (isDowngrade && (isLoss || misstep.isLimit)) {
        const note = { message: `${message} For example, ${summary}.`, revisions: [currentLabel] };
        this.#found.notes.push({ ...subject, ...note, direction: "forward", rule: "step-limit" });
        return [];
      }
      const rule = isLoss ? "step-loses-data" : "step-failed";
      const of = storedCount(samples);
      const kept = of > 0 && { kept: { records: storedCount(group.map((each) => each.sample)), of } };
      const witness = witnessOf(from, sample.bytes, value, summary);
      return {
        ...subject,
        rule,
        verdict: isLoss ? "corrupts" : "rejects",
        message,
        remedy: remedies[rule],
        witness,
        ...kept,
      };
    });
    if (findings.length > 0 || !isDowngrade) this.#found.cells.push(cellOf(currentLabel, from, findings));
  }
}

/** One group for each fault. A loss also shows in the round trip, where it is not said again. */
function distinct(sightings: Sighting[]): [Sighting, ...Sighting[]][] {
  const pathsOf = (kind: Misstep["kind"]): Set<string> =>
    new Set(sightings.flatMap(({ misstep }) => (misstep.kind === kind ? misstep.path : [])));
  const dropped = pathsOf("drops");
  const changed = pathsOf("round-trip");
  const told = sightings.filter(({ misstep: { kind, path } }) => {
    if (kind === "round-trip") return !dropped.has(path);
    if (kind !== "drops" && kind !== "blurs") return true;
    return dropped.has(path) ? kind === "drops" : !changed.has(path);
  });
  return [
    ...groupBy(told, ({ misstep: { kind, path, message } }) =>
      kind === "drops" || kind === "blurs" ? path : message,
    ).values(),
  ];
}

function subjectOf(reader: VersionReader, path: string): Subject {
  const { field } = reader.placeOf(path);
  return field ?? { type: reader.contract.name, field: reader.manifest, position: reader.declaration.position };
}

function isReadable(reader: VersionReader, bytes: Uint8Array): boolean {
  try {
    reader.decode(bytes);
    return true;
  } catch (error) {
    if (error instanceof DecodeError) return false;
    throw error;
  }
}
