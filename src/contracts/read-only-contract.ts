import type { DecodeOptions } from "../codec.js";
import { DecodeError } from "../errors.js";
import { withManifest } from "./manifest-errors.js";
import {
  type CreateError,
  runStep,
  type Step,
  type Steps,
  stepsOf,
  type VersionDefinition,
  withoutCarriedUnknown,
} from "./steps.js";
import { UnknownManifestError } from "./unknown-manifest.js";

export interface WithContext {
  /** What each step gets as its second argument, such as the stream that the message belongs to. */
  context?: unknown;
}

/** One message through all its versions. The application only ever sees `Value`, the newest shape. */
export interface ReadOnlyContract<Value> {
  readonly name: string;
  /** Every manifest that it reads, oldest first. */
  readonly manifests: readonly string[];
  /** Reads any version. Throws an `UnknownManifestError` for a manifest that is not one of its own. */
  deserialize(manifest: string, bytes: Uint8Array, options?: DecodeOptions & WithContext): Value;
}

/** What a contract with `becomes` also has. */
export interface Replaced<Value, Message> {
  /** The messages that stand for `value` today. */
  replace(value: Value, options?: WithContext): Message[];
}

export interface AnyMessage {
  contract: string;
  value: unknown;
}

export interface ReadOnlyDefinition {
  name: string;
  /** Oldest first. */
  versions: readonly VersionDefinition[];
  becomes?: readonly { contract: string; sameType?: boolean }[];
}

/** The parts of a contract, for the commands that try its steps one at a time. */
export interface Parts {
  versions: readonly VersionDefinition[];
  /** Oldest first, as are `downgrades`. */
  upgrades: Step[];
  downgrades: Step[];
  /** The user's functions. */
  steps: Steps;
}

/** Registered, since the commands and the user's module may each have a copy of this package. */
export const partsKey = /* @__PURE__ */ Symbol.for("everwire.parts");

export function createReadOnlyContract<Value, Message = never>(
  { name, versions, becomes }: ReadOnlyDefinition,
  steps: Steps = {},
): ReadOnlyContract<Value> & Replaced<Value, Message> {
  const upgrades = stepsOf(name, versions, "upgrade", steps);
  const indexes = new Map(versions.map(({ manifest }, index) => [manifest, index]));
  const createError: CreateError = (reason, cause) => new DecodeError("converter_failed", name, reason, 0, { cause });
  const contract: ReadOnlyContract<Value> = {
    name,
    manifests: [...indexes.keys()],
    deserialize(manifest, bytes, options) {
      const index = indexes.get(manifest);
      if (index === undefined) throw new UnknownManifestError(name, manifest, bytes);
      try {
        let value = (versions[index] as VersionDefinition).codec.decode(bytes, options);
        for (let next = index; next < upgrades.length; next++) {
          value = runStep(upgrades[next] as Step, value, options?.context, createError);
        }
        return value as Value;
      } catch (error) {
        throw withManifest(error, manifest);
      }
    },
  };
  const parts: Parts = { versions, upgrades, downgrades: [], steps };
  return Object.assign(
    contract,
    { [partsKey]: parts },
    (becomes && { replace: replacement(name, becomes, steps, createError) }) as Replaced<Value, Message>,
  );
}

function replacement(
  name: string,
  becomes: NonNullable<ReadOnlyDefinition["becomes"]>,
  { replace = becomes.length === 0 ? () => [] : undefined }: Steps,
  createError: CreateError,
): Replaced<unknown, AnyMessage>["replace"] {
  const step = { name: "the step replace", run: replace as Step["run"] };
  if (typeof replace !== "function") throw new TypeError(`${name}: ${step.name} is missing`);
  return (value, options) => {
    const messages = runStep(step, value, options?.context, createError);
    if (!Array.isArray(messages)) throw createError(`${step.name} must return a list of messages`);
    return Array.from(messages, (message: AnyMessage | undefined) => {
      const target = becomes.find(({ contract }) => contract === message?.contract);
      if (!message || !target) throw createError(`${step.name} returned a message of no contract in "becomes"`);
      return target.sameType ? message : { ...message, value: withoutCarriedUnknown(message.value, value) };
    });
  };
}
