import type { Constraints, SchemaDocument, SchemaOrigin } from "./json-schema.js";
import type { Json, ScalarName, Type, UserExport } from "./type.js";
import type { View } from "./view.js";

export const formats = ["protobuf", "msgpack", "json"] as const;
export type Format = (typeof formats)[number];

/** Everything that the sources said, as plain JSON data. Revision files store it, so its keys are a format. */
export interface Schema {
  declarations: Declaration[];
  services: Service[];
  contracts: Contract[];
  documents: SchemaDocument[];
  views: View[];
  operations?: Operation[];
  unread?: Unread[];
  /** Only where they were asked for. */
  descriptors?: Descriptors;
}

/** The `.proto` files as protoc describes them. No revision stores them. */
export interface Descriptors {
  /** Each is a FileDescriptorProto in base64, and comes after its imports. */
  files: { path: string; descriptor: string }[];
  /** The custom options of the inputs, as JSON, under the full name or the path of what they are set on. */
  options: [owner: string, options: { [fullName: string]: Json }][];
}

/** One of protovalidate's rule messages, as JSON under the schema's own field names. No revision stores it. */
export type Validation = { [name: string]: Json };

/** An HTTP operation or webhook of OpenAPI, or a message on a channel of AsyncAPI. */
export interface Operation extends Described {
  /** What it is on the wire, and so the same in every revision, such as `POST /pets/{}`. */
  address: string;
  /** What users call it, such as its `operationId`. */
  name: string;
  bodies: Body[];
}

export interface Body {
  /** The owner of the schema reads what is `received`, writes what is `sent`, and may do either with `exchanged`. */
  flow: "received" | "sent" | "exchanged";
  /** Tells it from the operation's other bodies in every revision, such as `request` or `response 200`. */
  label: string;
  /** The `id` of a declaration. */
  type: string;
  format: Format;
  /** A request without it is refused. */
  required?: true;
}

/** A part of the input that the model does not describe, so that the check cannot vouch for it. */
export interface Unread {
  what: string;
  reason: string;
  position: Position;
}

/** Lines and columns count from 1. */
export interface Position {
  file: string;
  line: number;
  column: number;
}

export interface Described {
  position: Position;
  description?: string;
  deprecated?: true;
}

interface Declared extends Described {
  /** Unique. It is the full name, except in JSON Schema, which has no packages: there it is `module#Name`. */
  id: string;
  /** What users call it, such as `shop.Order.Item`. */
  fullName: string;
  /** Its identifier in generated code, such as `Order_Item`. Unique within the module. */
  name: string;
  /** The output path without extensions, such as `shop/order`. */
  module: string;
  /** Its file was only imported, so it is kept only while something refers to it. */
  imported?: true;
  /** It stands for a whole file, so it has a codec even if it is an enum. */
  document?: true;
  /** The `id` of the type that it stands for in requests, in responses or by a tag, and whose settings it shares. */
  formOf?: string;
  /** Only HTTP operations need it, so a format that cannot carry it passes over it. */
  httpOnly?: true;
  readonly?: true;
  hooks?: UserExport;
  origin?: SchemaOrigin;
  /** Its place among the messages of its `.proto` file, as Confluent counts. No revision stores it. */
  messageIndexes?: number[];
}

/** How MessagePack holds a message: an array by key, a map by key, or a map by name. */
export type Layout = "array" | "map" | "names";

/** The `google.protobuf` messages with a JSON form of their own. Timestamp is a scalar. */
export type WellKnown = "any" | "duration" | "fieldMask" | "struct" | "value" | "listValue" | "wrapper";

/** Both ends are included. */
export type Range = [first: number, last: number];

export interface Message extends Declared {
  kind: "message";
  fields: Field[];
  oneofs: Oneof[];
  layout: Layout;
  /** JSON leaves out an implicit field that holds its zero value. */
  jsonOmitsZero?: true;
  /** JSON's null reads as absent in a field that cannot hold null. */
  jsonNullIsAbsent?: true;
  /** Types for undeclared properties; the first entry whose pattern matches applies. The rest is unknown data. */
  extras?: Extra[];
  /** Protobuf field numbers, MessagePack keys and names that must not be used again. */
  reserved?: { numbers: Range[]; keys: Range[]; names: string[] };
  /** Former fields whose slot in the `array` layout holds a zero and not nil, on which .NET would throw. */
  retired?: RetiredField[];
  wellKnown?: WellKnown;
  /** Protobuf holds its extensions in the MessageSet wire format. */
  messageSet?: true;
  validation?: Validation;
  constraints?: Constraints;
}

