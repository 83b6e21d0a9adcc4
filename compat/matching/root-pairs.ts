import type { Format } from "../../codegen/model/index.js";
import type { Direction } from "../report.js";
import { hasOwnAny, methodsOf, pairOperations, versionsOf } from "./carriers.js";
import { successorOf } from "./renames.js";
import { type Revision, signatureOf } from "./revision.js";

/** Two revisions, with what history says of the way from one to the other. */
export interface RevisionPair {
  older: Revision;
  newer: Revision;
  /** Oldest first. */
  between: Revision[];
  /** The releases of other lines than the older one's, and the releases at which those lines parted. */
  parallel: Revision[];
  forks: Revision[];
}

/** How a root travels. */
export interface Route {
  /** The one format that it travels in. */
  format?: Format;
  manifest?: string;
  /** It is a reply, or something else that the owner of the schema sends. Older clients then read what is newer. */
  isReply?: boolean;
  /** It is an enum that no message uses. Its numbers may travel in an integer, as flags do, but its names never travel. */
  isNumbers?: boolean;
}

/** The ids of one root type in two revisions. */
export interface RootPair extends Route {
  older: string;
  newer: string;
  /** Those in which anything is written. */
  directions: Direction[];
}

export interface RootMatch {
  pairs: RootPair[];
  /** Those of the pairs that are a guess, as the names differ. */
  renamed: RootPair[];
  /** The older revision's roots that nothing carried, and that the newer has nothing for. */
  removed: string[];
}

const both: Direction[] = ["backward", "forward"];

/** Roots go by the manifest, method or operation that carries them. Only the others go by name, or else by a guess. */
export function matchRoots({ older, newer, between }: RevisionPair): RootMatch {
  const carried = [...contractPairs(older, newer), ...methodPairs(older, newer), ...bodyPairs(older, newer)];
  const settled = new Set([
    ...carried.map((pair) => pair.older),
    ...[...versionsOf(older).values()].map(({ type }) => type),
  ]);
  const candidates = [...older.roots, ...newer.roots.filter((id) => !newer.carried.has(id))].filter(
    (id) => !settled.has(id),
  );
  const named = [...new Set([...candidates, ...changedInAny(older, newer)])].filter(
    (id) => older.lookUp(id) && newer.lookUp(id),
  );
  const byName = (before: string, after: string): RootPair => {
    const root = newer.get(after);
    return {
      older: before,
      newer: after,
      directions: both,
      isNumbers: root.kind === "enum" && root.json === "name" && !root.document,
    };
  };
  const missing = older.roots.filter((id) => !older.carried.has(id) && !newer.lookUp(id) && !wasNoSchema(older, id));
  const guessed = missing.flatMap((id) => {
    const successor = successorOf(id, [older, ...between, newer]);
    return successor === undefined ? [] : byName(id, successor);
  });
  return {
    pairs: [...carried, ...named.map((id) => byName(id, id)), ...guessed],
    renamed: guessed.filter((pair) => older.get(pair.older).fullName !== newer.get(pair.newer).fullName),
    removed: missing.filter((id) => !guessed.some((pair) => pair.older === id)),
  };
}

/** The first format holds a type of anything for each file that was no JSON Schema, such as an AsyncAPI document. */
function wasNoSchema(revision: Revision, id: string): boolean {
  const declaration = revision.get(id);
  return revision.isFirstFormat && declaration.kind === "alias" && declaration.type.kind === "any";
}

function* contractPairs(older: Revision, newer: Revision): Generator<RootPair> {
  const versions = versionsOf(newer);
  for (const [manifest, { type, format, mayBeStored }] of versionsOf(older)) {
    const version = versions.get(manifest);
    if (version?.format !== format) continue;
    const directions = both.filter((direction) => (direction === "backward" ? mayBeStored : version.isWritten));
    yield { older: type, newer: version.type, format, manifest, directions };
  }
}

function* methodPairs(older: Revision, newer: Revision): Generator<RootPair> {
  const methods = methodsOf(newer);
  for (const [name, { method }] of methodsOf(older)) {
    const partner = methods.get(name)?.method;
    if (!partner) continue;
    yield { older: method.input, newer: partner.input, directions: both };
    yield { older: method.output, newer: partner.output, directions: both, isReply: true };
  }
}

function* bodyPairs(older: Revision, newer: Revision): Generator<RootPair> {
  for (const [before, after] of pairOperations(older, newer).partners) {
    for (const { label, type, format, flow } of before.bodies) {
      const body = after.bodies.find((each) => each.label === label);
      if (body?.format !== format) continue;
      for (const isReply of new Set(
        [flow, body.flow].flatMap((each) => (each === "exchanged" ? [false, true] : each === "sent")),
      )) {
        yield { older: type, newer: body.type, format, directions: both, isReply };
      }
    }
  }
}

/** An Any may hold any message by its name, whatever else holds it. One that is the same can only fail by its parts. */
function changedInAny(older: Revision, newer: Revision): string[] {
  if (!hasOwnAny(older)) return [];
  const versioned = new Set([...versionsOf(older).values()].map(({ type }) => type));
  return older.schema.declarations
    .filter(({ kind, id, origin }) => kind === "message" && !origin && !versioned.has(id))
    .filter((message) => signatureOf(message) !== signatureOf(newer.lookUp(message.id) ?? message))
    .map(({ id }) => id);
}
