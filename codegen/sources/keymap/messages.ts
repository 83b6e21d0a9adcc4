import {
  type Catalog,
  type Field,
  isStringEnum,
  type Json,
  type Message,
  type Presence,
  scalars,
  type Type,
} from "../../model/index.js";
import { lowerDefault } from "./defaults.js";
import { KeyLedger, rangesOf } from "./key-ledger.js";
import type { Place } from "./place.js";
import type { Scope } from "./scope.js";
import type { FieldEntry, MessageEntry } from "./shape.js";
import { scalarOfEnum } from "./type-syntax.js";

/** Gives a message its fields, now that every type has a name. */
export function fillMessage(message: Message, entry: MessageEntry, place: Place, scope: Scope, catalog: Catalog): void {
  const reservedKeys = entry.reserved?.filter((item) => typeof item === "number") ?? [];
  const names = entry.reserved?.filter((item) => typeof item === "string") ?? [];
  const fields = Object.entries(entry.fields ?? {});
  const retired = fields.filter(([, field]) => field.retired);
  const unusedKeys = [...reservedKeys, ...retired.flatMap(([, { key }]) => key ?? [])];
  if (entry.reserved?.length || retired.length > 0) {
    message.reserved = {
      numbers: rangesOf(unusedKeys.map((key) => key + 1)),
      keys: rangesOf(unusedKeys),
      names: [...names, ...retired.map(([name]) => name)],
    };
  }
  const ledger = new KeyLedger(
    fields.map(([, { key }]) => key),
    rangesOf(reservedKeys),
  );
  for (const [name, fieldEntry] of fields) {
    const fieldPlace = place.at("fields", name);
    const quoted = JSON.stringify(name);
    if (name === "$unknown") fieldPlace.nameError(`${quoted} is where values keep unknown data.`, "Rename the field.");
    if (names.includes(name))
      fieldPlace.nameError(`The name ${quoted} is reserved.`, "Use a name that was never used.");
    if (fieldEntry.key !== undefined) ledger.claim(fieldEntry.key, name, fieldPlace.at("key"));
    else if (message.layout !== "names") {
      fieldPlace.nameError(
        `${quoted} has no "key", which only the "names" layout can do without.`,
        ledger.suggestion(),
      );
    }
    const field = lowerField(name, fieldEntry, fieldPlace, scope, catalog);
    if (field && fieldEntry.retired) retire(message, field, catalog);
    else if (field) message.fields.push(field);
  }
}

/** Only a value type needs a zero in its slot: for the rest, .NET takes nil as null. A message may be a struct. */
function retire(message: Message, { name, key, type }: Field, catalog: Catalog): void {
  const resolved = catalog.resolve(type);
  const declaration = catalog.declarationOf(type);
  const value = resolved.kind === "scalar" ? resolved : scalarOfEnum(declaration);
  const was = declaration?.kind === "message" ? declaration.layout : value?.name;
  if (key === undefined || was === undefined || was === "string" || was === "bytes") return;
  message.retired = [...(message.retired ?? []), { name, key, was }];
}

function lowerField(name: string, entry: FieldEntry, place: Place, scope: Scope, catalog: Catalog): Field | undefined {
  const written = scope.typeOf(entry.type, place.at("type"));
  if (!written) return undefined;
  const isMarked = written.kind === "nullable";
  if (isMarked && entry.required) {
    const remedy = 'Remove one of them. For a field that must be there but may be null, add "nullable": true.';
    place.at("required").nameError('A field cannot both have a "?" and be required.', remedy);
  }
  const plain = isMarked ? written.type : written;
  const type: Type = entry.nullable && !catalog.holdsNull(plain) ? { kind: "nullable", type: plain } : plain;
  const field: Field = {
    name,
    property: name,
    jsonName: name,
    type,
    presence: presenceOf(entry, isMarked, type, catalog),
    ...place.describe(entry),
  };
  if (entry.key !== undefined) Object.assign(field, { key: entry.key, number: entry.key + 1 });
  if (isPackable(plain, catalog)) field.packed = true;
  if (entry.default !== undefined) {
    const value = lowerDefault(entry.default as Json, type, place.at("default"), catalog);
    if (value !== undefined) field.default = value;
  }
  return field;
}

function presenceOf(entry: FieldEntry, isMarked: boolean, type: Type, catalog: Catalog): Presence {
  if (entry.required) return "required";
  const lacksZero = type.kind === "reference" && !scalarOfEnum(catalog.get(type.id)) && !catalog.holdsNull(type);
  return isMarked || lacksZero || entry.default !== undefined ? "optional" : "implicit";
}

/** Whether it is a list that Protobuf can write as one run. */
function isPackable(type: Type, catalog: Catalog): boolean {
  if (type.kind !== "list") return false;
  const item = catalog.resolve(type.item);
  if (item.kind === "scalar") return ["boolean", "integer", "float"].includes(scalars[item.name].family);
  const declaration = catalog.declarationOf(item);
  return declaration?.kind === "enum" && !isStringEnum(declaration);
}
