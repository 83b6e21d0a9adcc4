import type { Codec } from "../codec.js";
import type { Extensible } from "../support/objects.js";

export interface VersionDefinition {
  version: number;
  manifest: string;
  codec: Codec<unknown>;
  /** Its type is that of the version before, so it needs no steps. */
  sameType?: boolean;
}

/** Each step is listed under the version that it starts from. */
export type Steps = {
  [Direction in "upgrade" | "downgrade"]?: { [version: number]: ((value: never) => unknown) | undefined } | undefined;
};

type Conversion = (value: unknown, createError: (reason: string, cause: unknown) => Error) => unknown;

/** A version, with the way from it to the newest and back. */
export interface Chain extends VersionDefinition {
  upgrade: Conversion;
  downgrade: Conversion;
}

/** The chain of the first of `versions`. A missing step is refused now, for callers that no compiler checks. */
export function chainOf(contract: string, versions: readonly VersionDefinition[], steps: Steps): Chain {
  const upgrades: Conversion[] = [];
  const downgrades: Conversion[] = [];
  versions.reduce((older, newer) => {
    upgrades.push(conversion("upgrade", older.version, newer));
    downgrades.unshift(conversion("downgrade", newer.version, newer));
    return newer;
  });
  return { ...(versions[0] as VersionDefinition), upgrade: inTurn(upgrades), downgrade: inTurn(downgrades) };

  function conversion(direction: keyof Steps, from: number, { sameType }: VersionDefinition): Conversion {
    const step = steps[direction]?.[from];
    if (step === undefined && sameType) return (value) => value;
    if (typeof step !== "function")
      throw new TypeError(`${contract}: the ${direction} from version ${from} is missing`);
    return (value, createError) => {
      try {
        const result = step(value as never);
        return sameType ? result : withoutCarriedUnknown(result, value);
      } catch (cause) {
        const message = cause instanceof Error ? cause.message : String(cause);
        throw createError(`the ${direction} from version ${from} threw: ${message}`, cause);
      }
    };
  }
}

function inTurn(conversions: Conversion[]): Conversion {
  return (value, createError) => conversions.reduce((current, convert) => convert(current, createError), value);
}

/** A step that spreads its input takes along fields that one type does not know, and another may read as its own. */
function withoutCarriedUnknown(result: unknown, input: unknown): unknown {
  const unknown = (result as Extensible | null | undefined)?.$unknown;
  if (!unknown || unknown !== (input as Extensible | null)?.$unknown) return result;
  const { $unknown: _, ...known } = result as Extensible;
  return known;
}