export interface Extra {
  pattern?: string;
  type: Type;
  /** It is `additionalProperties: true`, which a message does without once it has keys. */
  yieldsToKeys?: true;
}

export interface RetiredField {
  name: string;
  key: number;
  /** A scalar, with an enum as its integer, or the layout of a struct. */
  was: ScalarName | Layout;
}

export interface Oneof extends Described {
  name: string;
  property: string;
  validation?: Validation;
}

/**
 * - `implicit`: always in the value; when missing from a payload it reads as its zero value.
 * - `optional`: left out of the value when missing. Members of a oneof are optional.
 * - `required`: always in the value; a payload without it is refused.
 */
export type Presence = "implicit" | "optional" | "required";

export interface Field extends Described {
  /** As the schema spells it. The `names` layout writes it. */
  name: string;
  /** Its property in the value or, for a member of a oneof, its `case`. */
  property: string;
  jsonName: string;
  /** Former names. Readers take these, `name` and `jsonName`. */
  aliases?: string[];
  type: Type;
  presence: Presence;
  /** The `property` of the oneof that it belongs to. */
  oneof?: string;
  /** Its Protobuf field number. A required literal needs none, as the reader knows its value. */
  number?: number;
  /** Its MessagePack key in the `array` and `map` layouts. */
  key?: number;
  /**
   * The declared default. 64-bit integers are decimal strings, bytes are base64, an enum is its `value`, and the
   * floats that JSON lacks are "NaN", "Infinity", "-Infinity" and "-0".
   */
  default?: Json;
  /** Protobuf writes the list as one run. */
  packed?: true;
  /** Protobuf writes the message between group tags. */
  delimited?: true;
  /**
   * Declared by `extend`. Its name, property and JSON name are all `[full.name]`. It is always optional, and as a
   * list it does not tell empty from absent.
   */
  extension?: true;
  /** JSON readers take booleans and numbers in quotes, and its name and enum values in any case. */
  lenient?: true;
  /** No view may show it. */
  redacted?: true;
  validation?: Validation;
}

export interface Enum extends Declared {
  kind: "enum";
  /** All numbers, which fit an int32, or all strings. The first is the zero value unless one is 0. */
  values: EnumValue[];
  /** Whether JSON holds a member's `jsonName` or its `value`. `null` is for `google.protobuf.NullValue`. */
  json: "name" | "value" | "null";
  /** A field cannot hold an undeclared value: readers move it to the unknown data, and writers refuse it. */
  closed?: true;
  reserved?: { numbers: Range[]; names: string[] };
}

export interface EnumValue extends Described {
  /** Its property in the generated object. */
  name: string;
  value: number | string;
  /** Where JSON does not hold it as `name`. */
  jsonName?: string;
  /** Former names, or former values of a string enum, that readers still take. */
  aliases?: string[];
}

/** A tagged union. */
export interface Union extends Declared {
  kind: "union";
  /** The property, in the value and in JSON, that holds the tag. */
  discriminator: string;
  cases: UnionCase[];
  /** MessagePack holds `[key, payload]`, or the case's map by name with the discriminator in it. */
  layout: "keyed" | "names";
}

export interface UnionCase extends Described {
  tag: string | number | boolean;
  /** The `id` of a message, which may or may not declare the discriminator as a field of its own. */
  message: string;
  /** Its MessagePack key. Protobuf holds a union as a oneof, where this case has the number key + 1. */
  key?: number;
}

/** A name for any other type. */
export interface Alias extends Declared {
  kind: "alias";
  type: Type;
  /** The members of an enum that is wider than an int32, and so travels as its integer. Values are decimal digits. */
  constants?: (Described & { name: string; value: string })[];
}

export type Declaration = Message | Enum | Union | Alias;

export interface Service extends Described {
  fullName: string;
  name: string;
  module: string;
  methods: Method[];
}

export interface Method extends Described {
  name: string;
  /** The `id` of a declaration. */
  input: string;
  output: string;
  clientStreaming: boolean;
  serverStreaming: boolean;
  /** No revision stores it. */
  idempotency?: "IDEMPOTENT" | "NO_SIDE_EFFECTS";
}

export interface Contract {
  name: string;
  /** Oldest first. */
  versions: ContractVersion[];
  /** The version that is written, or `false` if the contract is only read. */
  write: number | false;
  /** The contracts whose messages replace this one's when it is read. An empty list retires it. */
  becomes?: string[];
}

export interface ContractVersion {
  version: number;
  /** The `id` of a declaration. */
  type: string;
  format: Format;
  manifest: string;
}
