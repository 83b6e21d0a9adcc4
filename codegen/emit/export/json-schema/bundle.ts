import { type Catalog, type Json, mapSubschemas, type Rule } from "../../../model/index.js";
import { freeName } from "../names.js";
import { annotations, declarationForm, type JsonSchema } from "./forms.js";

/** The exact rules that declarations and their documents were read with, by URI. */
export type Documents = Map<string, { rule: Rule; declaredAs: string | undefined }>;

/** The `$defs` of one file: whatever is referred to gets an entry, so that the file needs no other. */
export class Bundle {
  readonly #catalog: Catalog;
  readonly #documents: Documents;
  readonly #names = new Map<string, string>();
  readonly #pending = new Map<string, () => Json>();

  constructor(catalog: Catalog, documents: Documents) {
    this.#catalog = catalog;
    this.#documents = documents;
  }

  refer(id: string): JsonSchema {
    const declaration = this.#catalog.get(id);
    const { origin } = declaration;
    return this.#entry(`type ${id}`, declaration.fullName, () => {
      const document = origin?.$ref === undefined ? undefined : this.#documents.get(origin.$ref);
      const rule = document?.declaredAs === id ? document.rule : origin;
      const form = rule ? this.#fromRule(rule) : declarationForm(declaration, (other) => this.refer(other));
      return form && { ...annotations(declaration), ...form };
    });
  }

  /** Building an entry may add others. */
  definitions(): JsonSchema {
    const built: [string, Json][] = [];
    for (const [name, build] of this.#pending) built.push([name, build()]);
    return Object.fromEntries(built);
  }

  #entry(key: string, wanted: string, build: () => Json): JsonSchema {
    let name = this.#names.get(key);
    if (name === undefined) {
      name = freeName(wanted.replace(/[^\w.$]+/g, "_"), (candidate) => !this.#pending.has(candidate));
      this.#names.set(key, name);
      this.#pending.set(name, build);
    }
    return { $ref: `#/$defs/${name}` };
  }

  #fromRule({ $ref, assertsFormat: _, ...keywords }: Rule): JsonSchema | false {
    if ($ref !== undefined) return this.#referToDocument($ref);
    const { type } = keywords;
    if (type?.length === 0 || keywords.enum?.length === 0) return false;
    const form = mapSubschemas(keywords, (rule) => this.#fromRule(rule)) as JsonSchema;
    return type?.length === 1 ? { ...form, type: type[0] as string } : form;
  }

  #referToDocument(uri: string): JsonSchema {
    const { rule = {}, declaredAs } = this.#documents.get(uri) ?? {};
    if (declaredAs !== undefined) return this.refer(declaredAs);
    return this.#entry(`rule ${uri}`, uri.match(/[^/#]+/g)?.at(-1) ?? "rule", () => this.#fromRule(rule));
  }
}
