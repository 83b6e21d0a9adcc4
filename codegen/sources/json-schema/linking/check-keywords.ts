import type { ErrorObject } from "ajv";
import { type Diagnostics, type Json, mapValues } from "../../../model/index.js";
import { didYouMean } from "../../document/index.js";
import { type JsonObject, pathOf, valueAt } from "../json.js";
import type { Dialect, Draft } from "./dialect.js";
import { isLaterThan } from "./keywords.js";
import { metaSchemaErrors } from "./meta-schemas.js";
import { holdsMembers, holdsOne, isSchema, type Place, positionOf } from "./place.js";
import { isPlainlyValid } from "./plain-keywords.js";

/**
 * Checks one subschema's own keywords against its meta-schema, and returns those that pass. Subschemas are checked
 * one at a time, since the dialect can change between them and a reference can point anywhere.
 */
export function checkKeywords(place: Place, schema: JsonObject, diagnostics: Diagnostics): JsonObject {
  if (isPlainlyValid(schema)) return schema;
  const faulty = new Set<string | undefined>();
  const report = (path: string[], message: string, remedy?: string): void => {
    faulty.add(path[0]);
    diagnostics.error(positionOf(place, ...path), message, remedy);
  };
  const { dialect } = place.resource;
  const own = withoutSubschemas(schema);
  const draft = draftFor(schema, dialect);
  // An older meta-schema passes over the newer keywords, which are read all the same.
  const newer = (): JsonObject =>
    Object.fromEntries(Object.entries(own).filter(([keyword]) => isLaterThan(draft, keyword)));
  const errors = [
    ...metaSchemaErrors(own, draft),
    ...(draft === dialect.draft ? [] : metaSchemaErrors(newer(), dialect.draft)),
  ].filter(matters);
  for (const [index, error] of errors.entries()) {
    const { instancePath } = error;
    // One fault fails every branch of the meta-schema's unions: the first error at the deepest path explains it.
    if (errors.findIndex((other) => other.instancePath === instancePath) < index) continue;
    if (errors.some((other) => other.instancePath.startsWith(`${instancePath}/`))) continue;
    const path = instancePath === "" ? [String(error.params.property)] : pathOf(instancePath);
    report(path, `${JSON.stringify(path.join("/"))} ${complaint(error)}.`, remedyFor(error, path, schema, draft));
  }
  for (const path of roundedValues(place, schema)) {
    report(path, "This integer would be rounded, and so match another.", "Keep it within 2^53, or make it a string.");
  }
  if (faulty.size === 0) return schema;
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => !faulty.has(keyword)));
}

function roundedValues({ resource, path }: Place, schema: JsonObject): string[][] {
  if (schema.const === undefined && schema.enum === undefined) return [];
  const members = Array.isArray(schema.enum) ? schema.enum.map((_, index) => ["enum", String(index)]) : [];
  return [["const"], ...members].filter((steps) => {
    const value = valueAt(schema, steps);
    const exact = typeof value === "number" ? resource.document.parsed.bigIntegerAt([...path, ...steps]) : undefined;
    return exact !== undefined && exact !== BigInt(value as number) && String(exact) !== String(value);
  });
}

function draftFor(schema: JsonObject, { draft, assumed }: Dialect): Draft {
  if (!assumed) return draft;
  if (typeof schema.exclusiveMinimum === "boolean" || typeof schema.exclusiveMaximum === "boolean") return 4;
  return Array.isArray(schema.items) || (typeof schema.$id === "string" && /#./.test(schema.$id)) ? 7 : draft;
}

/** A schema with `{}` for each of its subschemas. */
function withoutSubschemas(schema: JsonObject): JsonObject {
  const blank = (member: Json): Json => (isSchema(member) ? {} : member);
  return mapValues(schema, (value, keyword) => {
    // Ajv takes a repeated or missing member of this list for an error, though its meaning is plain.
    if (keyword === "enum" && Array.isArray(value)) return [null];
    if (holdsOne(keyword, value)) return {};
    if (!holdsMembers(keyword, value)) return value;
    return Array.isArray(value) ? value.map(blank) : mapValues(value, blank);
  });
}

function matters({ instancePath, keyword }: ErrorObject): boolean {
  return instancePath !== "/required" || (keyword !== "minItems" && keyword !== "uniqueItems");
}

function complaint({ keyword, params, message }: ErrorObject): string {
  if (keyword === "enum") return `must be one of ${params.allowedValues.join(", ")}`;
  if (keyword === "dependencies") return `needs ${JSON.stringify(params.missingProperty)} beside it`;
  if (keyword !== "type") return message ?? "is not valid";
  const type = String(params.type);
  return type === "object,boolean" ? "must be a schema" : `must be ${/^[aio]/.test(type) ? "an" : "a"} ${type}`;
}

function remedyFor({ keyword, params }: ErrorObject, path: string[], schema: JsonObject, draft: Draft): string {
  const value = valueAt(schema, path);
  const nearest = keyword === "enum" && typeof value === "string" && didYouMean(value, params.allowedValues);
  if (nearest) return nearest;
  if (path[0] === "items" && Array.isArray(value) && draft === 2020) return 'A tuple is written with "prefixItems".';
  if (path[0] === "required" && typeof value === "boolean") return 'List the name under its parent\'s "required".';
  return `Correct it, or name another draft than ${draftNames[draft]} in "$schema".`;
}

const draftNames: Record<Draft, string> = { 4: "4", 6: "6", 7: "7", 2019: "2019-09", 2020: "2020-12" };
