import type { Codec, EncodeOptions } from "../codec.js";
import { EncodeError } from "../errors.js";
import { isThenable } from "../support/objects.js";
import type { Serialized } from "./envelope.js";
import { withManifest } from "./manifest-errors.js";
import {
  createReadOnlyContract,
  type Parts,
  partsKey,
  type ReadOnlyContract,
  type ReadOnlyDefinition,
  type Replaced,
  type WithContext,
} from "./read-only-contract.js";
import { type CreateError, runStep, type Step, type Steps, stepsOf, type VersionDefinition } from "./steps.js";

/** A contract that is written as well as read. */
export interface Contract<Value, Version extends number = number> extends ReadOnlyContract<Value> {
  /** Writes the `write` version, or `options.version`. */
  serialize(value: Value, options?: EncodeOptions & WithContext & { version?: Version | undefined }): Serialized;
}

export interface ContractOptions<Version extends number = number> {
  /** Overrides the config's `write`. A function is asked for each message, and `undefined` leaves the config's. */
  write?: Version | (() => Version | undefined) | undefined;
}

export interface ContractDefinition extends ReadOnlyDefinition {
  write: number | false;
}

export function createContract<Value, Version extends number, Message = never>(
  definition: ContractDefinition,
  { write: override, ...steps }: Steps & ContractOptions<Version> = {},
): Contract<Value, Version> & Replaced<Value, Message> {
  const { name, versions, write } = definition;
  const contract = createReadOnlyContract<Value, Message>(definition, steps);
  const downgrades = write === false ? [] : stepsOf(name, versions, "downgrade", steps);
  const createError: CreateError = (reason, cause) => new EncodeError("converter_failed", name, reason, { cause });

  function indexToWrite(wanted: number | false): number {
    if (write === false) throw new EncodeError("wrong_type", name, 'the contract is only read, as "write" is false');
    const index = versions.findIndex(({ version }) => version === wanted);
    if (index >= 0) return index;
    const known = versions.map(({ version }) => version).join(", ");
    const reason = `there is no version ${JSON.stringify(wanted)} to write, only ${known}`;
    throw new EncodeError("out_of_range", name, reason);
  }

  const serialize: Contract<Value, Version>["serialize"] = (newest, options) => {
    const index = indexToWrite(options?.version ?? (typeof override === "function" ? override() : override) ?? write);
    const { manifest, codec } = versions[index] as VersionDefinition;
    try {
      // A downgrade would find no fields in it, and the encoder would never see it.
      if (isThenable(newest)) throw new EncodeError("wrong_type", name, "expected a message, got a Promise");
      let value: unknown = newest;
      for (let next = downgrades.length - 1; next >= index; next--) {
        value = runStep(downgrades[next] as Step, value, options?.context, createError);
      }
      return { manifest, bytes: (codec as Codec<unknown>).encode(value, options) };
    } catch (error) {
      throw withManifest(error, manifest);
    }
  };

  if (typeof override === "number") indexToWrite(override);
  (contract as unknown as { [partsKey]: Parts })[partsKey].downgrades = downgrades;
  return { ...contract, serialize };
}
