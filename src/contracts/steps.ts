import type { Codec } from "../codec.js";
import { type Extensible, isThenable } from "../support/objects.js";

export interface VersionDefinition {
  version: number;
  manifest: string;
  /** A consumer's has no encoder. */
  codec: Pick<Codec<unknown>, "decode"> & Partial<Codec<unknown>>;
  /** Its type is that of the version before, so it needs no steps. */
  sameType?: boolean;
}

export type Direction = "upgrade" | "downgrade";

export type UserStep = (value: never, context: never) => unknown;

/** Each step is listed under the version that it starts from. */
export type Steps = { [Name in Direction]?: { [version: number]: UserStep | undefined } | undefined } & {
  replace?: UserStep | undefined;
};

/** The way from one version to its neighbour. */
export interface Step {
  /** Such as `the upgrade from version 1`. */
  name: string;
  from: VersionDefinition;
  to: VersionDefinition;
  run(value: unknown, context: unknown): unknown;
}

/** Makes the error of a read or of a write. */
export type CreateError = (reason: string, cause?: unknown) => Error;

/** The steps between `versions`, oldest first. A missing one is refused now, for callers that no compiler checks. */
export function stepsOf(
  contract: string,
  versions: readonly VersionDefinition[],
  direction: Direction,
  steps: Steps,
): Step[] {
  return versions.slice(1).map((newer, index) => {
    const older = versions[index] as VersionDefinition;
    const [from, to] = direction === "upgrade" ? [older, newer] : [newer, older];
    const name = `the ${direction} from version ${from.version}`;
    const given = steps[direction]?.[from.version] ?? (newer.sameType ? (value: unknown) => value : undefined);
    if (typeof given !== "function") throw new TypeError(`${contract}: ${name} is missing`);
    const run = given as Step["run"];
    return {
      name,
      from,
      to,
      run: newer.sameType ? run : (value, context) => withoutCarriedUnknown(run(value, context), value),
    };
  });
}

export function runStep(
  { name, run }: Pick<Step, "name" | "run">,
  value: unknown,
  context: unknown,
  createError: CreateError,
): unknown {
  let result: unknown;
  try {
    result = run(value, context);
  } catch (cause) {
    throw createError(`${name} threw: ${cause instanceof Error ? cause.message : String(cause)}`, cause);
  }
  // The next step would find no fields in either, and make an empty message.
  if (result === undefined) throw createError(`${name} returned nothing`);
  if (isThenable(result)) throw createError(`${name} returned a Promise, and steps cannot be async`);
  return result;
}

/** A step that spreads its input takes along fields that one type does not know, and another may read as its own. */
export function withoutCarriedUnknown(result: unknown, input: unknown): unknown {
  const unknown = (result as Extensible | null | undefined)?.$unknown;
  if (!unknown || unknown !== (input as Extensible | null)?.$unknown) return result;
  const { $unknown: _, ...known } = result as Extensible;
  return known;
}
