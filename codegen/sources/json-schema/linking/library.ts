import type { Diagnostics, Position } from "../../../model/index.js";
import { didYouMean, parseDocument } from "../../document/index.js";
import type { SourceContext, SourceFile } from "../../source.js";
import { isObject, pathOf, pointerOf, valueAt } from "../json.js";
import { memoize } from "../memoize.js";
import { apiOf, type Dialect, defaultDialect } from "./dialect.js";
import { Indexer } from "./indexer.js";
import { metaSchemaAt } from "./meta-schemas.js";
import { type Document, type Place, positionOf, type Resource } from "./place.js";
import { fileUri, relativePath, resolveUri } from "./uri.js";

/** Why a reference leads nowhere. */
type Miss = [cause: string, remedy: string];

interface Location {
  document: Document;
  path: string[];
}

/** Loads documents, and finds what references point at. */
export class Library {
  /** The entries and the imports: the documents whose every definition is wanted. */
  readonly documents: Document[];
  readonly #context: SourceContext;
  readonly #indexer: Indexer;
  readonly #entryLocations: Set<string>;
  /** By location. A file that could not be parsed has no document. */
  readonly #documents = new Map<string, Document | undefined>();
  readonly #names = new Set<string>();
  /** Where a resource's pointers into itself lead. No document that is loaded later can change that. */
  readonly #pointedAt = memoize((_: Resource) => new Map<string, Place>());

