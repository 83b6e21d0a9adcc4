import type { Diagnostics, Json } from "../../../model/index.js";
import { canonical, isObject, type JsonObject, pointerOf, valueAt } from "../json.js";
import { type ApiVersion, apiOf, asyncApiDialect, type Dialect, draftOf, wrappedDialect } from "./dialect.js";
import { isAnnotation } from "./keywords.js";
import {
  type Document,
  holdsMembers,
  holdsOne,
  isSchema,
  type Place,
  placeBelow,
  positionOf,
  type Resource,
} from "./place.js";
import { resolveUri } from "./uri.js";

const identifying = new Set(["$id", "id", "$anchor", "$dynamicAnchor", "$recursiveAnchor"]);

/** Finds the subschemas of documents, with their base URIs, dialects and anchors. */
export class Indexer {
  /** Every `$ref` met so far. */
  readonly references: [from: Place, reference: string][] = [];
  /** Every resource with an `$id`, by URI. Copies of a file often share one. */
  readonly identified = new Map<string, Resource[]>();
  readonly #diagnostics: Diagnostics;
  readonly #findMetaSchema: (from: Place, uri: string) => Place | undefined;
  #isLate = false;

  constructor(diagnostics: Diagnostics, findMetaSchema: (from: Place, uri: string) => Place | undefined) {
    this.#diagnostics = diagnostics;
    this.#findMetaSchema = findMetaSchema;
  }

  addDocument(document: Document, uri: string, dialect: Dialect): void {
    const { value } = document.parsed;
    const resource = addResource(document, [], uri, dialect);
    const root: Place = { resource, path: [], pointer: "", value, parent: undefined };
    const api = apiOf(value);
    if (api) this.#addApi(root, api);
    else this.#add(root);
  }

  /** The place of a body's schema. Every place that is found from now on is late. */
  addBody(document: Document, path: string[], dialect: Dialect): Place {
    this.#isLate = true;
    return this.placeAt(document, path, dialect) as Place;
  }

  /** Also finds a subschema under a keyword that is not JSON Schema's, once something points at it. */
  placeAt(document: Document, path: string[], inlineDialect?: Dialect): Place | undefined {
    const known = document.places.get(pointerOf(path));
    if (known) return known;
    const value = valueAt(document.parsed.value, path);
    if (value === undefined) return undefined;
    let parent: Place | undefined;
    for (let length = path.length - 1; !parent; length--) {
      parent = document.places.get(pointerOf(path.slice(0, length)));
    }
    const place = placeBelow(parent, path.slice(parent.path.length), value);
    if (!inlineDialect) return this.#add(place);
    return this.#add({ ...place, resource: { ...parent.resource, dialect: inlineDialect }, inline: true });
  }

