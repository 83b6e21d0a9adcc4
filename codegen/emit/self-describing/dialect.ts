import type {
  AlternativesType,
  Enum,
  Field,
  ListType,
  MapType,
  Message,
  ScalarType,
  TupleType,
  Type,
  Union,
  UnionCase,
} from "../../model/index.js";
import type { WireFormat } from "../../wire/index.js";
import type { Code, Part } from "../code/index.js";
import type { FormatCode } from "../codec/index.js";
import type { Read, Write } from "./access.js";
import type { MessagePlan } from "./plan.js";
import type { Scope } from "./scope.js";

/** The runtime functions that every dialect has, under one name and with one signature. */
type SharedName =
  | "checkNoCase"
  | "closeExtras"
  | "descend"
  | "notePlaces"
  | "readLiteral"
  | "readRaw"
  | "writeLiteral"
  | "writeNullable"
  | "writeRaw"
  | "writeUnknownCase";

export interface Dialect {
  format: FormatCode;
  wire: WireFormat;
  runtime(name: SharedName): Code;
  values: ValueDialect;
  /** Declares the constant that tells the runtime about a message's fields. */
  table(scope: Scope, message: Message, passedOver: readonly Field[]): Code;
  reading: MessageReading;
  writing: MessageWriting;
  unions: UnionDialect;
  /** For a message that does not travel as its fields. */
  ownForm?(scope: Scope, message: Message): Bodies | undefined;
}

/** The statements of a reader and a writer. Each is made only if it is needed. */
export interface Bodies {
  read(): Part;
  write(): Part;
}

/** How the field that a value is in wants it read. */
export interface Manner {
  /** Set for a lenient field, to the aliases that have been written out in place on the way here. */
  lenient?: string[] | undefined;
  /** A message stands by to deal with unknown enum values, so the expression may leave them out. */
  keeps?: boolean;
}

export interface Access<Subject> {
  read(scope: Scope, subject: Subject, manner: Manner): Read;
  write(scope: Scope, subject: Subject): Write;
}

export interface ValueDialect {
  scalar: Access<ScalarType>;
  enum: Access<Enum>;
  list: Access<ListType>;
  map: Access<MapType>;
  tuple: Access<TupleType>;
  alternatives: Access<AlternativesType>;
  any: Access<Type>;
  /** The function that reads a null if one comes next. */
  takeNull: Code;
  /** The function that moves past a value that is not read. */
  passOver(scope: Scope): Code;
  /** The function that converts what was read as `wire`. */
  converter(scope: Scope, wire: Type, manner: Manner): Code;
  /** What an implicit raw field holds when the payload lacks it. `zero` gives the zero value of `wire`. */
  absentRaw(scope: Scope, wire: Type, zero: () => Code | undefined): Code | undefined;
}

/** Where a field's value goes. */
export interface Target {
  variable: Code;
  /** The statement that puts a value there. */
  store(value: Code): Code;
}

export interface MessageReading {
  /** What the `switch` knows a field by. `index` counts the fields that are read, and then those passed over. */
  label(field: Field, index: number): number | string;
  /** The loop over a payload's entries, around the cases for the fields. It adds those for what is not declared. */
  loop(plan: MessagePlan, cases: Part): Part;
  /** The statements that read one field. */
  field(plan: MessagePlan, field: Field, target: Target): Code;
  /** What becomes of a oneof's variable when a member comes that is passed over. */
  passMember(variable: Code): Code | undefined;
  /** The statement that puts `unknown` on `result`. */
  keepUnknown(plan: MessagePlan): Code;
}

/** One field of a message that is being written. */
export interface Entry {
  field: Field;
  /** The statement that writes its value. */
  statement: Code;
}

export type Step =
  /** A field, which is written if `condition` holds. `preparation` comes first, and like the condition it may throw. */
  | { entry: Entry; condition?: Code | undefined; preparation?: Code | undefined; mayFail?: boolean }
  /** A oneof, whose value is in `source`. */
  | { members: Entry[]; property: string; source: Code };

export interface MessageWriting {
  /** The condition under which the zero values are written that the format leaves out. */
  writesZero?: Code;
  /** The body of the writer. `opening` may be run once the value is known to be an object. */
  body(plan: MessagePlan, opening: Code[], steps: Step[]): Part;
}

export interface UnionDialect {
  /** Statements for the start of the reader, the expression for the tag, and the value of an unknown case. */
  read(scope: Scope, union: Union): { opening?: Code; tag: Code; unknownCase: Code };
  /** What is written ahead of a case's message. */
  openCase(union: Union, unionCase: UnionCase): Code | undefined;
}
