import type { DecodeOptions, EncodeOptions } from "../codec.js";
import { DecodeError, EncodeError } from "../errors.js";
import { getOwn } from "../support/objects.js";
import type { Contract } from "./contract.js";
import type { Serialized } from "./envelope.js";
import { withManifest } from "./manifest-errors.js";
import {
  type AnyMessage,
  partsKey,
  type ReadOnlyContract,
  type Replaced,
  type WithContext,
} from "./read-only-contract.js";
import { UnknownManifestError } from "./unknown-manifest.js";

// `Values` has each contract's newest shape under its name.

export type MessageOf<Values> = { [Name in keyof Values]: { contract: Name; value: Values[Name] } }[keyof Values];

export type HandlersOf<Values, Result, State = void> = {
  [Name in keyof Values]: (value: Values[Name], state: State) => Result;
};

/**
 * All the contracts, for a store or a queue that mixes them. `Written` lacks those that are only read, and `Current`
 * lacks those that become others.
 */
export interface ContractSet<Values, Written = Values, Current = Values> {
  /** Every manifest that it reads. */
  readonly manifests: readonly string[];
  serialize(message: MessageOf<Written>, options?: EncodeOptions & WithContext): Serialized;
  /** The message as it was stored, in its newest shape. Throws an `UnknownManifestError` if no contract has it. */
  deserialize(manifest: string, bytes: Uint8Array, options?: DecodeOptions & WithContext): MessageOf<Values>;
  /** The messages that a stored one stands for today: itself, what it `becomes`, or none if it is skipped. */
  read(manifest: string, bytes: Uint8Array, options?: DecodeOptions & WithContext): MessageOf<Current>[];
  /** Whether the manifest belongs to a contract that the producer has, and that this consumer does not take. */
  skips(manifest: string): boolean;
  /** Calls the handler of the message's contract. It does not compile while a contract lacks one. */
  dispatch<Result>(message: MessageOf<Current>, handlers: HandlersOf<Current, Result>): Result;
  /** Also gives the handler a state, such as that of a fold. */
  dispatch<Result, State>(
    message: MessageOf<Current>,
    handlers: HandlersOf<Current, Result, State>,
    state: State,
  ): Result;
}

export type AnyContract = ReadOnlyContract<unknown> & Partial<Contract<unknown> & Replaced<unknown, AnyMessage>>;

export function combineContracts<Values, Written = Values, Current = Values>(
  given: { [Name in keyof Values]: ReadOnlyContract<Values[Name]> },
  otherManifests: readonly string[] = [],
): ContractSet<Values, Written, Current> {
  const contracts = given as Record<string, AnyContract>;
  const owners = new Map(
    Object.entries(contracts).flatMap(([name, { manifests }]) => manifests.map((manifest) => [manifest, name])),
  );
  const skipped = new Set(otherManifests);

  function deserialize(manifest: string, bytes: Uint8Array, options?: DecodeOptions & WithContext): AnyMessage {
    const contract = owners.get(manifest);
    if (contract !== undefined) {
      return { contract, value: (contracts[contract] as AnyContract).deserialize(manifest, bytes, options) };
    }
    if (!skipped.has(manifest)) throw new UnknownManifestError("contracts", manifest, bytes);
    const reason = "this consumer does not take the contract; `read` and `skips` pass over it";
    throw withManifest(new DecodeError("wrong_type", "contracts", reason, 0), manifest);
  }

  function current(message: AnyMessage, options: WithContext | undefined): AnyMessage[] {
    const replaced = getOwn(contracts, message.contract)?.replace?.(message.value, options);
    return replaced?.flatMap((next) => current(next, options)) ?? [message];
  }

  const set: ContractSet<Record<string, unknown>> = {
    manifests: [...owners.keys()],
    serialize({ contract, value }, options) {
      const found = getOwn(contracts, contract);
      if (found?.serialize) return found.serialize(value, options);
      const name = JSON.stringify(contract);
      const reason = found ? `the contract ${name} is only read` : `there is no contract ${name}`;
      throw new EncodeError("wrong_type", "contracts", reason);
    },
    deserialize,
    read(manifest, bytes, options) {
      if (skipped.has(manifest)) return [];
      const message = deserialize(manifest, bytes, options);
      try {
        return current(message, options);
      } catch (error) {
        throw withManifest(error, manifest);
      }
    },
    skips: (manifest) => skipped.has(manifest),
    dispatch<Result>(
      { contract, value }: AnyMessage,
      handlers: Record<string, (value: unknown, ...state: never[]) => Result>,
      ...state: never[]
    ) {
      if (!handlers[contract]) throw new TypeError(`There is no handler for ${JSON.stringify(contract)}.`);
      return handlers[contract](value, ...state);
    },
  };
  return Object.assign(set, { [partsKey]: new Map(Object.entries(contracts)) }) as unknown as ContractSet<
    Values,
    Written,
    Current
  >;
}
