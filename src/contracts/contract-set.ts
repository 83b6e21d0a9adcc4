import type { DecodeOptions, EncodeOptions } from "../codec.js";
import { EncodeError } from "../errors.js";
import { getOwn } from "../support/objects.js";
import type { Contract } from "./contract.js";
import type { Serialized } from "./envelope.js";
import { UnknownManifestError } from "./unknown-manifest.js";

// `Values` has each contract's newest shape under its name.

export type MessageOf<Values> = { [Name in keyof Values]: { contract: Name; value: Values[Name] } }[keyof Values];

export type HandlersOf<Values, Result> = { [Name in keyof Values]: (value: Values[Name]) => Result };

/** All the contracts, for a store or a queue that mixes them. */
export interface ContractSet<Values> {
  /** Every manifest that it reads. */
  readonly manifests: readonly string[];
  serialize(message: MessageOf<Values>, options?: EncodeOptions): Serialized;
  /** Throws an `UnknownManifestError` for a manifest that no contract has. */
  deserialize(manifest: string, bytes: Uint8Array, options?: DecodeOptions): MessageOf<Values>;
  /** Calls the handler of the message's contract. It does not compile while a contract lacks one. */
  dispatch<Result>(message: MessageOf<Values>, handlers: HandlersOf<Values, Result>): Result;
}

export function combineContracts<Values>(
  contracts: { [Name in keyof Values]: Contract<Values[Name]> },
): ContractSet<Values> {
  const names = Object.keys(contracts) as (keyof Values)[];
  const owners = new Map(names.flatMap((name) => contracts[name].manifests.map((manifest) => [manifest, name])));
  return {
    manifests: [...owners.keys()],
    serialize({ contract, value }, options) {
      const found = getOwn(contracts, contract);
      if (!found) throw new EncodeError("wrong_type", "contracts", `there is no contract ${JSON.stringify(contract)}`);
      return found.serialize(value, options);
    },
    deserialize(manifest, bytes, options) {
      const contract = owners.get(manifest);
      if (contract === undefined) throw new UnknownManifestError("contracts", manifest, bytes);
      return { contract, value: contracts[contract].deserialize(manifest, bytes, options) };
    },
    dispatch({ contract, value }, handlers) {
      if (!handlers[contract]) throw new TypeError(`There is no handler for ${JSON.stringify(contract)}.`);
      return handlers[contract](value);
    },
  };
}
