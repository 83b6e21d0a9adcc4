import { createHash } from "node:crypto";
import { z } from "zod";
import {
  type Declaration,
  type Format,
  type Json,
  type Position,
  type Schema,
  SchemaError,
  type Service,
} from "../../codegen/model/index.js";

/** The newest format. Every older one must stay readable. */
const formatVersion = 1;

/** A value of a root type, and what the release's codecs wrote for it: JSON as text, and the others in base64. */
export interface Sample extends Partial<Record<Format, string>> {
  /** The `id` of a declaration. */
  type: string;
  value: Json;
}

export interface Release {
  label: string;
  /** Its place in history, from 1. */
  sequence: number;
  /** Without converters or hooks. */
  schema: Schema;
  samples: Sample[];
}

const header = z.looseObject({ everwireRevision: z.int().min(1) });
const objects = z.array(z.looseObject({}));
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

/** `relocate` turns the path of a schema file into the one to store. The same release always gives the same text. */
export function printRelease(
  { label, sequence, schema, samples }: Release,
  relocate: (file: string) => string,
): string {
  // Comments and the members' positions are left out, so that two files differ only where the schemas do.
  const bare = <Owner extends Declaration | Service>(owner: Owner): object => {
    const {
      description: _,
      messageIndexes: __,
      validation: ___,
      origin,
      position,
      ...rest
    } = mapMembers(owner, stripMember) as Owner & Record<string, unknown>;
    // No validator runs on a revision, so it only needs to know that there were rules.
    return {
      ...rest,
      ...(origin !== undefined && { origin: {} }),
      position: { ...position, file: relocate(position.file) },
    };
  };
  const stored = {
    everwireRevision: formatVersion,
    label,
    sequence,
    contracts: schema.contracts,
    services: schema.services.map(bare),
    declarations: schema.declarations.map(bare),
    samples,
  };
  return `${print(JSON.parse(JSON.stringify({ ...stored, checksum: checksumOf(stored) })), 0)}\n`;
}

/** `relocate` turns a stored path into the one to show. */
export function parseRelease(text: string, file: string, relocate: (file: string) => string): Release {
  const refuse = (message: string, remedy: string): never => {
    throw new SchemaError([{ severity: "error", position: { file, line: 1, column: 1 }, message, remedy }]);
  };
  const restore = "Restore it from version control: a revision file is never edited.";
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    refuse(`This revision file is damaged: ${(error as Error).message}.`, restore);
  }
  const version = header.safeParse(json).data?.everwireRevision;
  if (version === undefined) refuse("This is not a revision file.", "Move it out of the folder of revisions.");
  if (version !== formatVersion) {
    refuse(
      `This revision file has format ${version}, and this Everwire reads up to ${formatVersion}.`,
      "Upgrade Everwire.",
    );
  }
  const { checksum, ...stored } = json as Omit<Release, "schema"> & Schema & { checksum: unknown };
  if (!contents.safeParse(json).success || checksum !== checksumOf(stored)) {
    refuse("This revision file is damaged: its contents do not match its checksum.", restore);
  }
  const placed = <Owner extends Declaration | Service>(owner: Owner): Owner => {
    const position: Position = { ...owner.position, file: relocate(owner.position.file) };
    return { ...mapMembers(owner, (member) => ({ ...member, position })), position };
  };
  const { label, sequence, declarations, services, contracts, samples } = stored;
  const schema = {
    declarations: declarations.map(placed),
    services: services.map(placed),
    contracts,
    documents: [],
    views: [],
  };
  return { label, sequence, schema, samples };
}

export function isRevisionFile(text: string): boolean {
  return /^\s*\{\s*"everwireRevision"/.test(text);
}

/** Over the data and not the text, so that line endings and formatters do no harm. */
function checksumOf(stored: object): string {
  return `sha256:${createHash("sha256").update(JSON.stringify(stored)).digest("hex")}`;
}

function stripMember(member: Record<string, unknown>): object {
  return Object.fromEntries(
    Object.entries(member).filter(([key]) => !["position", "description", "validation", "idempotency"].includes(key)),
  );
}

function mapMembers<Owner extends object>(owner: Owner, change: (member: Record<string, unknown>) => object): Owner {
  const lists = Object.entries(owner).filter(([key]) =>
    ["fields", "oneofs", "values", "cases", "methods"].includes(key),
  );
  return { ...owner, ...Object.fromEntries(lists.map(([key, members]) => [key, members.map(change)])) };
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
