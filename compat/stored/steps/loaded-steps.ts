import type { AnyContract } from "../../../src/contracts/contract-set.js";
import { type AnyMessage, type Parts, partsKey } from "../../../src/contracts/read-only-contract.js";
import type { Step, VersionDefinition } from "../../../src/contracts/steps.js";
import { type Codec, EncodeError, type Serialized } from "../../../src/index.js";
import { usageError } from "../../payloads/errors.js";
import { importModule } from "../reading/import-module.js";
import { generalReason, type Problem, showStored } from "../reading/problems.js";
import type { Readers, VersionReader } from "../reading/readers.js";

/** The result of the generated `createContracts`. */
export interface Contracts {
  readonly manifests: readonly string[];
}

export async function importSteps(path: string, shown: string): Promise<Contracts> {
  return ((await importModule(path, shown)).default ?? {}) as Contracts;
}

/** A step threw, or returned what is not of its type. It is no Error, as a store may have millions. */
export class StepFailure implements Problem {
  readonly kind = "step-failed";
  readonly path: string;
  readonly reason: string;
  /** What the step threw, or what the encoder made of its result. */
  readonly cause: unknown;
  readonly threw: boolean;

  constructor(path: string, reason: string, cause: unknown, threw: boolean) {
    this.path = path;
    this.reason = reason;
    this.cause = cause;
    this.threw = threw;
  }

  readonly detail = (): string => showStored(this.cause instanceof Error ? this.cause.message : String(this.cause));
}

/** The user's steps, run one at a time with each result checked. Values here are the application's. */
export class LoadedSteps {
  readonly #readers: Readers;
  readonly #contracts: Map<string, AnyContract & { [partsKey]: Parts }>;
  readonly #words = new Map<string, string[]>();

