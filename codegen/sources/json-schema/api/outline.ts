import type { Body, Described, Operation, Position } from "../../../model/index.js";
import type { SourceFile } from "../../source.js";
import type { Dialect } from "../linking/dialect.js";
import type { Side } from "../linking/forms.js";
import { distinctNames, startingWithLetter } from "../lowering/spelling.js";
import type { Node } from "./node.js";

/** What an API's description says, before any of its schemas is read. */
export interface Outline {
  operations: OperationOutline[];
  /** Those that get a type whether or not an operation has them. */
  contents: Content[];
}

export interface OperationOutline extends Omit<Operation, "bodies"> {
  bodies: (Omit<Body, "type"> & { content: Content })[];
}

/** What a body holds. Each gets a type. */
export type Content = JsonContent | ProtobufContent;

export interface JsonContent {
  kind: "json-schema";
  /** The segments of its type's name. */
  title: string[];
  /** Where its type counts as written. */
  node: Node;
  /** All of them apply: schemas, and contents that are written once for many operations. */
  parts: (Node | JsonContent)[];
  dialect: Dialect;
  side?: Side;
  objectsOnly?: true;
}

export interface ProtobufContent {
  kind: "protobuf";
  title: string[];
  position: Position;
  file: SourceFile;
  /** The message that a reference names. */
  message: string | undefined;
}

export function describeNode(node: Node): Described {
  const description = node.text("summary") ?? node.text("description");
  return {
    position: node.position,
    ...(description && { description }),
    ...(node.at("deprecated").value === true && { deprecated: true }),
  };
}

/** For each of `spellings`, a name that can start that of a type. */
export function typeNames(spellings: string[]): (spelling: string) => string {
  const names = distinctNames(spellings);
  return (spelling) => startingWithLetter(names.get(spelling) as string);
}

export function typeName(spelling: string): string {
  return typeNames([spelling])(spelling);
}

/** The names of a path's parameters are not on the wire. */
export function withoutParameterNames(path: string): string {
  return path.replace(/\{[^}]*\}/g, "{}");
}

/** A media type without its parameters. */
export function essenceOf(mediaType: string): string {
  return mediaType.replace(/;.*/s, "").trim().toLowerCase();
}

/** The format of a media type, if it is one that a JSON Schema describes exactly. */
export function formatOf(mediaType: string): "json" | "msgpack" | undefined {
  const essence = essenceOf(mediaType);
  if (/[/+](x-)?(nd)?jsonl?$|^\*\/\*$/.test(essence)) return "json";
  return /[/+.](x-)?msgpack$/.test(essence) ? "msgpack" : undefined;
}
