import { applicators, type Json, type Position } from "../../../model/index.js";
import type { ParsedDocument } from "../../document/index.js";
import type { SourceFile } from "../../source.js";
import { isObject, type JsonObject, pointerOf } from "../json.js";
import type { Dialect } from "./dialect.js";

export interface Document {
  file: SourceFile;
  parsed: ParsedDocument;
  /** Tells it from every other document, in the URIs of its subschemas. */
  name: string;
  /** It was asked for, and not only referred to. */
  entry: boolean;
  /** Another document refers to it, or to a part of it. */
  isReferredTo?: true;
  /** As a whole it is a part of an API's description, such as a response, and so not a schema. */
  isFragment?: true;
  /** By JSON Pointer. */
  places: Map<string, Place>;
  /** By URI. */
  resources: Map<string, Resource>;
}

/** The part of a document that has one base URI. */
export interface Resource {
  uri: string;
  document: Document;
  path: string[];
  dialect: Dialect;
  anchors: Map<string, Place>;
  /** `$recursiveAnchor` is the one with an empty name. */
  dynamicAnchors: Map<string, Place>;
}

/** Where a subschema is written. */
export interface Place {
  resource: Resource;
  path: string[];
  /** The path as a JSON Pointer. */
  pointer: string;
  value: Json;
  parent: Place | undefined;
  /** It takes its name from what holds it, as the schema of a body does. */
  inline?: true;
  /** Only operations lead to it, so it yields its name to every place that does not depend on them. */
  late?: true;
}

const definitionKeywords = ["$defs", "definitions"];

export function positionOf({ resource, path }: Place, ...steps: string[]): Position {
  return resource.document.parsed.positionOf(steps.length > 0 ? [...path, ...steps] : path);
}

/** The place of `value`, which is written at `steps` below `parent`. */
export function placeBelow(parent: Place, steps: string[], value: Json): Place {
  const { resource, path, pointer } = parent;
  return { resource, path: path.concat(steps), pointer: pointer + pointerOf(steps), value, parent };
}

const singleKeywords = new Set<string>([...applicators.single, "additionalItems"]);
const listKeywords = new Set<string>([...applicators.list, "items"]);
const namedKeywords = new Set<string>([...applicators.named, ...definitionKeywords, "dependencies"]);

/** Whether a place has a name of its own: it is a root or a definition, and not a part of another subschema. */
export function isNamed({ inline, path, parent }: Place): boolean {
  if (inline) return false;
  const start = parent?.path.length ?? 0;
  const keyword = path[start] ?? "";
  const steps = path.length - start;
  if (steps <= 1) return !singleKeywords.has(keyword);
  if (steps > 2 || definitionKeywords.includes(keyword)) return true;
  return !listKeywords.has(keyword) && !namedKeywords.has(keyword);
}

/** Whether a keyword's value is a list or a dictionary of subschemas, in any draft. */
export function holdsMembers(keyword: string, value: Json | undefined): value is Json[] | JsonObject {
  return Array.isArray(value) ? listKeywords.has(keyword) : isObject(value) && namedKeywords.has(keyword);
}

/** Whether a keyword's value is one subschema, in any draft. */
export function holdsOne(keyword: string, value: Json | undefined): value is JsonObject | boolean {
  return singleKeywords.has(keyword) && isSchema(value);
}

export function isSchema(value: Json | undefined): value is JsonObject | boolean {
  return isObject(value) || typeof value === "boolean";
}
