import type { Json, Position, ScalarName } from "../../model/index.js";
import type { Edition } from "./editions.js";

// The tree has the shape of protoc's descriptors, so that text and descriptor sets share all later stages: a map is a
// list of entry messages, a group is a field and a message, and a proto3 `optional` sits in a oneof of its own.

export interface Constant {
  kind: "identifier" | "integer" | "float" | "string";
  /** As written, without the sign. For a string, its bytes after unescaping, one in each character. */
  text: string;
  negative: boolean;
  position: Position;
}

/** A message in Protobuf's text format. */
export interface Literal {
  kind: "literal";
  entries: LiteralEntry[];
  position: Position;
}

export interface OptionName {
  text: string;
  /** Written in brackets: an extension or, in a literal, the type URL of an Any. */
  bracketed: boolean;
  position: Position;
}

export interface LiteralEntry {
  name: OptionName;
  colon: boolean;
  list: boolean;
  values: (Constant | Literal)[];
}

export interface OptionStatement {
  path: OptionName[];
  value: Constant | Literal;
  position: Position;
}

/** An enum value is its name. */
export type Setting = boolean | number | bigint | string | Settings;

/** Interpreted options, by field name or by `[full.name]` of an extension. Only a repeated one has several values. */
export type Settings = Map<string, Setting[]>;

/** A name as written. Linking finds its target. */
export interface Reference<Target> {
  name: string;
  position: Position;
  target?: Target;
}

/** Both ends are included. */
export interface NumberRange {
  first: number;
  last: number | "max";
  position: Position;
}

export interface Reserved {
  ranges: NumberRange[];
  names: { name: string; position: Position }[];
}

interface Optioned {
  position: Position;
  options: OptionStatement[];
  /** What linking made of `options`. */
  settings?: Settings;
  /** From a descriptor set: its options message, one byte in each character. Linking reads the custom ones. */
  encodedOptions?: string;
}

interface Member<Kind, Parent> extends Optioned {
  kind: Kind;
  name: string;
  /** Linking sets it, as the package may be declared last. */
  fullName: string;
  parent: Parent;
  file: FileNode;
  comment?: string | undefined;
  /** A syntax error may have swallowed some of what it holds. */
  incomplete?: true;
}

export interface Import extends Reference<FileNode> {
  modifier: "public" | "weak" | "option" | undefined;
}

export interface FileNode extends Optioned {
  kind: "file";
  path: string;
  /** Its package. */
  fullName: string;
  packagePosition?: Position;
  edition: Edition;
  imports: Import[];
  messages: MessageNode[];
  enums: EnumNode[];
  extensions: FieldNode[];
  services: ServiceNode[];
  /** It was asked for, and not just imported. protoc applies a few rules only to such files. */
  isEntry?: true;
  /** It came from a descriptor set. */
  compiled?: true;
  /** Its FileDescriptorProto from that set, without comments, one byte in each character. */
  descriptor?: string;
  /** The words of statements that had to be skipped. Errors that may only follow from their loss are held back. */
  skipped: Set<string>;
}

export type Scope = FileNode | MessageNode;
export type Visibility = "export" | "local";

export interface MessageNode extends Member<"message", Scope> {
  fields: FieldNode[];
  oneofs: OneofNode[];
  messages: MessageNode[];
  enums: EnumNode[];
  extensions: FieldNode[];
  extensionRanges: ExtensionRangeNode[];
  reserved: Reserved;
  visibility?: Visibility | undefined;
  /** The map field that it is the entry of. */
  entryOf?: FieldNode;
}

export interface FieldNode extends Member<"field", Scope> {
  label: "optional" | "required" | "repeated" | undefined;
  type: ScalarName | Reference<MessageNode | EnumNode>;
  number: number;
  numberPosition: Position;
  group?: true;
  oneof?: OneofNode | undefined;
  extendee?: Reference<MessageNode> | undefined;
  jsonName?: string;
  default?: Constant;
  /** What linking made of `default`, in the model's form. */
  defaultValue?: Json | undefined;
}

export interface OneofNode extends Member<"oneof", MessageNode> {
  fields: FieldNode[];
  /** It only gives presence to a proto3 `optional` field. */
  synthetic?: true;
}

/** One `extensions` statement. */
export interface ExtensionRangeNode extends Member<"extension range", MessageNode> {
  ranges: NumberRange[];
}

export interface EnumNode extends Member<"enum", Scope> {
  values: EnumValueNode[];
  reserved: Reserved;
  visibility?: Visibility | undefined;
}

export interface EnumValueNode extends Member<"enum value", EnumNode> {
  number: number;
}

export interface ServiceNode extends Member<"service", FileNode> {
  methods: MethodNode[];
}

export interface MethodNode extends Member<"method", ServiceNode> {
  input: Reference<MessageNode>;
  output: Reference<MessageNode>;
  clientStreaming: boolean;
  serverStreaming: boolean;
  /** It ends in braces, which give it options in a descriptor even if they are empty. */
  hasBody?: true;
}

export type MemberNode =
  MessageNode | FieldNode | OneofNode | ExtensionRangeNode | EnumNode | EnumValueNode | ServiceNode | MethodNode;

export type Node = FileNode | MemberNode;
export type NodeOf<Kind extends Node["kind"]> = Extract<Node, { kind: Kind }>;
