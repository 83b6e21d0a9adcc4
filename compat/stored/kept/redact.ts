import { Buffer } from "node:buffer";
import type { Type } from "../../../codegen/model/index.js";
import { wireFormats } from "../../../codegen/wire/index.js";
import { fieldEntry } from "../../values/fields.js";
import { partsOf, shapeOfValue } from "../../values/parts.js";
import { isProperties, type Properties, type Shape } from "../../values/shapes.js";
import { type ExactJson, ExactObject, parseExactly, printExactly } from "../input/exact-json.js";
import { leavesOf } from "../reading/leaves.js";
import { looksLikeName, nameStep } from "../reading/paths.js";
import type { VersionReader } from "../reading/readers.js";
import { fillKey, fillText } from "./filler.js";
import { vocabularyOf } from "./vocabulary.js";

/** A payload with filler in place of its free text, bytes and map keys. */
export function redact(reader: VersionReader, bytes: Uint8Array): Uint8Array {
  const value = reader.decode(bytes);
  if (!wireFormats[reader.format].isText) return reader.encode(redactValue(reader, reader.type, value));
  // On the text, so that former names and quoted numbers stay as they were stored.
  const json = parseExactly(new TextDecoder().decode(bytes));
  return Buffer.from(printExactly(redactJson(reader, value, json)));
}

/** The context is the steps' to read, so its names stay. */
export function redactContext(context: unknown): unknown {
  return redactFreeForm(context, looksLikeName);
}

function redactJson(reader: VersionReader, value: unknown, whole: ExactJson): ExactJson {
  const { names, values } = vocabularyOf(reader);
  const leaves = leavesOf(reader.shapes, reader.type, value);
  const numbers = new Set(
    leaves.flatMap((leaf) => (/^(number|bigint|boolean)$/.test(typeof leaf.value) ? String(leaf.value) : [])),
  );
  const unknownPaths = reader.unknownIn(value).map(({ path }) => path);
  const isUnknown = (name: string): boolean =>
    looksLikeName(name) && unknownPaths.some((path) => path.endsWith(nameStep(name)));

  function visit(json: ExactJson): ExactJson {
    if (typeof json === "string") return values.has(json.toLowerCase()) || numbers.has(json) ? json : fillText(json);
    if (Array.isArray(json)) return json.map(visit);
    if (!(json instanceof ExactObject)) return json;
    return new ExactObject(
      json.members.flatMap(([name, item], index): [string, ExactJson][] => {
        if (
          name === "@type" &&
          typeof item === "string" &&
          item.slice(item.lastIndexOf("/") + 1) in (reader.options.types ?? {})
        ) {
          return [[name, `type.googleapis.com/${item.slice(item.lastIndexOf("/") + 1)}`]];
        }
        if (names.has(name.toLowerCase())) return [[name, visit(item)]];
        // Nothing says whether the keys inside are names or data, and with filler for names a later schema could not read it.
        if (isUnknown(name)) return holdsObject(item) ? [] : [[name, visit(item)]];
        return [[fillKey(name, index), visit(item)]];
      }),
    );
  }

  return visit(whole);
}

function holdsObject(json: ExactJson): boolean {
  return json instanceof ExactObject || (Array.isArray(json) && json.some(holdsObject));
}

/** Unknown data is left out. */
function redactValue(reader: VersionReader, type: Type | Shape, value: unknown): unknown {
  const shape = shapeOfValue(reader.shapes, type, value);
  if (shape.kind === "enum" || shape.kind === "literal") return value;
  if (shape.kind === "scalar" && isProperties(value)) return value;
  if (shape.kind === "message" && shape.wellKnown === "any") return { typeUrl: "", value: new Uint8Array() };
  const parts = partsOf(shape, value).map((part) => ({ ...part, value: redactValue(reader, part.type, part.value) }));
  if (shape.kind === "list" || shape.kind === "tuple") return parts.map((part) => part.value);
  if (shape.kind === "map") {
    return Object.fromEntries(
      Object.keys(value as Properties).map((key, index) => [fillKey(key, index), parts[index]?.value]),
    );
  }
  if (shape.kind !== "message") return redactFreeForm(value, () => false);
  return Object.fromEntries(
    parts.map(({ field, value: item }, index) =>
      field && shape.fields.includes(field) ? fieldEntry(field, item) : [fillKey(field?.name ?? "", index), item],
    ),
  );
}

function redactFreeForm(value: unknown, keepsName: (name: string) => boolean): unknown {
  if (typeof value === "string") return fillText(value);
  if (value instanceof Uint8Array) return new Uint8Array(Math.min(value.length, 32));
  if (Array.isArray(value)) return value.map((item) => redactFreeForm(item, keepsName));
  if (!isProperties(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item], index) => [
      keepsName(key) ? key : fillKey(key, index),
      redactFreeForm(item, keepsName),
    ]),
  );
}
