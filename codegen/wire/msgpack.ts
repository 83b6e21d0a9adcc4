import type { Field, Message } from "../model/index.js";
import type { Form, WireFormat } from "./format.js";
import { type Encoding, encodings } from "./scalars.js";
import { distinct, fieldLookup, omitsProtoZero, valuesTaken } from "./shared.js";

const forms: Record<Encoding<"msgpack">, Form> = {
  Bool: "boolean",
  Integer: "number",
  SafeInteger: "number",
  Int32: "number",
  Int64: "number",
  Uint32: "number",
  Uint64: "number",
  Float: "number",
  Double: "number",
  Number: "number",
  String: "string",
  Uuid: "string",
  Decimal: "string",
  Bytes: "binary",
  Timestamp: "timestamp",
  // The local time as a timestamp, and the offset in minutes.
  DateTimeOffset: "array",
  // Ticks of 100 ns.
  Duration: "number",
};

const namesOf = ({ name, jsonName, aliases = [] }: Field): string[] => [name, jsonName, ...aliases];

/** JavaScript writers turn every integer key into its digits. */
const digitsOf = ({ layout }: Message, { key }: Field): string | undefined =>
  layout === "names" ? undefined : key?.toString();

export const msgpack: WireFormat<"msgpack"> = {
  name: "msgpack",
  title: "MessagePack",
  numberNoun: "key",
  isText: false,
  describesItself: true,
  repeatsFields: false,
  hasWellKnownForms: false,

  encoding: ({ name }) => encodings[name].msgpack,
  form: ({ name }) => forms[encodings[name].msgpack],

  label: ({ layout }, { name, key }) => (layout === "names" ? name : key),
  labelsTaken: (message, field) => distinct([field.key, ...namesOf(field), digitsOf(message, field)]),
  fieldFor: fieldLookup((message) => [(field) => [digitsOf(message, field)], namesOf, ({ name, key }) => [name, key]]),
  isPositional: ({ layout }) => layout === "array",
  framing: () => "plain",

  omitsZero: (catalog, message, field) => message.layout === "map" && omitsProtoZero(catalog, message, field),
  nullForm(catalog, { layout }, { type, presence }) {
    if (!catalog.holdsNull(type)) return "none";
    return layout === "array" && presence === "optional" ? "ambiguous" : "value";
  },
  readsNullAsAbsent: (catalog, message, field) => msgpack.nullForm(catalog, message, field) !== "value",
  isBoxed: () => false,

  unionLayout: ({ layout }) => (layout === "keyed" ? "pair" : "inline"),
  caseLabel: ({ layout }, { key, tag }) => (layout === "keyed" ? key : tag),
  enumLabel: (_, { value }) => value,
  enumLabelsTaken: (_, member) => valuesTaken(member),
};
