import type { Config } from "../../codegen/config/index.js";
import { type Declaration, formats, type Type, typesWithin } from "../../codegen/model/index.js";
import { anyUsesIn, hasOwnAny } from "../matching/carriers.js";
import type { OpenedSource, Revision } from "../matching/revision.js";
import { fieldTopic } from "../matching/subjects.js";
import type { Cell, Unchecked } from "../report.js";

/** What a check of these revisions says nothing about, the widest gaps first. Today's schemas are the last. */
export function uncheckedIn(opened: OpenedSource[], cells: Cell[], config: Config): Unchecked[] {
  const today = (opened.at(-1) as OpenedSource).revision;
  const older = opened.slice(0, -1);
  const live = opened.filter((source) => source.live).map(({ revision }) => revision);
  const unread = new Map(
    live
      .flatMap(({ schema }) => schema.unread ?? [])
      .map(({ what, reason, position }) => [what, { what, reason, position }]),
  );
  return [
    ...(cells.some(({ counts }) => counts) ? [] : [nothing(older)]),
    ...opened.flatMap(({ unchecked = [] }) => unchecked),
    ...skippedFormats(today, config),
    ...unread.values(),
    ...firstFormat(older, today),
    ...protovalidate(today),
    ...freeForm(today),
    ...inAny(today),
  ];
}

function nothing(older: OpenedSource[]): Unchecked {
  const reason =
    older.length === 0
      ? "There is no release to check against."
      : "No type that can be checked is in both today's schemas and the older ones, in this mode and these formats.";
  return { what: "Everything", reason };
}

function skippedFormats({ roots, schema }: Revision, config: Config): Unchecked[] {
  const bound = [
    ...schema.contracts.flatMap(({ versions }) => versions),
    ...(schema.operations ?? []).flatMap(({ bodies }) => bodies),
  ];
  const skipped = formats.filter((format) => config.formats?.includes(format) === false);
  if (skipped.length === 0 || roots.every((id) => bound.some(({ type }) => type === id))) return [];
  const position = config.positionOf?.(["formats"]);
  const what = `The ${skipped.length > 1 ? "formats" : "format"} ${skipped.join(" and ")}`;
  return [
    { what, reason: `"formats" leaves ${skipped.length > 1 ? "them" : "it"} out.`, ...(position && { position }) },
  ];
}

function firstFormat(older: OpenedSource[], today: Revision): Unchecked[] {
  const labels = older
    .filter(({ isFirstFormat, revision }) => isFirstFormat && revision.schema.declarations.some(({ origin }) => origin))
    .map(({ label }) => label)
    .join(", ");
  if (labels === "") return [];
  const reason =
    "A revision file of format 1 keeps limits and patterns, but not format, additionalProperties: false, or rules that use $ref.";
  const operations = {
    what: `The operations of ${labels}`,
    reason: "A revision file of format 1 has none, so only its named types are compared.",
  };
  return [
    { what: `Some JSON Schema constraints of ${labels}`, reason },
    ...(today.schema.operations?.length ? [operations] : []),
  ];
}

function protovalidate({ schema }: Revision): Unchecked[] {
  const owner = schema.declarations.find(
    (each) => each.kind === "message" && [each, ...each.fields, ...each.oneofs].some(({ validation }) => validation),
  );
  return owner
    ? [
        {
          what: "The rules of protovalidate",
          reason: "Only JSON Schema's constraints are compared.",
          position: owner.position,
        },
      ]
    : [];
}

function freeForm(revision: Revision): Unchecked[] {
  const isFree = (type: Type): boolean => typesWithin(type).some(({ kind }) => kind === "any");
  const reason = "Its type is unknown, so the codecs take any value. Only its constraints are compared.";
  const partsOf = (declaration: Declaration): [topic: string, Unchecked][] => {
    const { id, fullName, position } = declaration;
    if (declaration.kind === "alias")
      return isFree(declaration.type) ? [[id, { what: fullName, reason, position }]] : [];
    if (declaration.kind !== "message") return [];
    return declaration.fields
      .filter(({ type }) => isFree(type))
      .map((field) => [
        fieldTopic(revision, declaration, field.name),
        { what: `${fullName}.${field.name}`, reason, position: field.position },
      ]);
  };
  const parts = revision.schema.declarations
    .flatMap(partsOf)
    .sort(([, left], [, right]) => right.what.length - left.what.length);
  return [...new Map(parts).values()].sort((left, right) => (left.what < right.what ? -1 : 1));
}

function inAny(revision: Revision): Unchecked[] {
  const isByName = hasOwnAny(revision);
  const reason = isByName
    ? "It is an Any. The types of these schemas are checked by name, and others that it may hold are not."
    : "It is an Any in an imported type. What it holds is not known, so renaming such a message does not fail.";
  return anyUsesIn(revision)
    .filter(({ isImported }) => !isImported || !isByName)
    .map(({ name, position }) => ({ what: name, reason, position }));
}
