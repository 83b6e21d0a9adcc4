import { createHash } from "node:crypto";
import { z } from "zod";
import {
  type Format,
  type Json,
  mapValues,
  type Position,
  type Schema,
  SchemaError,
} from "../../codegen/model/index.js";

/** The newest format. Every older one must stay readable. */
const formatVersion = 2;

/** A value of a root type, and what the release's codecs wrote for it: JSON as text, and the others in base64. */
export interface Sample extends Partial<Record<Format, string>> {
  /** The `id` of a declaration. */
  type: string;
  value: Json;
}

export interface Release {
  label: string;
  /** One more than the highest of the releases that it follows. */
  sequence: number;
  /** The newest releases at the time, one for each line. The first format does not record them. */
  follows?: string[];
  /** It was read from the first format, which keeps only those of JSON Schema's rules that fit the model's types. */
  isFirstFormat?: true;
  /** Without converters or hooks. */
  schema: Schema;
  samples: Sample[];
}

const conflictMarker = /^(<{7}|={7}|>{7})(\s|$)/;
const header = z.looseObject({ everwireRevision: z.int().min(1) });
const objects = z.array(z.object({}));
/** The checksum vouches for the rest. */
const contents = z.looseObject({
  label: z.string(),
  sequence: z.int().min(1),
  declarations: objects,
  services: objects,
  contracts: objects,
  samples: objects,
  checksum: z.string(),
});

/** Comments, and what only validators and services use, are left out, so that two files differ only where payloads can. */
const unstoredKeys = new Set(["position", "description", "messageIndexes", "validation", "idempotency"]);

interface Placed {
  position: Position;
}

/** `relocate` turns the path of a schema file into the one to store. The same release always gives the same text. */
export function printRelease(
  { label, sequence, follows = [], schema, samples }: Release,
  relocate: (file: string) => string,
): string {
  const bare = (owner: Placed): object => ({
    ...withoutUnstored(mapMembers(owner, withoutUnstored)),
    position: { ...owner.position, file: relocate(owner.position.file) },
  });
  const stored = {
    everwireRevision: formatVersion,
    label,
    sequence,
    follows,
    contracts: schema.contracts,
    services: schema.services.map(bare),
    operations: (schema.operations ?? []).map(bare),
    declarations: schema.declarations.map(bare),
    documents: schema.documents,
    unread: (schema.unread ?? []).map(bare),
    samples,
  };
  return `${print(JSON.parse(JSON.stringify({ ...stored, checksum: checksumOf(stored) })), 0)}\n`;
}

/** `relocate` turns a stored path into the one to show. */
export function parseRelease(text: string, file: string, relocate: (file: string) => string): Release {
  const refuse = (message: string, remedy: string, line = 1): never => {
    throw new SchemaError([{ severity: "error", position: { file, line, column: 1 }, message, remedy }]);
  };
  const restore = "Restore it from version control: a revision file is never edited.";
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const marked = text.split("\n").findIndex((line) => conflictMarker.test(line));
    if (marked >= 0) {
      const remedy =
        "Two branches made a release with this label. Keep the file of one whole, and release the other branch's schemas again under a new label.";
      refuse("This revision file has a conflict marker from a merge.", remedy, marked + 1);
    }
    refuse(`This revision file is damaged: ${(error as Error).message}.`, restore);
  }
  const version =
    header.safeParse(json).data?.everwireRevision ??
    refuse("This is not a revision file.", "Move it out of the folder of revisions.");
  if (version > formatVersion) {
    refuse(
      `This revision file has format ${version}, and this Everwire reads up to ${formatVersion}.`,
      "Upgrade Everwire.",
    );
  }
  const { checksum, ...stored } = json as Omit<Release, "schema"> & Schema & { checksum: unknown };
  if (!contents.safeParse(json).success || checksum !== checksumOf(stored)) {
    refuse("This revision file is damaged: its contents do not match its checksum.", restore);
  }
  const placed = <Owner extends Placed>(owner: Owner): Owner => {
    const position: Position = { ...owner.position, file: relocate(owner.position.file) };
    return { ...mapMembers(owner, (member) => ({ ...member, position })), position };
  };
  const { label, sequence, follows, contracts, samples, documents = [], operations = [], unread = [] } = stored;
  const schema = {
    declarations: stored.declarations.map(placed),
    services: stored.services.map(placed),
    operations: operations.map(placed),
    unread: unread.map(placed),
    contracts,
    documents,
    views: [],
  };
  return {
    label,
    sequence,
    schema,
    samples,
    ...(follows && { follows }),
    ...(version === 1 && { isFirstFormat: true }),
  };
}

export function isRevisionFile(text: string): boolean {
  return /^\s*(<{7}.*\s*)?\{\s*"everwireRevision"/.test(text);
}

/** Over the data and not the text, so that line endings and formatters do no harm. */
function checksumOf(stored: object): string {
  return `sha256:${createHash("sha256").update(JSON.stringify(stored)).digest("hex")}`;
}

function withoutUnstored(owner: object): object {
  return Object.fromEntries(Object.entries(owner).filter(([key]) => !unstoredKeys.has(key)));
}

const memberLists = ["fields", "oneofs", "values", "cases", "constants", "methods"];

function mapMembers<Owner extends object>(owner: Owner, change: (member: object) => object): Owner {
  return mapValues(owner as Record<string, unknown>, (value, key) =>
    memberLists.includes(key) ? (value as object[]).map(change) : value,
  ) as Owner;
}

/** A line for each property of a declaration or a sample, and for each member of a declaration. */
function print(value: Json, depth: number): string {
  const isList = Array.isArray(value);
  const spreads = isList ? depth <= 3 && typeof value[0] === "object" : depth <= 2;
  if (value === null || typeof value !== "object" || !spreads) return JSON.stringify(value);
  const indent = "  ".repeat(depth);
  const lines = Object.entries(value).map(
    ([key, item]) => `${indent}  ${isList ? "" : `${JSON.stringify(key)}: `}${print(item, depth + 1)}`,
  );
  return `${isList ? "[" : "{"}\n${lines.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}
