import { applicators, type Json, type Position } from "../../../model/index.js";
import type { ParsedDocument } from "../../document/index.js";
import type { SourceFile } from "../../source.js";
import { isObject, type JsonObject } from "../json.js";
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
  value: Json;
  parent: Place | undefined;
  /** It takes its name from what holds it, as the schema of a body does. */
  inline?: true;
  /** Only operations lead to it, so it yields its name to every place that does not depend on them. */
  late?: true;
}

const definitionKeywords = ["$defs", "definitions"];

export function positionOf({ resource, path }: Place, ...steps: string[]): Position {
  return resource.document.parsed.positionOf([...path, ...steps]);
}

/** The path to a place from its parent, such as `properties`, `id`. */
function stepsTo({ path, parent }: Place): string[] {
  return path.slice(parent?.path.length);
}

const singleKeywords = new Set<string>([...applicators.single, "additionalItems"]);
const listKeywords = new Set<string>([...applicators.list, "items"]);
const namedKeywords = new Set<string>([...applicators.named, ...definitionKeywords, "dependencies"]);

/** Whether a place has a name of its own: it is a root or a definition, and not a part of another subschema. */
export function isNamed(place: Place): boolean {
  if (place.inline) return false;
  const [keyword = "", ...rest] = stepsTo(place);
  if (rest.length === 0) return !singleKeywords.has(keyword);
  if (rest.length > 1 || definitionKeywords.includes(keyword)) return true;
  return !listKeywords.has(keyword) && !namedKeywords.has(keyword);
}

/** The paths to the subschemas directly inside `schema`, in any draft. */
export function innerPaths(schema: JsonObject): [keyword: string, ...member: string[]][] {
  const paths: [string, ...string[]][] = [];
  for (const keyword of Object.keys(schema)) {
    const value = schema[keyword];
    if (Array.isArray(value) ? listKeywords.has(keyword) : isObject(value) && namedKeywords.has(keyword)) {
      for (const [name, member] of Object.entries(value as JsonObject))
        if (isSchema(member)) paths.push([keyword, name]);
    } else if (singleKeywords.has(keyword) && isSchema(value)) paths.push([keyword]);
  }
  return paths;
}

export function isSchema(value: Json | undefined): value is JsonObject | boolean {
  return isObject(value) || typeof value === "boolean";
}
