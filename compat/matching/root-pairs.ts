import {
  type ContractVersion,
  type Declaration,
  hasCodec,
  type Method,
  type Service,
} from "../../codegen/model/index.js";
import { groupBy } from "../maps.js";
import { textOf } from "./exchange.js";
import type { Revision } from "./revision.js";

/** The ids of one root type in two revisions. */
export interface RootPair {
  older: string;
  newer: string;
}

export interface RootMatch {
  pairs: RootPair[];
  /** Those of the pairs that were recognised by their members alone. */
  renamed: RootPair[];
  /** The older revision's roots that the newer has nothing for. */
  removed: string[];
}

/** The share of their members that two types must have in common to be one type under a new name. */
const leastLikeness = 0.5;

/** Roots go by the manifest or the method that carries them, and by name. Failing both, they go by their members. */
export function matchRoots(older: Revision, newer: Revision): RootMatch {
  const pairs = new Map<string, RootPair>();
  const add = (pair: RootPair): unknown => pairs.set(JSON.stringify([pair.older, pair.newer]), pair);
  for (const pair of carriedPairs(older, newer)) add(pair);
  for (const id of older.roots) if (declares(newer, id)) add({ older: id, newer: id });
  for (const id of newer.roots) if (declares(older, id)) add({ older: id, newer: id });

  const [matched, taken] = (["older", "newer"] as const).map(
    (end) => new Set([...pairs.values()].map((pair) => pair[end])),
  );
  const missing = older.roots.filter((id) => !matched?.has(id)).map((id) => older.get(id));
  const added = newer.schema.declarations.filter(
    (declaration) => hasCodec(declaration) && !taken?.has(declaration.id) && !older.lookUp(declaration.id),
  );
  const successors = successorsOf(missing, added, older, newer);
  const found = [...successors].map(([before, after]) => ({ older: before.id, newer: after.id }));
  return {
    pairs: [...pairs.values(), ...found],
    renamed: found.filter((pair) => older.get(pair.older).fullName !== newer.get(pair.newer).fullName),
    removed: missing.filter((declaration) => !successors.has(declaration)).map(({ id }) => id),
  };
}

function declares(revision: Revision, id: string): boolean {
  const declaration = revision.lookUp(id);
  return declaration !== undefined && hasCodec(declaration);
}

function* carriedPairs(older: Revision, newer: Revision): Generator<RootPair> {
  const versions = versionsOf(newer);
  for (const [manifest, { type }] of versionsOf(older)) {
    const version = versions.get(manifest);
    if (version) yield { older: type, newer: version.type };
  }
  const methods = methodsOf(newer);
  for (const [name, { method }] of methodsOf(older)) {
    const { input, output } = methods.get(name)?.method ?? {};
    if (input) yield { older: method.input, newer: input };
    if (output) yield { older: method.output, newer: output };
  }
}

/** By manifest. */
export function versionsOf({ schema }: Revision): Map<string, ContractVersion> {
  return new Map(schema.contracts.flatMap(({ versions }) => versions.map((version) => [version.manifest, version])));
}

/** By full name. */
export function methodsOf({ schema }: Revision): Map<string, { service: Service; method: Method }> {
  return new Map(
    schema.services.flatMap((service) =>
      service.methods.map((method) => [`${service.fullName}.${method.name}`, { service, method }]),
    ),
  );
}

/** For the types that are gone, the new ones that took their place: a type may change its file, language or name. */
function successorsOf(
  missing: Declaration[],
  added: Declaration[],
  older: Revision,
  newer: Revision,
): Map<Declaration, Declaration> {
  if (missing.length === 0) return new Map();
  const marks = new Map([
    ...missing.map((declaration) => [declaration, marksOf(declaration)] as const),
    ...added.map((declaration) => [declaration, marksOf(declaration)] as const),
  ]);
  const [onlyBefore, onlyAfter] = [older, newer].map(onlyDocumentOf);
  const score = (before: Declaration, after: Declaration): number => {
    const likeness = overlap(marks.get(before) ?? [], marks.get(after) ?? []);
    if (before.fullName === after.fullName) return 4 + likeness + Number(before.module === after.module);
    const isSameDocument = before.document && after.document && before.module === after.module;
    if (isSameDocument || (before === onlyBefore && after === onlyAfter)) return 3 + likeness;
    if (shortName(before) === shortName(after) && (before.name === after.name || likeness > 0)) return 2 + likeness;
    // A type that others hold is more likely a new part of them than an old root.
    return newer.referrers(after.id).every((id) => id === after.id) ? likeness : 0;
  };
  const candidates = missing
    .flatMap((before) =>
      added
        .map((after) => ({ before, after, score: score(before, after) }))
        .filter((each) => each.score >= leastLikeness),
    )
    .sort((left, right) => right.score - left.score);
  const successors = new Map<Declaration, Declaration>();
  const taken = new Set<Declaration>();
  for (const { before, after } of candidates) {
    if (successors.has(before) || taken.has(after)) continue;
    successors.set(before, after);
    taken.add(after);
  }
  return successors;
}

/** A JSON Schema without a title is named after its file, so two lone files are one type whatever they are called. */
function onlyDocumentOf({ schema }: Revision): Declaration | undefined {
  const documents = groupBy(schema.declarations, ({ document, imported }) => document && !imported).get(true);
  return documents?.length === 1 ? documents[0] : undefined;
}

function shortName({ fullName }: Declaration): string | undefined {
  return fullName.split(".").at(-1);
}

function marksOf(declaration: Declaration): string[] {
  switch (declaration.kind) {
    case "message":
      return declaration.fields.map(({ name }) => `field ${name}`);
    case "union":
      return declaration.cases.map(({ tag }) => `case ${tag}`);
    case "enum":
      return declaration.values.map((member) => `value ${textOf(member)}`);
    case "alias":
      return [JSON.stringify(declaration.type)];
  }
}

function overlap(left: string[], right: string[]): number {
  const all = new Set([...left, ...right]).size;
  return all === 0 ? 1 : (left.length + right.length - all) / all;
}
