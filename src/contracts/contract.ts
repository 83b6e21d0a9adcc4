import type { DecodeOptions, EncodeOptions } from "../codec.js";
import { DecodeError, EncodeError } from "../errors.js";
import type { Serialized } from "./envelope.js";
import { type Chain, chainOf, type Steps, type VersionDefinition } from "./steps.js";
import { UnknownManifestError } from "./unknown-manifest.js";

/** One message through all its versions. The application only ever sees `Value`, the newest shape. */
export interface Contract<Value, Version extends number = number> {
  readonly name: string;
  /** Every manifest that it reads, oldest first. */
  readonly manifests: readonly string[];
  /** Writes the `write` version, or `options.version`. */
  serialize(value: Value, options?: EncodeOptions & { version?: Version | undefined }): Serialized;
  /** Reads any version. Throws an `UnknownManifestError` for a manifest that is not one of its own. */
  deserialize(manifest: string, bytes: Uint8Array, options?: DecodeOptions): Value;
}

export interface ContractOptions<Version extends number = number> {
  /** Overrides the config's `write`. A function is asked for each message, and `undefined` leaves the config's. */
  write?: Version | (() => Version | undefined) | undefined;
}

export interface ContractDefinition {
  name: string;
  /** Oldest first. */
  versions: readonly VersionDefinition[];
  write: number;
}

export function createContract<Value, Version extends number>(
  { name, versions, write }: ContractDefinition,
  { write: override, ...steps }: Steps & ContractOptions<Version> = {},
): Contract<Value, Version> {
  const chains = versions.map((_, index) => chainOf(name, versions.slice(index), steps));
  const byManifest = new Map(chains.map((chain) => [chain.manifest, chain]));

  function chainToWrite(wanted: number): Chain {
    const chain = chains.find(({ version }) => version === wanted);
    if (chain) return chain;
    const known = versions.map(({ version }) => version).join(", ");
    throw new EncodeError(
      "out_of_range",
      name,
      `there is no version ${JSON.stringify(wanted)} to write, only ${known}`,
    );
  }

  if (typeof override === "number") chainToWrite(override);
  return {
    name,
    manifests: [...byManifest.keys()],
    serialize(value, options) {
      const wanted = options?.version ?? (typeof override === "function" ? override() : override) ?? write;
      const { manifest, codec, downgrade } = chainToWrite(wanted);
      const older = downgrade(value, (reason, cause) => new EncodeError("converter_failed", name, reason, { cause }));
      return { manifest, bytes: codec.encode(older, options) };
    },
    deserialize(manifest, bytes, options) {
      const chain = byManifest.get(manifest);
      if (!chain) throw new UnknownManifestError(name, manifest, bytes);
      const older = chain.codec.decode(bytes, options);
      return chain.upgrade(
        older,
        (reason, cause) => new DecodeError("converter_failed", name, reason, 0, { cause }),
      ) as Value;
    },
  };
}
