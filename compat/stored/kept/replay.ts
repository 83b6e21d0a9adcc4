import type { Schema } from "../../../codegen/model/index.js";
import { plural } from "../../../codegen/output/words.js";
import { DecodeError, EncodeError } from "../../../src/index.js";
import type { RevisionSource } from "../../history/load-history.js";
import { groupBy, remember } from "../../maps.js";
import { remedies } from "../../remedies.js";
import { type Cell, currentLabel, type Finding, sitesOf } from "../../report.js";
import { cellOf, type Found, storedCount, witnessOf } from "../findings.js";
import { EarlierReading } from "../reading/earlier-reading.js";
import type { Problem } from "../reading/problems.js";
import { Readers } from "../reading/readers.js";
import type { KeptRecord } from "./kept-file.js";

/** What became of a kept record between a writer and a reader. */
interface Replayed {
  record: KeptRecord;
  /** Each with the full names of the field and the type that it is in. */
  problems: (Problem & { names: string[] })[];
  wasRead: boolean;
}

/** Fails the check for each kept record that today's schemas misread, and tells each finding how many it affects. */
export function replayKeptRecords(kept: KeptRecord[], schema: Schema, history: RevisionSource[], found: Found): void {
  const replay = new Replay(kept, [...history, { label: currentLabel, schema }]);
  for (const cell of found.cells) {
    if (cell.counts) for (const finding of cell.findings) replay.weigh(cell, finding);
  }
  const today = replay.readersOf(currentLabel);
  const results = replay.between(history.at(-1)?.label ?? currentLabel, currentLabel);
  for (const [manifest, replayed] of groupBy(results, ({ record }) => record.manifest)) {
    const findings = findingsOf(replayed, today);
    const format = replayed[0].record.isPayload ? "json" : "protobuf";
    found.cells.push(cellOf("kept", today.of(manifest) ?? { manifest, format }, findings));
  }
}

class Replay {
  readonly #kept: KeptRecord[];
  readonly #schemas: Map<string, Schema>;
  readonly #readers = new Map<string, Readers>();
  readonly #results = new Map<string, Replayed[]>();

  constructor(kept: KeptRecord[], revisions: { label: string; schema: Schema }[]) {
    this.#kept = kept;
    this.#schemas = new Map(revisions.map(({ label, schema }) => [label, schema]));
  }

  readersOf(label: string): Readers {
    return remember(this.#readers, label, () => new Readers(this.#schemas.get(label) as Schema));
  }

  /** A reader that is not today's gets each record as today's schemas would write it. */
  between(writer: string, reader: string): Replayed[] {
    return remember(this.#results, JSON.stringify([writer, reader]), () => {
      const readers = this.readersOf(reader);
      const earlier = new EarlierReading(writer, this.readersOf(writer), readers);
      return this.#kept.flatMap((record) => {
        const bytes = reader === currentLabel ? record.bytes : this.#rewritten(record);
        if (!bytes) return [];
        const { reader: version, value, problems } = readers.read({ ...record, bytes });
        const known = readers.of(record.manifest);
        const placed = problems
          .filter(({ kind }) => kind !== "unknown-field")
          .map((problem) => ({
            ...problem,
            names: known?.placeOf(problem.path.slice(known.declaration.name.length)).names ?? [],
          }));
        const differences = version ? earlier.differences(version, bytes, value) : [];
        return { record, problems: [...placed, ...differences], wasRead: version !== undefined };
      });
    });
  }

  weigh(cell: Cell, finding: Finding): void {
    if (!this.#schemas.has(cell.writer) || !this.#schemas.has(cell.reader)) return;
    const [writer, reader] = [this.readersOf(cell.writer), this.readersOf(cell.reader)];
    const [site] = sitesOf(finding);
    const names = [finding.field ?? finding.type, finding.type];
    for (const [{ shapes }, member] of site
      ? ([
          [writer, site.writer],
          [reader, site.reader],
        ] as const)
      : []) {
      const [owner] = shapes.find(member.type);
      if (owner && member.field) names.push(`${owner.fullName}.${member.field}`);
    }
    const isInCell = ({ manifest }: KeptRecord): boolean => {
      if (cell.manifest !== undefined) return manifest === cell.manifest;
      const version = reader.of(manifest) ?? writer.of(manifest);
      const within = version?.format === cell.format ? version.shapes.reachable([version.declaration.id]) : [];
      return [...within].some((id) => version?.shapes.get(id).fullName === finding.type);
    };
    let [records, of] = [0, 0];
    for (const { record, problems, wasRead } of this.between(cell.writer, cell.reader)) {
      if (!isInCell(record)) continue;
      const isAffected = problems.some((problem) => !site || problem.names.some((name) => names.includes(name)));
      if (isAffected) records += record.records;
      // A read that failed for another reason shows nothing about this one.
      if (isAffected || wasRead) of += record.records;
    }
    if (of > 0) finding.kept = { records, of };
  }

  #rewritten({ manifest, bytes }: KeptRecord): Uint8Array | undefined {
    const today = this.readersOf(currentLabel).of(manifest);
    try {
      return today?.encode(today.decode(bytes));
    } catch (error) {
      if (error instanceof DecodeError || error instanceof EncodeError) return undefined;
      throw error;
    }
  }
}

/** One for each kind of problem at each place, in the records of one manifest. */
function findingsOf(replayed: Replayed[], today: Readers): Finding[] {
  const of = storedCount(replayed.map(({ record }) => record));
  const sightings = replayed.flatMap(({ record, problems }) => problems.map((problem) => ({ record, problem })));
  return [...groupBy(sightings, ({ problem }) => `${problem.kind} ${problem.path}`).values()].map((group) => {
    const [{ record, problem }] = group;
    const { manifest, position, bytes } = record;
    const reader = today.of(manifest);
    const records = storedCount(group.map((each) => each.record));
    const what = `${problem.path || JSON.stringify(manifest)}: ${problem.reason}`;
    const detail = problem.kind === "rejects" ? undefined : problem.detail?.();
    const summary = `the record on line ${position.line} of ${position.file}${detail ? `: ${detail}` : ""}`;
    const subject = reader?.placeOf(problem.path.slice(reader.declaration.name.length)).field;
    return {
      rule: "kept-record",
      verdict: problem.kind === "corrupts" || problem.kind === "unknown-value" ? "corrupts" : "rejects",
      ...(subject ?? { type: reader?.contract.name ?? manifest, field: manifest, position }),
      message: `${plural(records, "stored record")} of ${manifest} would be misread or refused. ${what}.`,
      remedy: remedies["kept-record"],
      witness: reader ? witnessOf(reader, bytes, null, summary) : { summary, type: manifest, value: null, bytes: "" },
      kept: { records, of },
    };
  });
}