  constructor(entries: SourceFile[], imports: SourceFile[], context: SourceContext) {
    this.#context = context;
    this.#entryLocations = new Set(entries.map(({ location }) => location));
    this.#indexer = new Indexer(context.diagnostics, (from, uri) => {
      const found = this.#find(from, uri);
      return Array.isArray(found) ? undefined : found;
    });
    this.documents = [...new Set([...entries, ...imports].flatMap((file) => this.#load(file, defaultDialect) ?? []))];
    this.loadReferenced();
  }

  get diagnostics(): Diagnostics {
    return this.#context.diagnostics;
  }

  /** Any document may declare an `$id` that another needs, so all are loaded before a miss counts. */
  loadReferenced(): void {
    for (const [from, reference] of this.#indexer.references) this.#find(from, reference);
    this.#indexer.references.length = 0;
  }

  addBody(document: Document, path: string[], dialect: Dialect): Place {
    return this.#indexer.addBody(document, path, dialect);
  }

  /** Follows a reference to something that need not be a schema. With a `position`, it reports a miss there. */
  locate(from: Document, reference: string, position?: Position): Location | undefined {
    const found = this.#locate(from.places.get("") as Place, reference);
    if (!Array.isArray(found)) return found;
    if (position) this.#report(position, reference, found);
    return undefined;
  }

  placeAt(document: Document, path: string[]): Place | undefined {
    return this.#indexer.placeAt(document, path);
  }

  /** The subschema that is written at `steps` below `parent`. */
  placeIn({ resource: { document }, path, pointer }: Place, steps: string[]): Place | undefined {
    return document.places.get(pointer + pointerOf(steps)) ?? this.placeAt(document, [...path, ...steps]);
  }

  /** Follows `reference`, which is written at `steps` below `from`, or reports why it cannot. */
  resolve(from: Place, reference: string, steps: string[]): Place | undefined {
    const found = this.#find(from, reference);
    if (!Array.isArray(found)) return found;
    this.#report(positionOf(from, ...steps), reference, found);
    return undefined;
  }

  #report(position: Position, reference: string, [cause, remedy]: Miss): void {
    this.diagnostics.error(position, `Cannot resolve ${JSON.stringify(reference)}: ${cause}.`, remedy);
  }

  #find(from: Place, reference: string): Place | Miss {
    const known = this.#pointedAt(from.resource).get(reference);
    if (known) return known;
    const found = this.#locate(from, reference);
    if (Array.isArray(found)) return found;
    const place = this.placeAt(found.document, found.path) as Place;
    if (reference.startsWith("#/")) this.#pointedAt(from.resource).set(reference, place);
    return place;
  }

  #locate(from: Place, reference: string): Location | Miss {
    const { document } = from.resource;
    const resolved = resolveUri(reference, from.resource.uri);
    if (!resolved) return [`it makes no URI with the base ${from.resource.uri}`, "Write it in full."];
    const [uri, fragment] = resolved;
    const resource = this.#resourceAt(from, uri, relativePath(reference));
    if (Array.isArray(resource)) return resource;
    if (resource.document !== document) resource.document.isReferredTo = true;
    const found = this.#within(resource, fragment);
    // In an API's description people give a schema an `$id` as a mere name, and go on pointing from the top.
    const isFromTop = Array.isArray(found) && reference.startsWith("#/") && apiOf(document.parsed.value);
    return isFromTop ? this.#within(rootOf(document), fragment) : found;
  }

  #resourceAt(from: Place, uri: string, path: string | undefined): Resource | Miss {
    const { document, dialect } = from.resource;
    const { host } = this.#context;
    const isFile = uri.startsWith("file:");
    // A file's URI starts at its import root, so only the host can tell what lies above that.
    const leavesRoot = isFile && path?.startsWith("../");
    const own = leavesRoot ? undefined : document.resources.get(uri);
    if (own) return own.path.length > 0 ? own : rootOf(document);
    const [declared, rival] = this.#indexer.identified.get(uri) ?? [];
    if (declared && !rival && !isFile) return declared;
    const remote = isFile ? undefined : (host.findUrl(uri) ?? metaSchemaFile(uri));
    const file = remote ?? (path ? (host.findRelative(document.file, path) ?? host.find(path)) : undefined);
    if (file) {
      const loaded = this.#load(file, dialect, remote && uri);
      return loaded ? rootOf(loaded) : [`${file.location} cannot be read`, "Fix that file."];
    }
    if (declared && rival) {
      const both = `${declared.document.file.location} and ${rival.document.file.location}`;
      return [`both ${both} have that $id`, "Give each its own."];
    }
    if (declared) return declared;
    if (isFile) return ["there is no such file", "Check the path, which starts from this file's folder."];
    return [
      `no schema has the $id ${uri}, and nothing is fetched from the network`,
      "Add its file to the inputs, or say where a copy is with --ref-map URL=DIR.",
    ];
  }

  #within({ document, path, anchors }: Resource, fragment: string): Location | Miss {
    if (fragment !== "" && !fragment.startsWith("/")) {
      const remedy = didYouMean(fragment, anchors.keys()) ?? 'A JSON Pointer starts with "#/".';
      const anchored = anchors.get(fragment);
      return anchored ? { document, path: anchored.path } : [`${document.file.location} has no such anchor`, remedy];
    }
    const target = [...path, ...pathOf(fragment)];
    if (valueAt(document.parsed.value, target) !== undefined) return { document, path: target };
    const siblings = valueAt(document.parsed.value, target.slice(0, -1));
    const nearest = didYouMean(target.at(-1) ?? "", isObject(siblings) ? Object.keys(siblings) : []);
    return [`${document.file.location} has nothing there`, nearest ?? "Check the pointer."];
  }

  /** A document without `$schema` takes the dialect of the one that refers to it. */
  #load(file: SourceFile, dialect: Dialect, uri = fileUri(file.path)): Document | undefined {
    if (this.#documents.has(file.location)) return this.#documents.get(file.location);
    const parsed = parseDocument(file, this.#context.diagnostics);
    let name = file.path;
    while (this.#names.has(name)) name += "'";
    this.#names.add(name);
    const entry = this.#entryLocations.has(file.location);
    const document = parsed && { file, parsed, name, entry, places: new Map(), resources: new Map() };
    this.#documents.set(file.location, document);
    if (document) this.#indexer.addDocument(document, uri, entry ? defaultDialect : dialect);
    return document;
  }
}

function rootOf(document: Document): Resource {
  return (document.places.get("") as Place).resource;
}

function metaSchemaFile(uri: string): SourceFile | undefined {
  const metaSchema = metaSchemaAt(uri);
  if (!metaSchema) return undefined;
  const path = `${uri.replace(/^https?:\/\//, "")}.json`;
  return { path, location: path, text: JSON.stringify(metaSchema, null, 2) };
}
