import {
  type Declaration,
  Diagnostics,
  hasCodec,
  keepReachable,
  type Schema,
  withoutUserCode,
} from "../../codegen/model/index.js";
import { resolveRoots } from "../../codegen/settings/roots.js";
import type { Sample } from "../history/samples.js";
import { groupBy } from "../maps.js";
import { Side } from "../meaning/side.js";
import type { RevisionSummary } from "../report.js";

/** A schema set from some point in history, as it was loaded. */
export interface RevisionSource extends RevisionSummary {
  schema: Schema;
  samples?: Sample[];
}

/** One row and one column of the matrix. */
export interface Revision extends RevisionSummary {
  side: Side;
  /** The ids of the types that travel by themselves. */
  roots: string[];
  /** By the id of their type. */
  samples: Map<string, Sample[]>;
}

/** `patterns` are the config's `roots`. Today's choice of roots applies to every revision. */
export function openRevision({ schema, samples = [], ...summary }: RevisionSource, patterns: string[] = []): Revision {
  const contractTypes = schema.contracts.flatMap(({ versions }) => versions.map(({ type }) => type));
  const chosen = patterns.length > 0 && [
    ...contractTypes,
    ...resolveRoots(schema, { roots: patterns }, new Diagnostics()),
  ];
  const side = new Side(summary.label, withoutUserCode(chosen ? keepReachable(schema, chosen) : schema));
  const roots = [...new Set(chosen || [...contractTypes, ...defaultRoots(side)])].filter((id) =>
    hasCodec(side.get(id)),
  );
  return { ...summary, side, roots, samples: groupBy(samples, ({ type }) => type) };
}

function defaultRoots(side: Side): string[] {
  const { declarations, services } = side.schema;
  const own = declarations.filter((declaration) => !declaration.imported && hasCodec(declaration));
  const isOutermost = ({ id }: Declaration): boolean => side.referrers(id).every((referrer) => referrer === id);
  const roots = [
    ...services.flatMap(({ methods }) => methods.flatMap(({ input, output }) => [input, output])),
    ...own.filter(isOutermost).map(({ id }) => id),
  ];
  // Types that refer to each other in a ring, with none outside it, have no outermost one.
  const covered = side.reachable(roots);
  const rest = own.map(({ id }) => id).filter((id) => !covered.has(id));
  const below = new Map(rest.map((id) => [id, side.reachable([id])]));
  const isInTopRing = (id: string): boolean =>
    rest.every((other) => !below.get(other)?.has(id) || below.get(id)?.has(other));
  return [...roots, ...rest.filter(isInTopRing)];
}
