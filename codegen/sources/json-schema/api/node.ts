import type { Json, Position } from "../../../model/index.js";
import { isObject, valueAt } from "../json.js";
import type { Library } from "../linking/library.js";
import type { Document } from "../linking/place.js";

/** A part of an API's description that is not a schema, such as a response or a channel. It may be missing. */
export class Node {
  readonly document: Document;
  readonly path: string[];
  readonly value: Json | undefined;
  readonly #library: Library;

  constructor(library: Library, document: Document, path: string[] = []) {
    this.#library = library;
    this.document = document;
    this.path = path;
    this.value = valueAt(document.parsed.value, path);
  }

  get position(): Position {
    return this.document.parsed.positionOf(this.path);
  }

  /** Its name in its parent or, for a whole file, that of the file. */
  get key(): string {
    return this.path.at(-1) ?? this.document.file.path.replace(/^.*\/|\.[^.]*$/g, "");
  }

  /** The same for every node at this place. */
  get id(): string {
    return JSON.stringify([this.document.name, ...this.path]);
  }

  get isPresent(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  at(...steps: string[]): Node {
    return new Node(this.#library, this.document, [...this.path, ...steps]);
  }

  text(name: string): string | undefined {
    const { value } = this.at(name);
    return typeof value === "string" ? value : undefined;
  }

  /** The members of an object that must be one, or the items of a list that must be one. */
  members(kind: "an object" | "a list" = "an object"): Node[] {
    if (!this.#is(kind)) return [];
    return Object.keys(this.value as object).map((name) => this.at(name));
  }

  /** The object that this is or refers to. It is missing, after an error, if there is none. */
  followed(): Node {
    const seen = new Set<string>();
    let node: Node = this;
    for (let reference = node.text("$ref"); reference !== undefined; reference = node.text("$ref")) {
      if (seen.has(node.id)) return node.#failed("These references lead back to themselves.", "Remove one of them.");
      seen.add(node.id);
      const found = this.#library.locate(node.document, reference, node.at("$ref").position);
      if (!found) return node.#missing();
      node = new Node(this.#library, found.document, found.path);
    }
    if (node.path.length === 0) node.document.isFragment = true;
    return node.#is("an object") ? node : node.#missing();
  }

  /** What a `$ref` names, without an error for a miss, which is reported when the schema is read. */
  target(): Node | undefined {
    const reference = this.text("$ref");
    const found = reference === undefined ? undefined : this.#library.locate(this.document, reference);
    return found && new Node(this.#library, found.document, found.path);
  }

  #is(kind: "an object" | "a list"): boolean {
    if (kind === "a list" ? Array.isArray(this.value) : isObject(this.value)) return true;
    if (this.isPresent) this.#failed(`${JSON.stringify(this.key)} must be ${kind}.`, "Correct it.");
    return false;
  }

  #failed(message: string, remedy: string): Node {
    this.#library.diagnostics.error(this.position, message, remedy);
    return this.#missing();
  }

  /** A node that holds nothing, and has this one's position. */
  #missing(): Node {
    return this.at("\0");
  }
}
