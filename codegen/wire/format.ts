import type {
  Catalog,
  Enum,
  EnumValue,
  Field,
  Format,
  Message,
  ScalarType,
  Type,
  Union,
  UnionCase,
} from "../model/index.js";
import type { Encoding } from "./scalars.js";

/** What stands for a field, a case or an enum value in a payload: a number, a position or a name. */
export type Label = number | string;

/** What a scalar is to a reader that has no schema. Scalars of one form differ only in the values that they take. */
export type Form =
  | "varint"
  | "zigzag"
  | "fixed32"
  | "fixed64"
  | "float32"
  | "float64"
  | "message"
  | "boolean"
  | "number"
  | "string"
  | "binary"
  | "timestamp"
  | "array";

/**
 * How a field's null is written.
 * - `none`: the field cannot be null.
 * - `value`: as the format's own null.
 * - `absence`: by leaving the field out.
 * - `marker`: by leaving it out and naming it in another field.
 * - `ambiguous`: it would look like an absent field, so it cannot be written.
 */
export type NullForm = "none" | "value" | "absence" | "marker" | "ambiguous";

/**
 * - `oneof`: a message whose one field is the case.
 * - `pair`: an array of the case's label and its message.
 * - `inline`: the case's message, with the discriminator as one more field.
 */
export type UnionLayout = "oneof" | "pair" | "inline";

/** The questions that are asked of a format, so that no one has to ask which format it is. */
export interface WireFormat<Name extends Format = Format> {
  readonly name: Name;
  /** Its name in a sentence. */
  readonly title: string;
  /** What it calls a label that is a number. */
  readonly numberNoun: string;
  /** Payloads are UTF-8, so a map's keys and every time are strings. */
  readonly isText: boolean;
  /** A payload tells the kind of each value, as free-form data, tuples and untagged unions need. */
  readonly describesItself: boolean;
  /** A list is its items, each under the field's label, so that a single value is also a list of one. */
  readonly repeatsFields: boolean;
  /** The `google.protobuf` messages that are `wellKnown` have forms of their own. */
  readonly hasWellKnownForms: boolean;

  encoding(type: ScalarType): Encoding<Name>;
  form(type: ScalarType): Form;

  /** What writers label the field with. Without a label it is a constant that is not written, or it lacks a key. */
  label(message: Message, field: Field): Label | undefined;
  /** What readers take for the field, in the order of their claim. `fieldFor` settles a label that two fields claim. */
  labelsTaken(message: Message, field: Field): Label[];
  /** The field that a reader gives what comes under `label`. */
  fieldFor(message: Message, label: Label): Field | undefined;
  /** Whether labels are positions in an array, where an absent field is padded with null. */
  isPositional(message: Message): boolean;
  /** What surrounds a message in this field, if the format has a choice. */
  framing(message: Message, field: Field): "plain" | "group" | "set-item";

  /** Whether writers leave the field out at its zero value. That is the zero of what travels, after any converter. */
  omitsZero(catalog: Catalog, message: Message, field: Field): boolean;
  nullForm(catalog: Catalog, message: Message, field: Field): NullForm;
  /** Whether readers take the format's own null in this field for its absence. */
  readsNullAsAbsent(catalog: Catalog, message: Message, field: Field): boolean;
  /** Whether the type gets a message of one field around it as an item, a map's value or a member of a oneof. */
  isBoxed(catalog: Catalog, type: Type): boolean;

  unionLayout(union: Union): UnionLayout;
  /** In the layout `inline` it is the tag. */
  caseLabel(union: Union, unionCase: UnionCase): Label | boolean | undefined;
  enumLabel(declaration: Enum, member: EnumValue): Label | null;
  /** What readers take for the value, before any folding of case. */
  enumLabelsTaken(declaration: Enum, member: EnumValue): Label[];
}