  #addApi(root: Place, { kind, version, isSupported }: ApiVersion): void {
    const { resource } = root;
    resource.document.places.set("", root);
    if (!isSupported) {
      this.#diagnostics.error(positionOf(root), `${kind} ${version} cannot be read.`, `Convert it to ${kind} 3.`);
      return;
    }
    if (kind === "AsyncAPI") resource.dialect = asyncApiDialect;
    else resource.dialect = /^3(\.0|$)/.test(version) ? { draft: 4 } : this.#dialectOf(root, "jsonSchemaDialect");
    const schemas = valueAt(root.value, ["components", "schemas"]);
    for (const name of isObject(schemas) ? Object.keys(schemas) : []) {
      this.placeAt(resource.document, ["components", "schemas", name]);
    }
  }

  #add(place: Place): Place {
    const { document } = place.resource;
    const { pointer, value } = place;
    if (document.places.has(pointer)) return place;
    document.places.set(pointer, place);
    if (this.#isLate) place.late = true;
    if (!isObject(value)) return place;
    const wrapped = wrappedDialect(value);
    if (wrapped) this.placeAt(document, [...place.path, "schema"], wrapped);
    if (!place.parent || Object.keys(value).some((keyword) => identifying.has(keyword))) this.#identify(place, value);
    if (typeof value.$ref === "string") this.references.push([place, value.$ref]);
    for (const keyword of Object.keys(value)) {
      const held = value[keyword];
      if (holdsOne(keyword, held)) this.#add(placeBelow(place, [keyword], held));
      else if (holdsMembers(keyword, held)) {
        for (const [name, member] of Object.entries(held))
          if (isSchema(member)) this.#add(placeBelow(place, [keyword, name], member));
      }
    }
    return place;
  }

  #identify(place: Place, schema: JsonObject): void {
    // Only the root of a resource may change the dialect.
    const mayDeclare = !place.parent || typeof (schema.$id ?? schema.id) === "string";
    const dialect = mayDeclare ? this.#dialectOf(place, "$schema") : place.resource.dialect;
    if (!place.parent) place.resource.dialect = dialect;
    const keyword = dialect.draft === 4 ? "id" : "$id";
    const id = dialect.draft < 2019 && "$ref" in schema && place.parent ? undefined : schema[keyword];
    const [uri, fragment] = (typeof id === "string" && resolveUri(id, place.resource.uri)) || [];
    if (uri !== undefined && (uri !== place.resource.uri || !place.parent)) this.#startResource(place, uri, dialect);
    const { anchors, dynamicAnchors } = place.resource;
    for (const anchor of new Set([fragment, schema.$anchor, schema.$dynamicAnchor])) {
      if (typeof anchor !== "string" || anchor === "" || anchor.startsWith("/")) continue;
      if (anchors.has(anchor)) this.#duplicate(place, `The anchor ${JSON.stringify(anchor)}`);
      else anchors.set(anchor, place);
    }
    if (typeof schema.$dynamicAnchor === "string") dynamicAnchors.set(schema.$dynamicAnchor, place);
    if (schema.$recursiveAnchor === true && !dynamicAnchors.has("")) dynamicAnchors.set("", place);
  }

  #startResource(place: Place, uri: string, dialect: Dialect): void {
    const { document } = place.resource;
    const first = place.parent && document.resources.get(uri);
    if (first) {
      // TypeBox writes a subschema out wherever it is used, `$id` and all.
      const isCopy = essenceOf(valueAt(document.parsed.value, first.path)) === essenceOf(place.value);
      if (!isCopy) this.#duplicate(place, `The identifier ${JSON.stringify(uri)}`);
      place.resource = { ...first, path: place.path, anchors: new Map(), dynamicAnchors: new Map() };
      return;
    }
    place.resource = addResource(document, place.path, uri, dialect);
    this.identified.set(uri, [...(this.identified.get(uri) ?? []), place.resource]);
  }

  #duplicate(place: Place, subject: string): void {
    this.#diagnostics.error(positionOf(place), `${subject} is declared twice.`, "Give each subschema its own.");
  }

  #dialectOf(place: Place, keyword: string): Dialect {
    const uri = valueAt(place.value, [keyword]);
    if (typeof uri !== "string") return place.resource.dialect;
    const draft = draftOf(uri);
    if (draft) return { draft };
    const metaSchema = this.#findMetaSchema(place, uri);
    if (!metaSchema) {
      this.#diagnostics.error(
        positionOf(place, keyword),
        `${JSON.stringify(uri)} is not a known dialect of JSON Schema.`,
        "Use draft 4, 6, 7, 2019-09 or 2020-12, or say where this meta-schema is with --ref-map URL=DIR.",
      );
      return place.resource.dialect;
    }
    const declared = valueAt(metaSchema.value, ["$vocabulary"]);
    const { dialect } = metaSchema.resource;
    if (!isObject(declared)) return dialect;
    for (const [vocabulary, required] of Object.entries(declared)) {
      if (required !== true || draftOf(vocabulary)) continue;
      this.#diagnostics.error(
        positionOf(place, keyword),
        `This dialect requires the unknown vocabulary ${JSON.stringify(vocabulary)}.`,
        "Mark it as optional in the meta-schema, if its keywords may be ignored.",
      );
    }
    return { ...dialect, vocabularies: new Set(Object.keys(declared).map((name) => name.replace(/.*\//s, ""))) };
  }
}

/** A schema without what is said of the one place where it is used. */
function essenceOf(schema: Json | undefined): string {
  return canonical(Object.fromEntries(Object.entries(schema ?? {}).filter(([keyword]) => !isAnnotation(keyword))));
}

function addResource(document: Document, path: string[], uri: string, dialect: Dialect): Resource {
  const resource: Resource = { uri, document, path, dialect, anchors: new Map(), dynamicAnchors: new Map() };
  document.resources.set(uri, resource);
  return resource;
}