  constructor(given: Contracts | undefined, readers: Readers) {
    this.#readers = readers;
    this.#contracts = (given as { [partsKey]?: Map<string, never> } | undefined)?.[partsKey] as Map<string, never>;
    if (!(this.#contracts instanceof Map)) {
      throw usageError(
        "The steps are not a set of contracts.",
        "Write `export default createContracts({ ... })` in their module.",
      );
    }
    for (const { name, versions, becomes, write } of readers.contracts) {
      const contract = this.#contracts.get(name);
      const isCurrent =
        String(contract?.[partsKey]?.versions.map(({ manifest, codec }) => [manifest, codec.format])) ===
          String(versions.map(({ manifest, format }) => [manifest, format])) &&
        Boolean(contract?.replace) === Boolean(becomes) &&
        (write === false || contract?.[partsKey].downgrades.length === versions.length - 1);
      if (isCurrent) continue;
      const message = `The steps do not have the contract ${JSON.stringify(name)} as the config has it.`;
      throw usageError(message, "Run `everwire generate`, and pass every contract to createContracts.");
    }
  }

  partsOf(contract: string): Parts {
    return this.#contract(contract)[partsKey];
  }

  /** The strings in the text of a contract's steps, which are likely to steer them. */
  wordsOf(contract: string): string[] {
    const known = this.#words.get(contract);
    if (known) return known;
    const { upgrade = {}, downgrade = {}, replace } = this.partsOf(contract).steps;
    const text = [...Object.values(upgrade), ...Object.values(downgrade), replace].join("\n");
    const words = [...new Set(Array.from(text.matchAll(/(["'])([\w.-]{1,40})\1/g), (match) => match[2] as string))];
    this.#words.set(contract, words);
    return words;
  }

  decode({ contract, manifest, options }: VersionReader, bytes: Uint8Array): unknown {
    try {
      return this.#codecOf(contract.name, manifest).decode(bytes, options);
    } catch (error) {
      throw new StepFailure("", "the generated code cannot read it: run `everwire generate`", error, false);
    }
  }

  /** Runs one upgrade or downgrade, and gives its result with its bytes. */
  run({ name, from, to, run }: Step, value: unknown, context: unknown): [value: unknown, written: Serialized] {
    const result = this.#attempt(name, from.manifest, () => run(value, context));
    return [result, this.#checked(name, this.#readerOf(to.manifest), result)];
  }

  /** Runs the step `replace` once, and gives each message with the bytes of its newest version. */
  replace({ contract, value }: AnyMessage, context: unknown): [message: AnyMessage, written: Serialized][] {
    const name = "the step replace";
    const { manifest } = this.#readers.newest(contract);
    const messages = this.#attempt(name, manifest, () => {
      try {
        return this.#contract(contract).replace?.(value, { context }) ?? [];
      } catch (error) {
        if ((error as Error).cause !== undefined) throw (error as Error).cause;
        const { declaration } = this.#readerOf(manifest);
        throw new StepFailure(
          declaration.name,
          `${name} did not return a list of messages that "becomes" allows`,
          error,
          false,
        );
      }
    });
    return messages.map((message) => [
      message,
      this.#checked(name, this.#readers.newest(message.contract), message.value),
    ]);
  }

  /** The messages that a record stands for. A contract that `keeps` accepts is not replaced. */
  read(
    reader: VersionReader,
    bytes: Uint8Array,
    context: unknown,
    keeps?: (contract: string) => boolean,
  ): AnyMessage[] {
    const contract = reader.contract.name;
    const steps = this.partsOf(contract).upgrades.filter(({ from }) => from.version >= reader.version);
    let value = this.decode(reader, bytes);
    for (const step of steps) [value] = this.run(step, value, context);
    const current = (message: AnyMessage): AnyMessage[] =>
      !this.#contract(message.contract).replace || keeps?.(message.contract)
        ? [message]
        : this.replace(message, context).flatMap(([next]) => current(next));
    return current({ contract, value });
  }

  /** A message in the version `version` of its contract. */
  write({ contract, value: newest }: AnyMessage, version: number, context: unknown): Serialized {
    const steps = this.partsOf(contract).downgrades.filter(({ to }) => to.version >= version);
    let [value, written]: [unknown, Serialized?] = [newest];
    for (const step of steps.toReversed()) [value, written] = this.run(step, value, context);
    return written ?? this.#checked("the last step", this.#readers.newest(contract), value);
  }

  #attempt<Result>(name: string, manifest: string, run: () => Result): Result {
    try {
      return run();
    } catch (error) {
      if (error instanceof StepFailure) throw error;
      // The message of the user's own error may quote the value.
      const kind = error instanceof Error ? `${/^[AEIOU]/.test(error.name) ? "an" : "a"} ${error.name}` : "a value";
      throw new StepFailure(this.#readerOf(manifest).declaration.name, `${name} threw ${kind}`, error, true);
    }
  }

  #checked(name: string, reader: VersionReader, value: unknown): Serialized {
    const { contract, manifest, options, declaration } = reader;
    try {
      // Nobody will wait for it, and its rejection would end the process.
      if (value instanceof Promise) value.catch(() => {});
      return { manifest, bytes: this.#codecOf(contract.name, manifest).encode(value, options) };
    } catch (error) {
      if (!(error instanceof EncodeError)) throw error;
      const reason = `${name} returned what ${declaration.fullName} cannot hold: ${generalReason(error)}`;
      throw new StepFailure(reader.placeOfError(error).path, reason, error, false);
    }
  }

  #contract(name: string): AnyContract & { [partsKey]: Parts } {
    return this.#contracts.get(name) as AnyContract & { [partsKey]: Parts };
  }

  #codecOf(contract: string, manifest: string): Codec<unknown> {
    const found = this.partsOf(contract).versions.find((version) => version.manifest === manifest);
    return (found as VersionDefinition).codec as Codec<unknown>;
  }

  #readerOf(manifest: string): VersionReader {
    return this.#readers.of(manifest) as VersionReader;
  }
}
