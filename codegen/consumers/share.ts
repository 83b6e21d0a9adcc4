import type { ConsumerConfig } from "../config/index.js";
import {
  allTypesOf,
  Catalog,
  type Declaration,
  type Field,
  keepReachable,
  type Message,
  referencesIn,
  referencesOf,
  type Schema,
  type Type,
} from "../model/index.js";
import { namedFields, namesEverything, takenContracts } from "./selection.js";

/** The part of a schema that one consumer reads. */
export interface Share {
  /** Only the types, fields and contracts that it reads. */
  schema: Schema;
  catalog: Catalog;
  /** The ids of the types that its values can hold. */
  read: Set<string>;
  /** For each message that it reads in part, the fields that it does not read. */
  passedOver: Map<string, Field[]>;
  /** The manifests of the contracts that it does not take. */
  otherManifests: string[];
}

export function shareOf(schema: Schema, { reads, contracts: patterns }: ConsumerConfig): Share {
  const catalog = Catalog.of(schema);
  const named = reads && namedFields(schema, reads);
  const holders = named && holdersOf(schema, named);
  const contracts = takenContracts(
    schema,
    patterns,
    ({ versions }) => !holders || versions.some(({ type }) => holders.has(type)),
  );
  const roots = [
    ...contracts.flatMap(({ versions }) => versions.map(({ type }) => type)),
    ...(holders ?? (patterns ? [] : schema.declarations.map(({ id }) => id))),
  ];

  const cuts = reads && named ? cutsOf(schema, reads, named) : [];
  const narrow = (applied: Cut[]): Schema => {
    const messages = new Map(applied.map(({ message }) => [message.id, message]));
    const declarations = schema.declarations.map((declaration) => messages.get(declaration.id) ?? declaration);
    return { declarations, contracts, services: [], documents: [], views: [] };
  };
  // Only a type that the consumer still reaches can make another be read whole.
  const reached = keepReachable(narrow(cuts), roots).declarations;
  const whole = catalog.reachable(reached.flatMap((declaration) => neededWhole(catalog, declaration)));
  const applied = cuts.filter(({ message }) => !whole.has(message.id));
  const narrowed = narrow(applied);
  const passedOver = new Map(applied.map(({ message, unread }) => [message.id, unread]));
  const read = new Catalog(narrowed).reachable(roots);
  // Whether a member of a oneof replaces an earlier one can depend on the values of its enum.
  const members = [...read].flatMap((id) => passedOver.get(id) ?? []).filter(({ oneof }) => oneof !== undefined);
  const enums = referencesIn(members.map(({ type }) => type)).filter((id) => catalog.get(id).kind === "enum");
  const kept = keepReachable(narrowed, [...roots, ...enums]);
  const others = schema.contracts.filter((contract) => !contracts.includes(contract));
  return {
    schema: kept,
    catalog: Catalog.of(kept),
    read,
    passedOver,
    otherManifests: others.flatMap(({ versions }) => versions.map(({ manifest }) => manifest)),
  };
}

/** A message with only the fields that are read, and the fields that it lost. */
interface Cut {
  message: Message;
  unread: Field[];
}

function cutsOf(schema: Schema, reads: string[], named: Set<Field>): Cut[] {
  return schema.declarations.flatMap((message) => {
    if (message.kind !== "message" || (message.extras && namesEverything(message, reads))) return [];
    const isRead = (field: Field): boolean => named.has(field) || isTag(schema, message, field);
    const unread = message.fields.filter((field) => !isRead(field));
    return { message: withFields(message, message.fields.filter(isRead)), unread };
  });
}

/** The ids of the messages that have one of `fields`, and of the unions and aliases that stand for those. */
function holdersOf({ declarations }: Schema, fields: Set<Field>): Set<string> {
  const holders = new Set<string>();
  const holds = (declaration: Declaration): boolean =>
    declaration.kind === "message"
      ? declaration.fields.some((field) => fields.has(field))
      : referencesOf(declaration).some((id) => holders.has(id));
  for (let count = -1; count < holders.size; ) {
    count = holders.size;
    for (const declaration of declarations) if (holds(declaration)) holders.add(declaration.id);
  }
  return holders;
}

function isTag({ declarations }: Schema, { id }: Message, field: Field): boolean {
  if (field.type.kind !== "literal") return false;
  return declarations.some(
    (union) =>
      union.kind === "union" &&
      union.discriminator === field.property &&
      union.cases.some(({ message }) => message === id),
  );
}

function withFields({ extras: _, ...message }: Message, fields: Field[]): Message {
  const oneofs = message.oneofs.filter(({ property }) => fields.some(({ oneof }) => oneof === property));
  return { ...message, fields, oneofs };
}

/**
 * The ids of the types that cannot be read in part: those that the user's hooks and converters are given, those with a
 * form of their own, and the branches of an untagged union that only their fields tell apart.
 */
function neededWhole(catalog: Catalog, declaration: Declaration): string[] {
  if (declaration.hooks || (declaration.kind === "message" && declaration.wellKnown)) return [declaration.id];
  const isComposite = (type: Type): boolean =>
    !["scalar", "literal"].includes(catalog.resolve(type).kind) && catalog.declarationOf(type)?.kind !== "enum";
  const isWhole = (type: Type): boolean =>
    type.kind === "converted" ||
    type.kind === "raw" ||
    (type.kind === "alternatives" && type.branches.filter(isComposite).length > 1);
  return referencesIn(allTypesOf(declaration).filter(isWhole));
}
