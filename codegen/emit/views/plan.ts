import {
  type Catalog,
  capitalize,
  type Declaration,
  type Field,
  type Message,
  mapParts,
  pascalCase,
  reference,
  referencesOf,
  type Type,
  typesOf,
  type View,
} from "../../model/index.js";
import { isPrimitive } from "../copy/index.js";

/** Which types a view has a copy of, what they are called, and which of their fields it shows. */
export class ViewPlan {
  readonly declarations: Declaration[];
  readonly #catalog: Catalog;
  readonly #view: View;
  readonly #listed = new Map<string, Map<string, "value" | "mask">>();

  constructor(catalog: Catalog, view: View) {
    this.#catalog = catalog;
    this.#view = view;
    for (const { message, field, show } of view.fields) {
      this.#listed.set(message, (this.#listed.get(message) ?? new Map()).set(field, show));
    }
    const { declarations } = catalog.schema;
    const isRoot = (declaration: Declaration): boolean =>
      (declaration.kind === "message" ? [declaration.id] : referencesOf(declaration)).some((id) =>
        this.#listed.has(id),
      );
    const ids = new Set(declarations.filter(isRoot).map(({ id }) => id));
    for (const id of ids) for (const type of this.#shownTypes(catalog.get(id))) this.#collect(type, ids);
    this.declarations = declarations.filter(({ id }) => ids.has(id));
  }

  /** `OrderLogView`. One file holds the views of all modules, so a name that two of them use says which is meant. */
  nameOf({ id, name, module }: Declaration): string {
    const isShared = this.declarations.some((other) => other.name === name && other.id !== id);
    const prefix = isShared ? `${capitalize(module.replace(/\W|^(?=\d)/g, "_"))}_` : "";
    return `${prefix}${name}${pascalCase(this.#view.name)}View`;
  }

  fieldsOf(message: Message): Field[] {
    // A well-known type is one value to its users. The bytes of an Any, though, may hold anything.
    const isWhole = ({ name }: Field): boolean =>
      !!message.wellKnown && (message.wellKnown !== "any" || name !== "value");
    return message.fields.filter((field) => isWhole(field) || this.#listed.get(message.id)?.has(field.name));
  }

  isMasked(message: Message, field: Field): boolean {
    return (
      this.#listed.get(message.id)?.get(field.name) === "mask" ||
      (message.wellKnown === "any" && field.name === "value")
    );
  }

  #shownTypes(declaration: Declaration): Type[] {
    if (declaration.kind !== "message") return typesOf(declaration);
    return this.fieldsOf(declaration).flatMap((field) => (this.isMasked(declaration, field) ? [] : [field.type]));
  }

  #collect(type: Type, ids: Set<string>): Type {
    if (type.kind === "reference" && !isPrimitive(this.#catalog, reference(type.id))) ids.add(type.id);
    return type.kind === "raw" ? type : mapParts(type, (part) => this.#collect(part, ids));
  }
}
