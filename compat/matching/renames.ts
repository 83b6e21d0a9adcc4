import { type Declaration, mapParts, mapTypes, type Type } from "../../codegen/model/index.js";
import { groupBy, remember } from "../maps.js";
import { overlap } from "./branches.js";
import { textOf } from "./exchange.js";
import { type Revision, signatureOf } from "./revision.js";

const guesses = new WeakMap<Revision, Map<Revision, Map<string, string>>>();

/** What a root is called in the last of `revisions`. It is followed through each, since it may change after a rename. */
export function successorOf(root: string, [first, ...later]: [Revision, ...Revision[]]): string | undefined {
  let [id, from] = [root, first];
  for (const to of later) {
    const next = to.lookUp(id)
      ? id
      : remember(
          remember(guesses, from, () => new Map()),
          to,
          () => guessRenames(from, to),
        ).get(id);
    if (next !== undefined) [id, from] = [next, to];
  }
  return from === later.at(-1) ? id : undefined;
}

/** For the roots that are gone, the new types that took their place: a type may change its file, language or name. */
function guessRenames(older: Revision, newer: Revision): Map<string, string> {
  const missing = older.roots.filter((id) => !newer.lookUp(id) && !older.carried.has(id)).map((id) => older.get(id));
  const added = newer.schema.declarations.filter(({ id }) => !older.lookUp(id));
  const [onlyBefore, onlyAfter] = [older, newer].map(onlyDocumentOf);
  const score = (before: Declaration, after: Declaration): number => {
    const likeness = overlap(membersOf(before), membersOf(after));
    if (before.fullName === after.fullName) return 5 + likeness + Number(before.module === after.module);
    const isSameDocument = before.document && after.document && before.module === after.module;
    if (isSameDocument || (before === onlyBefore && after === onlyAfter)) return 4 + likeness;
    const hasSameName = shortName(before) === shortName(after);
    // JSON Schema has no packages, so a type that moves to or from it can keep no more of its name.
    if (hasSameName && !before.origin !== !after.origin) return 3 + likeness;
    // A type that others hold is more likely a new part of them than an old root.
    if (!hasSameName && newer.referrers(after.id).some((id) => id !== after.id)) return 0;
    if (likeness === 1 && isSameButForNames([older, before], [newer, after])) return 2 + Number(hasSameName) / 2;
    // The check that let such a release through took this much for a rename, and what has passed must keep passing.
    return newer.isFirstFormat && (hasSameName || likeness >= 0.5) ? Number(hasSameName) + likeness : 0;
  };
  const candidates = missing
    .flatMap((before) => added.map((after) => ({ before, after, score: score(before, after) })))
    .filter((each) => each.score > 0)
    .sort((left, right) => right.score - left.score);
  const successors = new Map<string, string>();
  const taken = new Set<Declaration>();
  for (const { before, after } of candidates) {
    if (successors.has(before.id) || taken.has(after)) continue;
    successors.set(before.id, after.id);
    taken.add(after);
  }
  return successors;
}

/** Whether two types differ in nothing but their own names, and those of the types that were renamed with them. */
function isSameButForNames(...[before, after]: [[Revision, Declaration], [Revision, Declaration]]): boolean {
  const spell = ([revision, root]: [Revision, Declaration], other: Revision): string => {
    const renamed = [root.id];
    const place = (id: string): string => {
      if (other.lookUp(id)) return id;
      return String(renamed.includes(id) ? renamed.indexOf(id) : renamed.push(id) - 1);
    };
    const anonymous = (type: Type): Type =>
      type.kind === "reference" ? { ...type, id: place(type.id) } : mapParts(type, anonymous);
    const signatures: string[] = [];
    for (const id of renamed) {
      const declaration = { ...mapTypes(revision.get(id), anonymous), id: "", fullName: "", name: "" };
      if (declaration.kind === "union")
        declaration.cases = declaration.cases.map((each) => ({ ...each, message: place(each.message) }));
      signatures.push(signatureOf(declaration));
    }
    return signatures.join();
  };
  return spell(before, after[0]) === spell(after, before[0]);
}

/** A JSON Schema without a title is named after its file, so two lone files are one type whatever they are called. */
function onlyDocumentOf({ schema }: Revision): Declaration | undefined {
  const documents = groupBy(schema.declarations, ({ document, imported }) => document && !imported).get(true);
  return documents?.length === 1 ? documents[0] : undefined;
}

function shortName({ fullName }: Declaration): string | undefined {
  return fullName.split(".").at(-1);
}

function membersOf(declaration: Declaration): Set<string> {
  switch (declaration.kind) {
    case "message":
      return new Set(declaration.fields.map(({ name }) => `field ${name}`));
    case "union":
      return new Set(declaration.cases.map(({ tag }) => `case ${tag}`));
    case "enum":
      return new Set(declaration.values.map((member) => `value ${textOf(member)}`));
    case "alias":
      return new Set([declaration.type.kind]);
  }
}
