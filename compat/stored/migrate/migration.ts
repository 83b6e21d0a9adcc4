import { isUtf8 } from "node:buffer";
import { isDeepStrictEqual } from "node:util";
import type { Contract } from "../../../codegen/model/index.js";
import { wireFormats } from "../../../codegen/wire/index.js";
import { DecodeError, type Serialized } from "../../../src/index.js";
import { asBuffer } from "../../payloads/as-buffer.js";
import { membersOf, type StoredRecord } from "../input/row-line.js";
import { generalReason, type Problem, problemKinds, showStored } from "../reading/problems.js";
import type { Readers, VersionReader } from "../reading/readers.js";
import { type LoadedSteps, StepFailure } from "../steps/loaded-steps.js";
import { type Conversion, lossesOf, lossReasons } from "../steps/loss.js";

export const migrationKinds = [...problemKinds, "loses-data"] as const;
export type MigrationKind = (typeof migrationKinds)[number];

type Obstacle = Omit<Problem, "kind"> & { kind: MigrationKind };

/** With `rows`, the obstacles are losses. */
export interface Outcome {
  rows?: string[];
  isUnchanged?: true;
  obstacles: Obstacle[];
}

/** Takes one record through the steps to the written version, and finds what it loses on the way. */
export class Migration {
  readonly #readers: Readers;
  readonly #steps: LoadedSteps;
  readonly #contracts: Map<string, Contract>;

  constructor(readers: Readers, steps: LoadedSteps) {
    this.#readers = readers;
    this.#steps = steps;
    this.#contracts = new Map(readers.contracts.map((contract) => [contract.name, contract]));
  }

  of(record: StoredRecord): Outcome {
    const { reader, value, problems } = this.#readers.read(record);
    if (!reader) return { obstacles: problems };
    const { name, write } = reader.contract;
    if (this.#stays(name) && (write === false || write === reader.version)) {
      return { rows: [asBuffer(record.text).toString()], isUnchanged: true, obstacles: [] };
    }
    try {
      const conversion = this.#conversion(reader, record.context);
      const results = conversion.convert(record.bytes);
      const values = results.map((result) => this.#readBack(result));
      const obstacles = results.length === 0 ? [] : this.#losses(conversion, value, results, values);
      return { rows: results.map((result) => this.#rowOf(record, result)), obstacles };
    } catch (error) {
      if (error instanceof StepFailure) return { obstacles: [error] };
      throw error;
    }
  }

  /** A contract is replaced only once all that it becomes can be written. */
  readonly #stays = (name: string): boolean => {
    const isWritable = (next: string): boolean => !this.#stays(next) || this.#contracts.get(next)?.write !== false;
    return !this.#contracts.get(name)?.becomes?.every(isWritable);
  };

  #conversion(from: VersionReader, context: unknown): Conversion {
    const steps = this.#steps;
    const contract = from.contract.name;
    const convert = (bytes: Uint8Array): Serialized[] =>
      steps
        .read(from, bytes, context, this.#stays)
        .map((message) => steps.write(message, this.#contracts.get(message.contract)?.write as number, context));
    const revert = (results: Serialized[]): Uint8Array => {
      const { manifest, bytes } = results[0] as Serialized;
      const [message] = steps.read(this.#readers.of(manifest) as VersionReader, bytes, context, this.#stays);
      return steps.write({ contract, value: message?.value }, from.version, context).bytes;
    };
    const words = steps.wordsOf(contract);
    return { readers: this.#readers, from, convert, revert: this.#stays(contract) ? revert : undefined, words };
  }

  #readBack({ manifest, bytes }: Serialized): unknown {
    const reader = this.#readers.of(manifest) as VersionReader;
    try {
      reader.application?.decode(bytes, reader.options);
      return reader.decode(bytes);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      const reason = `what was written as ${manifest} cannot be read back: ${generalReason(error)}`;
      throw new StepFailure(reader.placeOfError(error).path, reason, error, false);
    }
  }

  #losses(conversion: Conversion, value: unknown, results: Serialized[], values: unknown[]): Obstacle[] {
    const { from } = conversion;
    const { name } = from.declaration;
    const unknown = from.unknownIn(value);
    const carried =
      unknown.length === 0
        ? []
        : results.flatMap(({ manifest }, index) => this.#readers.of(manifest)?.unknownIn(values[index]) ?? []);
    const dropped = unknown.filter((each) => {
      const index = carried.findIndex(
        ({ kind, value: kept }) => kind === each.kind && isDeepStrictEqual(kept, each.value),
      );
      return index < 0 || carried.splice(index, 1).length === 0;
    });
    const losses = lossesOf(conversion, value, results, values).filter(
      ({ leaf }) => !dropped.some(({ path }) => path === leaf.path),
    );
    return [
      ...dropped.map(({ path, reason, value: stored }) => ({
        path,
        reason: `${reason}, and the steps do not carry it over`,
        stored,
      })),
      ...losses.map(({ leaf, how }) => ({ path: leaf.path, reason: lossReasons[how], stored: leaf.value })),
    ].map(({ path, reason, stored }) => ({
      kind: "loses-data",
      path: name + path,
      reason,
      detail: () => showStored(stored),
    }));
  }

  /** All that the row has besides its message goes along as it was written. */
  #rowOf(record: StoredRecord, { manifest, bytes }: Serialized): string {
    const payload = asBuffer(bytes);
    const format = this.#readers.of(manifest)?.format;
    const text = format && wireFormats[format].isText && isUtf8(payload) ? String(payload) : undefined;
    // jsonb refuses these escapes, and a line break would end the row.
    const isPayload = text !== undefined && !/\\u(0000|d[89a-f])|[\r\n]/i.test(text);
    const body = isPayload ? `"payload":${text}` : `"base64":"${payload.toString("base64")}"`;
    const members = membersOf(record).flatMap(([name, member]) => {
      if (name === "manifest") return `"manifest":${JSON.stringify(manifest)},${body}`;
      return name === "payload" || name === "base64" ? [] : member;
    });
    return `{${members.join(",")}}`;
  }
}
