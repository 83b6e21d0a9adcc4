import { Catalog, type Declaration, type Field, referencesIn, referencesOf } from "../../codegen/model/index.js";
import type { RevisionSource } from "../history/load-history.js";
import { signatureOf } from "../matching/revision.js";
import { type Cell, type Finding, type Member, type MemberPair, sitesOf } from "../report.js";
import type { Consumer } from "./consumer.js";

/** The two revisions of a cell. */
export interface Ends {
  writer: RevisionSource;
  reader: RevisionSource;
}

/** Whether a cell's payloads reach the consumer. `builds` are the revisions that its code is generated from. */
export function receives(consumer: Consumer, builds: RevisionSource[], cell: Cell, { writer, reader }: Ends): boolean {
  if (cell.manifest === undefined) return builds.includes(reader);
  const contracts = [writer, reader].flatMap(({ schema }) =>
    schema.contracts.filter(({ versions }) => versions.some(({ manifest }) => manifest === cell.manifest)),
  );
  return builds.includes(reader) && contracts.some(({ name }) => builds.some((build) => consumer.takes(build, name)));
}

/** Whether it decodes the type that reports call `name`. */
export function readsType(consumer: Consumer, builds: RevisionSource[], name: string): boolean {
  return builds.some((build) => {
    const { catalog, read } = consumer.shareIn(build);
    return catalog.find(name).some(({ id }) => read.has(id));
  });
}

/** Whether a finding in a cell that reaches the consumer is in what it reads. In doubt, it is. */
export function harms(consumer: Consumer, builds: RevisionSource[], finding: Finding, cell: Cell, ends: Ends): boolean {
  const site = sitesOf(finding).find(
    ({ writer, reader }) => fieldAt(ends.writer, writer) ?? fieldAt(ends.reader, reader),
  );
  if (!site) return cell.manifest !== undefined || readsType(consumer, builds, cell.root);
  // A field that was renamed goes by one of its names in `reads`, and so is found at only one end.
  const isRead = (["writer", "reader"] as const).some(
    (end) => site[end].field !== undefined && consumer.reads(ends[end], site[end]),
  );
  return isRead || readsNeighbour(consumer, finding, site, ends) || readsChangedType(consumer, site, ends);
}

function fieldAt({ schema }: RevisionSource, { type, field }: Member): Field | undefined {
  const message = Catalog.of(schema).find(type)[0];
  return message?.kind === "message" ? message.fields.find(({ name }) => name === field) : undefined;
}

/** The writer's field may land in another field of the reader's, or push one out of a oneof. */
function readsNeighbour(consumer: Consumer, { rule }: Finding, site: MemberPair, ends: Ends): boolean {
  const [written, read] = [fieldAt(ends.writer, site.writer), fieldAt(ends.reader, site.reader)];
  const labelsOf = ({ number, key, name, jsonName, aliases = [] }: Field): string[] => [
    ...(number === undefined ? [] : [`number ${number}`]),
    ...(key === undefined ? [] : [`key ${key}`]),
    ...[name, jsonName, ...aliases].map((each) => `name ${each}`),
  ];
  const labels = new Set(written && labelsOf(written));
  const oneof = rule === "oneof-changed" ? read?.oneof : undefined;
  return consumer
    .fieldsOf(ends.reader, site.reader.type)
    .some(
      (field) => (oneof !== undefined && field.oneof === oneof) || labelsOf(field).some((each) => labels.has(each)),
    );
}

/** A change in a type is found at just one of the fields that hold it, and the consumer may read another. */
function readsChangedType(consumer: Consumer, site: MemberPair, ends: Ends): boolean {
  const [written, read] = (["writer", "reader"] as const).map((end) => {
    const field = fieldAt(ends[end], site[end]);
    const catalog = Catalog.of(ends[end].schema);
    const ids = new Set(field && referencesIn([field.type]));
    for (const id of ids)
      if (catalog.get(id).kind !== "message") for (const next of referencesOf(catalog.get(id))) ids.add(next);
    return [...ids].map((id) => catalog.get(id));
  }) as [Declaration[], Declaration[]];
  return read.some((declaration) => {
    const twin =
      written.find(({ id }) => id === declaration.id) ?? written.find(({ kind }) => kind === declaration.kind);
    return (
      twin && signatureOf(twin) !== signatureOf(declaration) && consumer.reads(ends.reader, { type: declaration.id })
    );
  });
}
