import type { Catalog, Field, Type } from "../model/index.js";
import type { Form, WireFormat } from "./format.js";
import { carriedType } from "./layers.js";
import { type Encoding, encodings, isBare } from "./scalars.js";
import { distinct, fieldLookup, omitsProtoZero, valuesTaken } from "./shared.js";

/** Unless they are bare, floats are strings too where they are not finite. */
const forms: Record<Encoding<"json">, Form> = {
  Bool: "boolean",
  Integer: "number",
  Int32: "number",
  Uint32: "number",
  Int64: "string",
  Uint64: "string",
  Float: "number",
  Double: "number",
  Number: "number",
  String: "string",
  Bytes: "string",
  Timestamp: "string",
  DateTimeOffset: "string",
  Duration: "string",
};

const namesOf = ({ name, jsonName, aliases = [] }: Field): string[] => [jsonName, name, ...aliases];

// One field's JSON name may be another's name in the schema. The JSON name wins.
const fieldNamed = fieldLookup(() => [namesOf, ({ jsonName }) => [jsonName]]);
const lenientField = fieldLookup(() => [
  (field) => (field.lenient ? namesOf(field).map((name) => name.toLowerCase()) : []),
]);

/** In ProtoJSON, null is also a value of two well-known types. */
function takesNull(catalog: Catalog, type: Type): boolean {
  const declaration = catalog.declarationOf(carriedType(catalog, type));
  if (declaration?.kind === "enum") return declaration.json === "null";
  return declaration?.kind === "message" ? declaration.wellKnown === "value" : catalog.holdsNull(type);
}

export const json: WireFormat<"json"> = {
  name: "json",
  title: "JSON",
  numberNoun: "index",
  isText: true,
  describesItself: true,
  repeatsFields: false,
  hasWellKnownForms: true,

  encoding: ({ name }) => encodings[name].json,
  form: (type) => (isBare(type) ? "number" : forms[encodings[type.name].json]),

  label: (_, { jsonName }) => jsonName,
  labelsTaken: (_, field) => distinct(namesOf(field)),
  fieldFor: (message, label) =>
    typeof label === "string" ? (fieldNamed(message, label) ?? lenientField(message, label.toLowerCase())) : undefined,
  isPositional: () => false,
  framing: () => "plain",

  omitsZero: omitsProtoZero,
  nullForm: (catalog, _, { type }) => (takesNull(catalog, type) ? "value" : "none"),
  readsNullAsAbsent: (catalog, { jsonNullIsAbsent }, { type }) =>
    jsonNullIsAbsent === true && !takesNull(catalog, type),
  isBoxed: () => false,

  unionLayout: () => "inline",
  caseLabel: (_, { tag }) => tag,
  enumLabel({ json: form }, { name, jsonName = name, value }) {
    if (typeof value === "string" || form === "value") return value;
    return form === "null" ? null : jsonName;
  },
  enumLabelsTaken(_, member) {
    const { name, jsonName, value, aliases = [] } = member;
    return typeof value === "string" ? valuesTaken(member) : distinct([value, jsonName, name, ...aliases]);
  },
};
